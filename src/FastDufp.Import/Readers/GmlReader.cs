using System.Net;
using System.Text.RegularExpressions;
using FastDufp.Import.Sources;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Import.Readers;

/// <summary>
/// Reads GML: pairs of a key and a value, where a value is a number, a string, or more pairs in brackets.
/// Nested graphs are flattened, each with its own direction.
/// </summary>
internal static partial class GmlReader
{
    public static SourceFile Read(TextFile file, ImportJob job)
    {
        var builder = new GraphBuilder(new SourceFile(file.Path, "GML"), job);
        var edges = new List<Block>();
        Block? graph = null,
            open = null;
        using IEnumerator<Field> tokens = Tokens(file).GetEnumerator();
        while (tokens.MoveNext())
        {
            Field key = tokens.Current;
            if (key.Text == "]" && open is { } closed)
            {
                open = closed.Parent;
                switch (closed.Kind)
                {
                    case Kind.Graph when open is null:
                        graph = graph is null
                            ? closed
                            : throw closed.Key.Fault("a second graph begins here; give one graph a file");
                        break;
                    case Kind.Node:
                        builder.AddNode(closed.Values.Required("id"), closed.Values);
                        break;
                    case Kind.Edge:
                        edges.Add(closed);
                        break;
                }
            }
            else if (ValueAfter(key, tokens) is { Text: not "[" } value)
            {
                open?.Values.Add(key.Text, value with { Text = WebUtility.HtmlDecode(value.Text.Trim('"')) });
            }
            else
            {
                open =
                    open?.Depth >= Limits.Nesting
                        ? throw key.Fault($"the list {Limits.TooDeep}")
                        : new Block(key, builder.NewAttributes(key), open);
            }
        }

        if (graph is null || open is not null)
        {
            throw (open?.Key ?? Field.At("", file, 0)).Fault(
                "the bracket that opens here is not closed; the file may be cut short"
            );
        }

        // A graph may state its direction after its edges.
        builder.SetGraph(graph.Values, "LABEL", "NAME");
        foreach (Block edge in edges)
        {
            (Field from, Field to) = builder.EndsOf(edge.Values);
            builder.AddLink(from, to, edge.IsDirected, edge.Values);
        }

        return builder.Source;
    }

    private static IEnumerable<Field> Tokens(TextFile file)
    {
        for (Match match = Token().Match(file.Text); match.Success; match = match.NextMatch())
        {
            if (match.ValueSpan[0] != '#')
            {
                yield return Field.At(match.Value, file, match.Index);
            }
        }
    }

    private static Field ValueAfter(Field key, IEnumerator<Field> tokens) =>
        !char.IsLetter(key.Text[0]) && key.Text[0] != '_'
            ? throw key.Fault($"expected a key, but found {Wording.Quote(key.Text)}")
        : !tokens.MoveNext() || tokens.Current.Text == "]"
            ? throw key.Fault($"the key {Wording.Quote(key.Text)} has no value")
        : tokens.Current.Text == "\"" ? throw tokens.Current.Fault("a quote opens here and is not closed")
        : tokens.Current;

    [GeneratedRegex("""#.*|"[^"]*"|[\[\]"]|[^\s\[\]"]+""")]
    private static partial Regex Token();

    private enum Kind
    {
        Other,
        Graph,
        Node,
        Edge,
    }

    /// <summary>A key with pairs in brackets.</summary>
    private sealed class Block(Field key, Attributes values, Block? parent)
    {
        private bool? isDirected;

        public Field Key => key;

        public Attributes Values => values;

        public Block? Parent => parent;

        public int Depth => 1 + (parent?.Depth ?? 0);

        public Kind Kind =>
            (key.Text.ToUpperInvariant(), parent?.Kind) switch
            {
                ("GRAPH", not Kind.Other) or ("SUBGRAPH", not (null or Kind.Other)) => Kind.Graph,
                ("NODE", Kind.Graph) => Kind.Node,
                ("EDGE", Kind.Graph) => Kind.Edge,
                _ => Kind.Other,
            };

        public bool IsDirected =>
            isDirected ??= (Kind == Kind.Node ? null : values.Called("directed")?.Flag())
                ?? parent?.IsDirected
                ?? false;
    }
}
