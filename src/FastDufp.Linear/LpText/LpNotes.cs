using System.Globalization;

namespace FastDufp.Linear.LpText;

/// <summary>
/// Comments that hold what the format cannot: true names, and which two rows are one range. Other solvers skip them,
/// and solve the same problem.
/// </summary>
internal sealed class LpNotes
{
    public const string Model = "model",
        Column = "column",
        Row = "row",
        UpperSide = "upper-side";

    private const string Mark = "\\fastdufp";

    private readonly Dictionary<(string Kind, string Name), string> notes = [];

    /// <summary>GLPK writes the objective's constant only as a comment.</summary>
    public double Constant { get; private set; }

    public static string Line(string kind, string name, string text) =>
        $"{Mark} {kind} {name} {Uri.EscapeDataString(text)}\n";

    public string? Of(string kind, string name) => notes.GetValueOrDefault((kind, name));

    public void Read(string comment)
    {
        string[] words = comment.Split(default(char[]), 7, StringSplitOptions.RemoveEmptyEntries);
        if (words is [Mark, var kind, var name, var text])
        {
            notes[(kind, name)] = Uri.UnescapeDataString(text);
        }
        else if (
            words is ["\\*", "constant", "term", "=", var digits, "*\\"]
            && double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double constant)
            && double.IsFinite(constant)
        )
        {
            Constant = constant;
        }
    }
}
