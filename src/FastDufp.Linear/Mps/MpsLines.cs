using System.Globalization;
using System.Runtime.CompilerServices;

namespace FastDufp.Linear.Mps;

/// <summary>The lines of an MPS file that carry something, each split into its fields that are not blank.</summary>
internal sealed class MpsLines(ModelText text, bool isFixed)
{
    private const int MostFields = 8;
    private const int LongestLine = 65_536;

    private readonly int[] starts = new int[MostFields];
    private readonly int[] ends = new int[MostFields];
    private readonly List<string> warnedOf = [];
    private string line = "";
    private int number;
    private int offset;

    public int Count { get; private set; }

    public List<string> Warnings { get; } = [];

    /// <summary>Whether there was a comment *SENSE:Maximize, which is all that PuLP writes of the sense.</summary>
    public bool CommentSaysMaximize { get; private set; }

    public bool MayHoldComment { get; private set; }

    /// <summary>Whether the line starts or ends a run of integer columns. A row may be called MARKER too.</summary>
    public bool IsMarker => Count >= 3 && Says(Count - 2, "MARKER") && !TryNumber(Count - 1, out _);

    public bool IsIndented => line[0] <= ' ' || char.IsWhiteSpace(line[0]);

    private static ReadOnlySpan<byte> FixedStarts => [1, 4, 14, 24, 39, 49];

    private static ReadOnlySpan<byte> FixedEnds => [3, 12, 22, 36, 47, 61];

    public string this[int field] => line[starts[field]..ends[field]];

    public ReadOnlySpan<char> Span(int field) => line.AsSpan(starts[field], ends[field] - starts[field]);

    public string Rest(int field) =>
        field < Count ? line[starts[field]..(Count < MostFields ? ends[Count - 1] : ^0)] : "";

    /// <summary>Whether a field is a word, in any case, with or without quotes.</summary>
    public bool Says(int field, string word) =>
        Span(field).Trim("'\"").Equals(word, StringComparison.OrdinalIgnoreCase);

    /// <summary>Drops the fields from this one on.</summary>
    public void CutAt(int field) => Count = field;

    public bool IsFollowedBy(ReadOnlySpan<byte> bytes) =>
        text.Bytes.Span[Math.Min(offset - 1, text.Bytes.Length)..].IndexOf(bytes) >= 0;

    public MpsFormatException Error(string cause) => text.Error(Math.Max(1, number), cause);

    /// <summary>Notes a doubt about this line, unless one of its kind was noted before.</summary>
    public void Warn(string kind, string doubt)
    {
        if (!warnedOf.Contains(kind))
        {
            warnedOf.Add(kind);
            WarnOfFile($"line {number}: {doubt}");
        }
    }

    public void WarnOfFile(string doubt) => Warnings.Add(ModelText.Harmless(doubt));

    public void CheckReachable(double lower, double upper, int nameField)
    {
        if (lower == double.PositiveInfinity || upper == double.NegativeInfinity)
        {
            throw Error($"'{this[nameField]}' is required to be infinite");
        }
    }

    public bool MoveNext()
    {
        while (offset < text.Bytes.Length)
        {
            line = text.ReadLine(ref offset, ++number, LongestLine);
            SplitAtSpaces();
            if (Count > 0 && line[starts[0]] == '*')
            {
                ReadSense(line[(starts[0] + 1)..]);
            }

            if (Count > 0 && line[0] != '*')
            {
                if (isFixed && IsIndented && !IsMarker && !IsLooseComment())
                {
                    SplitAtColumns();
                    CheckHasFields();
                }

                return true;
            }
        }

        return false;
    }

    public bool TryNumber(int field, out double value)
    {
        ReadOnlySpan<char> digits = Span(field);
        if (!double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            // Fortran writes exponents with a D.
            string other = this[field].ToUpperInvariant().Replace('D', 'E').Replace('\u2212', '-');
            return double.TryParse(
                    other.EndsWith("INF", StringComparison.Ordinal) ? other + "INITY" : other,
                    NumberStyles.Float,
                    CultureInfo.InvariantCulture,
                    out value
                ) && !double.IsNaN(value);
        }

        return !double.IsNaN(value);
    }

    public double Bound(int field) =>
        TryNumber(field, out double value) ? ModelText.AsBound(value) : throw Error($"'{this[field]}' is not a number");

    public double Coefficient(int field)
    {
        double value = Bound(field);
        return double.IsFinite(value)
            ? value
            : throw Error($"the coefficient '{this[field]}' must be below 1e30 in size");
    }

    // A line that starts with a mark can only be data if the mark stands where the fixed format has a name.
    private bool IsLooseComment() =>
        line[starts[0]] is '*' or '$' && (starts[0] != FixedStarts[1] || Span(0).Length == 1);

    private void CheckHasFields()
    {
        if (Count == 0)
        {
            throw Error("the line starts past the last column of the fixed format, which the names with spaces need");
        }
    }

    private void ReadSense(string comment)
    {
        if (comment.ToUpperInvariant().Split(':', StringSplitOptions.TrimEntries) is ["SENSE", var value])
        {
            CommentSaysMaximize = MpsSections.Maximizes(value) ?? CommentSaysMaximize;
        }
    }

    [MethodImpl(Hot.Loop)]
    private void SplitAtSpaces()
    {
        string line = this.line;
        int count = 0;
        MayHoldComment = false;
        for (int at = 0; at < line.Length && count < MostFields; at++)
        {
            if (line[at] is > ' ' and not '\u00A0')
            {
                starts[count] = at;
                MayHoldComment |= line[at] is '*' or '$';
                while (at < line.Length && line[at] is > ' ' and not '\u00A0')
                {
                    at++;
                }

                ends[count++] = at;
            }
        }

        Count = count;
    }

    private void SplitAtColumns()
    {
        Count = 0;
        for (int field = 0, previousEnd = 0; field < FixedStarts.Length; previousEnd = FixedEnds[field++])
        {
            int start = Math.Min(FixedStarts[field], line.Length),
                end = Math.Min(FixedEnds[field], line.Length);
            if (Count > 0 && previousEnd < line.Length && line.AsSpan(previousEnd).TrimStart() is ['$', ' ', ..])
            {
                return;
            }

            if (previousEnd < start && !line.AsSpan(previousEnd, start - previousEnd).IsWhiteSpace())
            {
                throw Error(
                    "the line does not keep to the columns of the fixed format, which the names with spaces need"
                );
            }

            ReadOnlySpan<char> content = line.AsSpan(start, end - start);
            if (field is 2 or 4 && content is ['$', ..] && Count > 1)
            {
                return;
            }

            if (!content.IsWhiteSpace())
            {
                starts[Count] = end - content.TrimStart().Length;
                ends[Count++] = start + content.TrimEnd().Length;
            }
        }
    }
}
