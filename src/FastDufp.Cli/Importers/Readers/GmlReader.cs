using System.Net;
using System.Text.RegularExpressions;
using FastDufp.Cli.Tables;
using FastDufp.Model;

namespace FastDufp.Cli.Importers.Readers;

/// <summary>Reads GML: pairs of a key and a value, where a value is a number, a string, or more pairs in brackets.</summary>
internal static partial class GmlReader
{
    public static SourceFile Read(TextFile file, TableOptions options)
    {
        var source = new SourceFile(file.Path, "GML");
        var open = new Stack<(Field Key, Attributes Values)>();
        var edges = new List<Attributes>();
        Attributes? graph = null;
        using IEnumerator<Field> tokens = Token().Matches(file.Text)
            .Where(match => match.Value[0] != '#').Select(match => Field.At(match.Value, file, match.Index)).GetEnumerator();
        while (tokens.MoveNext())
        {
            Field key = tokens.Current;
            if (key.Text == "]" && open.TryPop(out (Field Key, Attributes Values) closed))
            {
                switch (open.Count, closed.Key.Text.ToUpperInvariant())
                {
                    case (0, "GRAPH"):
                        graph = graph is null ? closed.Values : throw closed.Key.Fault("a second graph begins here; give one graph a file");
                        break;
                    case (1, "NODE"):
                        closed.Values.AddNodeTo(source, options);
                        break;
                    case (1, "EDGE"):
                        edges.Add(closed.Values);
                        break;
                }
            }
            else if (ValueAfter(key, tokens) is { Text: not "[" } value)
            {
                if (open.Count > 0)
                {
                    open.Peek().Values.Add(key.Text, value with { Text = WebUtility.HtmlDecode(value.Text.Trim('"')) });
                }
            }
            else
            {
                open.Push(open.Count < Limits.Nesting ? (key, new Attributes(key)) : throw key.Fault($"the list {Limits.TooDeep}"));
            }
        }

        if (graph is null || open.Count > 0)
        {
            throw (open.Count > 0 ? open.Peek().Key : Field.At("", file, 0)).Fault("the bracket that opens here is not closed; the file may be cut short");
        }

        source.Name = graph.Find("label", "name")?.Name;
        bool directed = graph.Flag("directed") ?? false;
        edges.ForEach(edge => edge.AddLinkTo(source, directed, options));
        return source;
    }

    private static Field ValueAfter(Field key, IEnumerator<Field> tokens) =>
        !char.IsLetter(key.Text[0]) && key.Text[0] != '_' ? throw key.Fault($"expected a key, but found {Wording.Quote(key.Text)}")
        : !tokens.MoveNext() || tokens.Current.Text == "]" ? throw key.Fault($"the key {Wording.Quote(key.Text)} has no value")
        : tokens.Current.Text == "\"" ? throw tokens.Current.Fault("a quote opens here and is not closed")
        : tokens.Current;

    [GeneratedRegex("""#.*|"[^"]*"|[\[\]"]|[^\s\[\]"]+""")]
    private static partial Regex Token();
}
