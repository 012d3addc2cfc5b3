using System.Collections.Immutable;
using FastDufp.Import.Sources;
using FastDufp.Model;
using FastDufp.Tables;
using Settings = System.Collections.Immutable.ImmutableDictionary<string, FastDufp.Import.Sources.Field>;

namespace FastDufp.Import.Readers;

/// <summary>
/// Reads Graphviz's DOT. Subgraphs are flattened and ports ignored. A later value of an attribute replaces an earlier
/// one, and a node or an edge takes the defaults that hold where it first appears.
/// </summary>
internal sealed class DotReader(TextFile file, ImportJob job)
{
    public const string Format = "DOT";

    private readonly DotTokens tokens = new(file);
    private readonly GraphBuilder builder = new(new SourceFile(file.Path, Format), job);
    private readonly OrderedDictionary<string, Item> nodes = [];
    private readonly List<(Field From, Field To, Item Edge)> edges = [];

    // Only a strict graph fills it: there, an edge that is named again is the same edge.
    private readonly Dictionary<(string, string), Item> edgeBetween = [];
    private readonly Dictionary<Settings, Attributes> defaults = [];
    private Settings ofGraph = Settings.Empty;
    private bool isStrict;
    private bool isDirected;

    public SourceFile Read()
    {
        isStrict = tokens.Skip("strict");
        isDirected = tokens.Skip("digraph");
        if (!isDirected)
        {
            tokens.Expect("graph");
        }

        Field? name = tokens.IsAt("{") ? null : tokens.Name();
        ReadBlock(Settings.Empty, Settings.Empty, depth: 1);
        tokens.ExpectEnd();
        builder.SetGraph(AttributesOf(new Item(Field.At("graph", file, 0), Settings.Empty) { Own = ofGraph }, "graph"));
        builder.Source.Name = string.IsNullOrWhiteSpace(name?.Text) ? null : name.Name;
        AddNodes();
        int drawnOtherwise = 0;
        foreach ((Field from, Field to, Item edge) in edges)
        {
            builder.AddLink(from, to, isDirected, AttributesOf(edge, "edge"));
            drawnOtherwise += edge["dir"] is { } arrows && arrows != (isDirected ? "forward" : "none") ? 1 : 0;
        }

        if (drawnOtherwise > 0)
        {
            builder.Source.Notes.Add(
                $"set aside the \"dir\" of {Wording.Count(drawnOtherwise, "edge")}, which says only how it is drawn"
            );
        }

        return builder.Source;
    }

    private void AddNodes()
    {
        // In YATES, only hosts have traffic.
        bool hasHosts = nodes.Values.Any(node => node["type"] == "host");
        foreach (Item node in nodes.Values)
        {
            builder.AddNode(node.Where, AttributesOf(node, "node"));
            NodeEntry entry = builder.Source.Nodes[^1];

            // A label with escapes, fields or markup is a drawing, and no name.
            builder.Source.Nodes[^1] = entry with
            {
                Label = entry.Label.AsSpan().ContainsAny("\\<|\n") ? null : entry.Label,
                IsJunction = hasHosts && node["type"] != "host",
            };
        }
    }

    private Attributes AttributesOf(Item item, string kind)
    {
        Attributes Filled(Settings values, Attributes? fallback)
        {
            Attributes attributes = builder.NewAttributes(item.Where with { Text = kind }, fallback);
            foreach ((string name, Field value) in values.OrderBy(pair => pair.Key, StringComparer.Ordinal))
            {
                attributes.Add(name, value);
            }

            return attributes;
        }

        return Filled(
            item.Own,
            defaults.GetValueOrDefault(item.Defaults) ?? (defaults[item.Defaults] = Filled(item.Defaults, null))
        );
    }

    /// <summary>Reads statements in braces, and returns the nodes that they mention.</summary>
    private List<Field> ReadBlock(Settings ofNodes, Settings ofEdges, int depth)
    {
        Field open = tokens.Expect("{");
        if (depth > Limits.Nesting)
        {
            throw open.Fault($"the subgraph {Limits.TooDeep}");
        }

        OrderedDictionary<string, Field> mentioned = [];
        while (!tokens.Skip("}"))
        {
            if (tokens.IsAtEnd)
            {
                throw open.Fault("the brace that opens here is not closed; the file may be cut short");
            }

            if (tokens.Skip("node"))
            {
                ofNodes = ReadSettings(ofNodes);
            }
            else if (tokens.Skip("edge"))
            {
                ofEdges = ReadSettings(ofEdges);
            }
            else if (tokens.Skip("graph"))
            {
                Settings read = ReadSettings(ofGraph);
                ofGraph = depth == 1 ? read : ofGraph;
            }
            else if (!tokens.Skip(";"))
            {
                ReadChain(ofNodes, ofEdges, depth).ForEach(node => mentioned.TryAdd(node.Name, node));
            }
        }

        return [.. mentioned.Values];
    }

    /// <summary>Reads nodes and subgraphs with edges between them, or an attribute of the graph.</summary>
    private List<Field> ReadChain(Settings ofNodes, Settings ofEdges, int depth)
    {
        bool isSubgraph = tokens.IsAt("{") || tokens.IsAt("subgraph");
        Field? first = isSubgraph ? null : tokens.Name();
        if (first is not null && tokens.Skip("="))
        {
            Field value = tokens.Name();
            ofGraph = depth == 1 ? Set(ofGraph, first, value) : ofGraph;
            return [];
        }

        List<List<Field>> ends = [ReadEnd(first, ofNodes, ofEdges, depth)];
        long count = edges.Count;
        while (tokens.IsAt("->") || tokens.IsAt("--"))
        {
            Field arrow = tokens.Expect(isDirected ? "->" : "--");
            ends.Add(ReadEnd(null, ofNodes, ofEdges, depth));
            count += Math.Max(1, (long)ends[^2].Count * ends[^1].Count);
            Check(SizeLimit.Arcs, count, arrow);
        }

        Settings own = ReadSettings(Settings.Empty);
        if (ends is [var alone] && !isSubgraph)
        {
            alone.ForEach(node => nodes[node.Name].Add(own));
        }

        foreach ((List<Field> tails, List<Field> heads) in ends.Zip(ends.Skip(1)))
        {
            tails.ForEach(from => heads.ForEach(to => EdgeOf(from, to, ofEdges).Add(own)));
        }

        return [.. ends.SelectMany(end => end)];
    }

    /// <summary>Reads a subgraph, or nodes with commas between them, of which the first may be at hand.</summary>
    private List<Field> ReadEnd(Field? first, Settings ofNodes, Settings ofEdges, int depth)
    {
        if (first is null && (tokens.Skip("subgraph") || tokens.IsAt("{")))
        {
            _ = tokens.IsAt("{") ? null : tokens.Name();
            return ReadBlock(ofNodes, ofEdges, depth + 1);
        }

        List<Field> listed = [];
        do
        {
            Field node = listed.Count == 0 && first is not null ? first : tokens.Name();
            while (tokens.Skip(":"))
            {
                tokens.Name();
            }

            listed.Add(node);
            nodes.TryAdd(node.Name, new Item(node, ofNodes));
            Check(SizeLimit.Nodes, Math.Max(nodes.Count, listed.Count), node);
        } while (tokens.Skip(","));

        return listed;
    }

    private Item EdgeOf(Field from, Field to, Settings ofEdges)
    {
        (string, string) ends =
            isDirected || string.CompareOrdinal(from.Name, to.Name) < 0 ? (from.Name, to.Name) : (to.Name, from.Name);
        if (!edgeBetween.TryGetValue(ends, out Item? edge))
        {
            edge = new Item(from, ofEdges);
            edges.Add((from, to, edge));
            if (isStrict)
            {
                edgeBetween.Add(ends, edge);
            }
        }

        return edge;
    }

    private Settings ReadSettings(Settings settings)
    {
        while (tokens.Skip("["))
        {
            while (!tokens.Skip("]"))
            {
                Field name = tokens.Name();
                tokens.Expect("=");
                settings = Set(settings, name, tokens.Name());
                _ = tokens.Skip(",") || tokens.Skip(";");
            }
        }

        return settings;
    }

    private static Settings Set(Settings settings, Field name, Field value) =>
        settings.Count < Limits.Columns ? settings.SetItem(name.Text, value) : throw name.Fault(Attributes.TooMany);

    private void Check(SizeLimit limit, long count, Field where)
    {
        if (limit.FaultOf(count, job.Options.Steps ?? 0) is { } cause)
        {
            throw where.Fault(cause);
        }
    }

    /// <summary>A node or an edge.</summary>
    private sealed record Item(Field Where, Settings Defaults)
    {
        public Settings Own { get; set; } = Settings.Empty;

        public string? this[string name] => (Own.GetValueOrDefault(name) ?? Defaults.GetValueOrDefault(name))?.Text;

        public void Add(Settings more) => Own = Own.IsEmpty ? more : Own.SetItems(more);
    }
}
