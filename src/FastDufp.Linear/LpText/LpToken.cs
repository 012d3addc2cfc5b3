namespace FastDufp.Linear.LpText;

internal enum LpTokenKind
{
    EndOfFile,
    Heading,

    /// <summary>A name that a colon follows.</summary>
    Label,
    Name,
    Number,
    Sign,
    Times,
    Relation,
}

/// <summary>A word or a symbol of an LP file.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Text">As it is written.</param>
/// <param name="Line">Counted from 1.</param>
/// <param name="Value">Of a number or a sign. For a relation, -1 is at most, 0 equal and 1 at least.</param>
/// <param name="Section">Of a heading.</param>
internal readonly record struct LpToken(
    LpTokenKind Kind,
    string Text,
    int Line,
    double Value = 0,
    LpSection Section = LpSection.None
)
{
    private const int LongestQuote = 100;

    public string Quoted =>
        Kind == LpTokenKind.EndOfFile ? "the end of the file"
        : Text.Length > LongestQuote ? $"'{Text[..LongestQuote]}...'"
        : $"'{Text}'";

    public bool Says(string word) => Kind == LpTokenKind.Name && Text.Equals(word, StringComparison.OrdinalIgnoreCase);
}
