using System.Text.RegularExpressions;

namespace FastDufp.Tables;

/// <summary>A path in one cell of a table: <c>A &gt; B</c>, with quotes around a name that would read as two.</summary>
internal static partial class RouteText
{
    /// <summary>Stands for the path without nodes. A node of this name is written in quotes.</summary>
    public const string Unserved = "(unserved)";

    private const string Arrow = " > ";
    private const int MostReadings = 64;

    private static readonly string[] Separators = [Arrow, "->", "→", ">", "|", ";", ",", " - ", " ", "-"];

    public static string Of(IReadOnlyList<string> nodes) =>
        nodes.Count == 0 ? Unserved : string.Join(Arrow, nodes.Select(Quoted));

    /// <summary>
    /// The ways to read the text as known nodes. Names may hold the separator without quotes, so there can be several.
    /// When there is none, it is the one that yields the most known nodes.
    /// </summary>
    public static List<string[]> Readings(string text, Predicate<string> isNode, int longestName)
    {
        string[]? unquoted = text.Contains('"', StringComparison.Ordinal) ? Unquoted(text) : null;
        if (unquoted is not null && Array.TrueForAll(unquoted, isNode))
        {
            return [unquoted];
        }

        foreach (string separator in Separators)
        {
            if (Joinings(text.Split(separator), separator, isNode, longestName) is [_, ..] readings)
            {
                return readings;
            }
        }

        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        IEnumerable<string[]> partial = Separators.Select(separator => text.Split(separator, Tidy));
        return [partial.Prepend(unquoted ?? []).MaxBy(names => names.Count(name => isNode(name)))!];
    }

    private static string Quoted(string name) =>
        name == Unserved || name.StartsWith('"') || $" {name} ".Contains(Arrow, StringComparison.Ordinal)
            ? $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : name;

    private static string[]? Unquoted(string text) =>
        WithQuotes().Match(text) is { Success: true } match
            ?
            [
                .. match
                    .Groups["name"]
                    .Captures.Select(name =>
                        name.Value is ['"', .. var inner, '"']
                            ? inner.Replace("\"\"", "\"", StringComparison.Ordinal).Trim()
                            : name.Value.Trim()
                    ),
            ]
            : null;

    /// <summary>The ways to join neighbouring parts again so that each piece is a node.</summary>
    private static List<string[]> Joinings(string[] parts, string separator, Predicate<string> isNode, int longestName)
    {
        var upTo = new List<Step?>[parts.Length + 1];
        upTo[0] = [null];
        for (int end = 1; end <= parts.Length; end++)
        {
            string last = parts[end - 1].Trim();
            upTo[end] = last.Length == 0 ? [.. upTo[end - 1]] : [];
            for (int start = end - 1; start >= 0 && last.Length > 0; start--)
            {
                string name = string.Join(separator, parts, start, end - start).Trim();
                if (name.Length > longestName)
                {
                    break;
                }

                if (parts[start].Trim().Length > 0 && isNode(name))
                {
                    int room = MostReadings - upTo[end].Count;
                    upTo[end].AddRange(upTo[start].Take(room).Select(before => new Step(name, before)));
                }
            }
        }

        return [.. upTo[^1].OfType<Step>().Select(step => step.Path())];
    }

    [GeneratedRegex("""^(?>(?<name>"([^"]|"")*"|(?!")((?! > ).)+)( > |$))+$""")]
    private static partial Regex WithQuotes();

    private sealed class Step(string name, Step? before)
    {
        private string Name => name;

        private Step? Before => before;

        public string[] Path()
        {
            var names = new Stack<string>();
            for (Step? step = this; step is not null; step = step.Before)
            {
                names.Push(step.Name);
            }

            return [.. names];
        }
    }
}
