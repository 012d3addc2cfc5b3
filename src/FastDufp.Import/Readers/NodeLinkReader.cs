using System.Globalization;
using System.Text;
using System.Text.Json;
using FastDufp.Formats;
using FastDufp.Import.Sources;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Import.Readers;

/// <summary>Reads node-link JSON, as NetworkX, D3 and TopoHub write it, and NetJSON.</summary>
internal sealed class NodeLinkReader
{
    private static readonly string[] LinkLists = ["links", "edges"];
    private static readonly string[] EndNames = ["source", "target", "from", "to"];

    private readonly string path;
    private readonly bool isNetJson;
    private readonly SourceFile source;
    private readonly GraphBuilder builder;
    private readonly NodeLinkEnds ends = new();

    private NodeLinkReader(string path, ImportJob job, bool isNetJson)
    {
        this.path = path;
        this.isNetJson = isNetJson;
        source = new SourceFile(path, isNetJson ? "NetJSON" : "node-link JSON") { DemandsReferBy = NodeReference.Id };
        builder = new GraphBuilder(source, job);
    }

    public static SourceFile Read(TextFile file, ImportJob job) => InvalidInputException.Blaming(file.Path, () =>
        {
            // The cursor words a fault of syntax as it does for instances.
            ReadOnlyMemory<byte> utf8 = NonFiniteWords.Replaced(Encoding.UTF8.GetBytes(file.Text));
            var cursor = new JsonCursor(utf8, []);
            cursor.Skip();
            cursor.End();
            var lenient = new JsonDocumentOptions
            {
                CommentHandling = JsonCommentHandling.Skip,
                AllowTrailingCommas = true,
            };
            using JsonDocument document = JsonDocument.Parse(utf8, lenient);
            try
            {
                JsonElement root = GraphIn(document.RootElement);
                return new NodeLinkReader(file.Path, job, IsOfType(root, "NetworkGraph")).Read(root);
            }
            catch (InvalidOperationException fault)
            {
                throw new InvalidInputException(null, "a text holds half of a \\u surrogate pair", inner: fault);
            }
        });

    private static List<JsonProperty> MembersOf(JsonElement? parent) =>
        parent is { ValueKind: JsonValueKind.Object } owner ? [.. owner.EnumerateObject()] : [];

    private static JsonElement? Member(JsonElement? parent, string name, JsonValueKind kind) =>
        MembersOf(parent).FindAll(member => member.NameEquals(name) && member.Value.ValueKind == kind) switch
        {
            [] => null,
            [var only] => only.Value,
            _ => throw new InvalidInputException(null, $"the field \"{name}\" is repeated; keep one"),
        };

    private static List<JsonElement> Items(JsonElement? parent, string name) =>
        Member(parent, name, JsonValueKind.Array) is { } list ? [.. list.EnumerateArray()] : [];

    private static bool IsOfType(JsonElement element, string type) =>
        MembersOf(element)
            .Exists(member =>
                member.NameEquals("type")
                && member.Value.ValueKind == JsonValueKind.String
                && member.Value.ValueEquals(type)
            );

    private static JsonElement GraphIn(JsonElement root) =>
        !IsOfType(root, "NetworkCollection")
            ? root
            : Items(root, "collection").FindAll(item => IsOfType(item, "NetworkGraph")) switch
            {
                [var only] => only,
                var graphs => throw new InvalidInputException(
                    "collection",
                    $"holds {Wording.Count(graphs.Count, "graph")}; give one NetworkGraph a file"
                ),
            };

    private static string LinkListOf(JsonElement root)
    {
        if (!LinkLists.Any(name => Member(root, name, JsonValueKind.Array) is not null))
        {
            throw new InvalidInputException(
                null,
                Member(root, "arcs", JsonValueKind.Array) is null
                    ? "node-link JSON needs a list \"links\" or \"edges\""
                    : "this is an instance already, and needs no import"
            );
        }

        // Some programs write the same list under both names, to suit every reader.
        JsonElement? links = Member(root, "links", JsonValueKind.Array);
        JsonElement? edges = Member(root, "edges", JsonValueKind.Array);
        return !(links?.GetArrayLength() > 0) ? "edges"
            : !(edges?.GetArrayLength() > 0) || links.Value.GetRawText() == edges.Value.GetRawText() ? "links"
            : throw new InvalidInputException(null, "there is a list \"links\" and another list \"edges\"; keep one");
    }

    private static bool HoldsLinks(JsonElement? parent) =>
        LinkLists.Any(name =>
            Items(parent, name) is [var first, ..] && MembersOf(first).Exists(member => EndNames.Contains(member.Name))
        );

    private static string TextOf(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Null => "",
            JsonValueKind.String => value.GetString()!,
            JsonValueKind.Array => $"({string.Join(", ", value.EnumerateArray().Select(TextOf))})",

            // 7.0 is the id 7.
            JsonValueKind.Number when value.GetRawText() is var text && text.AsSpan().ContainsAny(".eE") =>
                Wording.Number(double.Parse(text, CultureInfo.InvariantCulture)),
            _ => value.GetRawText(),
        };

    private SourceFile Read(JsonElement root)
    {
        string linkList = LinkListOf(root);
        List<JsonElement> nodes = Items(root, "nodes"),
            links = Items(root, linkList);
        for (int index = 0; index < nodes.Count; index++)
        {
            AddNode(nodes[index], index);
        }

        int holders = nodes.Count(node => HoldsLinks(node) || HoldsLinks(Member(node, "graph", JsonValueKind.Object)));
        if (holders > 0)
        {
            source.Notes.Add(
                $"set aside the links within {Wording.Count(holders, "node")}: only the outer list is read"
            );
        }

        JsonElement? graph = Member(root, "graph", JsonValueKind.Object);
        if ((isNetJson ? root : graph) is { } attributes)
        {
            builder.SetGraph(AttributesOf(attributes, "graph", "graph"), "NAME", "LABEL");
        }

        bool directed = AttributesOf(root, "graph", null).Called("directed")?.Flag() ?? false;
        for (int index = 0; index < links.Count; index++)
        {
            Attributes link = AttributesOf(links[index], "link", $"{linkList}[{index}]");
            (Field from, Field to) = builder.EndsOf(link);
            builder.AddLink(from, to, link.Called("directed")?.Flag() ?? directed, link);
        }

        ends.Resolve(
            source,
            areNumbers: !links
                .SelectMany(link => MembersOf(link))
                .Any(member =>
                    member.Value.ValueKind is JsonValueKind.String or JsonValueKind.Object
                    && EndNames.Contains(member.Name)
                )
        );
        if (isNetJson && !directed)
        {
            DirectPairs();
        }

        MembersOf(Member(graph, "demands", JsonValueKind.Object)).ForEach(AddDemands);
        return source;
    }

    /// <summary>NetJSON states no direction, and some routing daemons list each link from both of its ends.</summary>
    private void DirectPairs()
    {
        HashSet<(string From, string To)> pairs = [.. source.Links.Select(link => (link.From.Name, link.To.Name))];
        if (pairs.Any(pair => pair.From != pair.To) && pairs.All(pair => pairs.Contains((pair.To, pair.From))))
        {
            source.Notes.Add("each link is listed both ways, so they are taken as directed");
            for (int link = 0; link < source.Links.Count; link++)
            {
                source.Links[link] = source.Links[link] with { Directed = true };
            }
        }
    }

    private void AddNode(JsonElement element, int index)
    {
        string place = $"nodes[{index}]";
        Attributes node = AttributesOf(element, "node", place);
        if (Items(element, "pos") is [var longitude, var latitude, ..])
        {
            (Column, JsonElement)[] coordinates = [(Columns.Longitude, longitude), (Columns.Latitude, latitude)];
            foreach ((Column column, JsonElement value) in coordinates)
            {
                if (node.WithKey(column.Keys[0]).Count == 0)
                {
                    node.Add(column.Name, Scalar(value, $"{place}.pos"));
                }
            }
        }

        // D3 knows nodes without an id by their position.
        Field? stated = element.ValueKind == JsonValueKind.Object ? node.Called("id") : Scalar(element, place);
        Field id = stated ?? Field.At($"{index}", path, place);
        builder.AddNode(id, node);
        ends.AddNode(id, statesId: stated is not null, node);
    }

    /// <summary>A row of TopoHub's matrix: origin, then destination, then demand.</summary>
    private void AddDemands(JsonProperty origin)
    {
        string place = $"graph.demands[{Wording.Quote(origin.Name)}]";
        Field from = Field.At(origin.Name, path, place);
        if (origin.Value.ValueKind != JsonValueKind.Object)
        {
            throw from.Fault("must be an object of demands by destination");
        }

        foreach (JsonProperty destination in origin.Value.EnumerateObject())
        {
            Field demand = Scalar(destination.Value, $"{place}[{Wording.Quote(destination.Name)}]");
            source.Demands.Add(new DemandEntry(null, from, demand with { Text = destination.Name }, demand.Amount()));
        }
    }

    private Attributes AttributesOf(JsonElement element, string kind, string? place)
    {
        // NetJSON keeps all but the ends and the label among the properties, and a node's place within those.
        JsonProperty[] nested =
        [
            .. MembersOf(element)
                .Where(member =>
                    (isNetJson || kind == "link")
                    && (member.Name is "properties" or "location")
                    && member.Value.ValueKind == JsonValueKind.Object
                ),
        ];
        Attributes? inner = nested is [var first, ..]
            ? AttributesOf(first.Value, kind, $"{place}.{first.Name}".TrimStart('.'))
            : null;
        Attributes attributes = builder.NewAttributes(Field.At(kind, path, place), inner);
        foreach (JsonProperty member in MembersOf(element))
        {
            string name = member.Name,
                within = $"{place}.{Wording.Printable(Wording.Start(name))}".TrimStart('.');
            bool isEnd = kind == "link" && EndNames.Contains(name);
            if (isEnd && member.Value.ValueKind == JsonValueKind.Object)
            {
                // Once D3 has laid a graph out, each link holds its nodes.
                Attributes node = AttributesOf(member.Value, "node", within);
                attributes.Add(name, node.Called("id") ?? node.Called("index") ?? node.Required("name"));
            }
            else if (kind == "link" && member.Value.ValueKind == JsonValueKind.Array && !isEnd && builder.IsList(name))
            {
                foreach (JsonElement item in member.Value.EnumerateArray())
                {
                    attributes.Add(name, Scalar(item, within));
                }
            }
            else if (
                member.Value.ValueKind is not (JsonValueKind.Array or JsonValueKind.Object)
                || isEnd
                || name is "id" or "capacity"
            )
            {
                // NetworkX writes a node that is a tuple as a list.
                attributes.Add(name, Scalar(member.Value, within));
            }
        }

        return attributes;
    }

    private Field Scalar(JsonElement value, string place) => Field.At(TextOf(value), path, place);
}
