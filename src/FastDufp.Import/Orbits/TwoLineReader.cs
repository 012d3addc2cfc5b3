using System.Text.RegularExpressions;
using FastDufp.Import.Sources;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Import.Orbits;

/// <summary>Reads two-line elements, each pair with or without a line for its name. Columns count from 1.</summary>
internal sealed partial class TwoLineReader(TextFile file, Catalogue catalogue)
{
    private const int LineLength = 69;

    private readonly List<string> badChecksums = [];

    public static bool Holds(TextFile file) => AnyElementLine().IsMatch(file.Text);

    public void Read()
    {
        Line? name = null,
            firstStray = null;
        using IEnumerator<Line> lines = Lines().GetEnumerator();
        int strayLines = 0;
        while (lines.MoveNext())
        {
            Line line = lines.Current;
            if (line.IsOfElements('2'))
            {
                throw line.Fault(1, "a second line of elements, which begins with 2, lacks its first line");
            }

            if (!line.IsOfElements('1'))
            {
                SetAside(name);
                name = line;
                continue;
            }

            Line second =
                lines.MoveNext() && lines.Current.IsOfElements('2')
                    ? lines.Current
                    : throw line.Fault(1, "this first line of elements is not followed by one that begins with 2");
            Add(name, line, second);
            name = null;
        }

        SetAside(name);
        if (firstStray is { } first)
        {
            catalogue.Notes.Add(
                $"set aside {Wording.Count(strayLines, "line")} that no elements follow, "
                    + $"{(strayLines == 1 ? "at" : "from")} line {first.Number}: {Wording.Quote(first.Text)}"
            );
        }

        if (badChecksums.Count > 0)
        {
            const string What = "with a bad or missing checksum may be damaged";
            catalogue.Notes.Add(SourceFile.Tally(badChecksums.Count, "line", What, badChecksums));
        }

        void SetAside(Line? stray)
        {
            if (stray is not null)
            {
                firstStray ??= stray;
                strayLines++;
            }
        }
    }

    // The point is understood, and so is the ten: -11606-4 is -0.11606e-4.
    private static string DragOf(string field) =>
        field.Trim().Length == 0 ? "0" : $"{field[0]}.{field[1..6].Replace(' ', '0')}e{field[6..].Replace(' ', '+')}";

    // The first satellite flew in 1957.
    private static string EpochOf(string field) =>
        $"{(string.CompareOrdinal(field[..2], "57") < 0 ? "20" : "19")}{field[..2]}-{field[2..].Replace(' ', '0')}";

    private IEnumerable<Line> Lines()
    {
        using var reader = new StringReader(file.Text);
        for (int number = 1; reader.ReadLine() is { } raw; number++)
        {
            if (TextFile.CleanName(raw) is [not '#', ..] text)
            {
                yield return new Line(file.Path, number, text);
            }
        }
    }

    private void Add(Line? name, Line first, Line second)
    {
        first.RequireLayout(leastLength: 61, points: [24], spaces: [9, 18, 33, 53]);
        second.RequireLayout(leastLength: 63, points: [12, 21, 38, 47, 55], spaces: [8, 17, 26, 34, 43, 52]);
        if (first.Columns(3, 7).TrimStart(' ', '0') != second.Columns(3, 7).TrimStart(' ', '0'))
        {
            throw second.Fault(3, $"this line is of another satellite than line {first.Number}");
        }

        var set = new ElementSet();
        if (name is not null)
        {
            // Space-Track numbers this line too.
            Put(Omm.Name, name, 1, name.Text.Length, text => text is ['0', ' ', .. var rest] ? rest : text);
        }

        Put(Omm.Number, first, 3, 7);
        Put(Omm.Epoch, first, 19, 32, EpochOf);
        Put(Omm.Drag, first, 54, 61, DragOf);
        Put(Omm.EphemerisType, first, 63, 63);
        Put(Omm.Inclination, second, 9, 16);
        Put(Omm.Node, second, 18, 25);
        Put(Omm.Eccentricity, second, 27, 33, digits => $"0.{digits.Replace(' ', '0')}");
        Put(Omm.Perigee, second, 35, 42);
        Put(Omm.Anomaly, second, 44, 51);
        Put(Omm.MeanMotion, second, 53, 63);
        if (catalogue.Add(set) is { } fault)
        {
            throw first.Fault(1, fault);
        }

        badChecksums.AddRange(
            new[] { first, second }
                .Where(line => !line.HasRightChecksum)
                .Select(line => $"{Wording.Start(set.ToSatellite().Name)}, line {line.Number}")
        );

        void Put(string keyword, Line line, int from, int to, Func<string, string>? spelling = null)
        {
            string field = line.Columns(from, to);
            if (set.Put(keyword, spelling?.Invoke(field) ?? field) is { } cause)
            {
                throw line.Fault(from, cause);
            }
        }
    }

    [GeneratedRegex(
        @"^[^\S\n]*[12]\s[^\S\n]*[A-Z]?[0-9]{1,5}[A-Z]?[^\S\n].{0,20}[0-9]\.[0-9]{4}",
        RegexOptions.Multiline
    )]
    private static partial Regex AnyElementLine();

    private sealed record Line(string Path, int Number, string Text)
    {
        // A name may begin with a digit too, but has at most 24 characters.
        private const int LongestName = 24;

        /// <summary>The last digit of the sum of the other digits, in which a minus counts as 1.</summary>
        public bool HasRightChecksum =>
            Text.Length >= LineLength
            && Text[LineLength - 1] - '0'
                == Text.Take(LineLength - 1)
                    .Sum(sign =>
                        char.IsAsciiDigit(sign) ? sign - '0'
                        : sign == '-' ? 1
                        : 0
                    ) % 10;

        public bool IsOfElements(char number) =>
            Text.Length > LongestName && Text[0] == number && char.IsWhiteSpace(Text[1]);

        public string Columns(int from, int to) => Text.PadRight(to)[(from - 1)..to];

        public InvalidInputException Fault(int column, string cause) =>
            new($"line {Number}, column {column}", cause, Path);

        public void RequireLayout(int leastLength, int[] points, int[] spaces)
        {
            int wrong = points
                .Where(column => Columns(column, column) != ".")
                .Concat(spaces.Where(column => Columns(column, column) != " "))
                .Concat(Text.Length < leastLength ? [Text.Length + 1] : [])
                .Concat(
                    Text.Take(LineLength).Index().Where(sign => !char.IsAscii(sign.Item)).Select(sign => sign.Index + 1)
                )
                .DefaultIfEmpty()
                .Min();
            if (wrong > 0)
            {
                throw Fault(
                    wrong,
                    $"elements stand in {LineLength} fixed columns, but this line is shifted, damaged or cut short; "
                        + "a copy from a web page may have lost spaces"
                );
            }
        }
    }
}
