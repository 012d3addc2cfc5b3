using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace FastDufp.Linear.Mps;

/// <summary>The lines of an MPS file that carry something, each split into its fields that are not blank.</summary>
internal sealed class MpsLines(ReadOnlyMemory<byte> text, Encoding encoding, string path, bool isFixed)
{
    private const int MostFields = 8;
    private const int LongestLine = 65_536;

    // By custom, a bound this large is no bound.
    private const double Infinite = 1e30;

    private readonly int[] starts = new int[MostFields];
    private readonly int[] ends = new int[MostFields];
    private string line = "";
    private int number;
    private int offset;

    public int Count { get; private set; }

    public bool IsIndented => line[0] <= ' ' || char.IsWhiteSpace(line[0]);

    private static ReadOnlySpan<byte> FixedStarts => [1, 4, 14, 24, 39, 49];

    private static ReadOnlySpan<byte> FixedEnds => [3, 12, 22, 36, 47, 61];

    public string this[int field] => line[starts[field]..ends[field]];

    public ReadOnlySpan<char> Span(int field) => line.AsSpan(starts[field], ends[field] - starts[field]);

    public string Rest(int field) => field < Count ? line[starts[field]..].Trim() : "";

    /// <summary>The cause may quote the file, so it loses the characters that would steer a terminal.</summary>
    public MpsFormatException Error(string cause) => new(path, Math.Max(1, number), string.Concat(cause.Select(letter => char.IsControl(letter) ? '?' : letter)));

    public bool MoveNext()
    {
        while (offset < text.Length)
        {
            string line = this.line = ReadLine();
            SplitAtSpaces();
            if (Count > 0 && line[starts[0]] != '*')
            {
                if (isFixed && IsIndented && !line.Contains("'MARKER'", StringComparison.Ordinal))
                {
                    SplitAtColumns();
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
            return double.TryParse(other.EndsWith("INF", StringComparison.Ordinal) ? other + "INITY" : other, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
                && !double.IsNaN(value);
        }

        return !double.IsNaN(value);
    }

    public double Bound(int field) => !TryNumber(field, out double value)
        ? throw Error($"'{this[field]}' is not a number")
        : Math.Abs(value) >= Infinite ? value * double.PositiveInfinity : value;

    public double Coefficient(int field)
    {
        double value = Bound(field);
        return double.IsFinite(value) ? value : throw Error($"the coefficient '{this[field]}' must be below 1e30 in size");
    }

    private string ReadLine()
    {
        number++;
        ReadOnlySpan<byte> rest = text.Span[offset..];
        int length = rest.IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and int end ? end : rest.Length;
        offset += length + (rest[length..] is [(byte)'\r', (byte)'\n', ..] ? 2 : 1);
        return length <= LongestLine ? encoding.GetString(rest[..length]) : throw Error($"the line is longer than the limit of {LongestLine} bytes");
    }

    [MethodImpl(Hot.Loop)]
    private void SplitAtSpaces()
    {
        string line = this.line;
        int count = 0;
        for (int at = 0; at < line.Length && count < MostFields; at++)
        {
            if (line[at] is > ' ' and not '\u00A0')
            {
                starts[count] = at;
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
            int start = Math.Min(FixedStarts[field], line.Length), end = Math.Min(FixedEnds[field], line.Length);
            if (previousEnd < start && !line.AsSpan(previousEnd, start - previousEnd).IsWhiteSpace())
            {
                throw Error("the line does not keep to the columns of the fixed format, which the names with spaces need");
            }

            ReadOnlySpan<char> content = line.AsSpan(start, end - start);
            if (!content.IsWhiteSpace())
            {
                starts[Count] = end - content.TrimStart().Length;
                ends[Count++] = start + content.TrimEnd().Length;
            }
        }
    }
}
