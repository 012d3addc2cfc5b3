using System.Globalization;
using System.Text;
using System.Text.Json;
using FastDufp.Cli.Tables;
using FastDufp.Formats;
using FastDufp.Model;

namespace FastDufp.Cli.Importers.Readers;

/// <summary>Reads node-link JSON, as NetworkX, D3 and TopoHub write it.</summary>
internal sealed class NodeLinkReader(TextFile file, TableOptions options)
{
    private readonly SourceFile source = new(file.Path, "node-link JSON") { DemandsReferBy = NodeReference.Id };

    public static SourceFile Read(TextFile file, TableOptions options) => InvalidInputException.Blaming(file.Path, () =>
    {
        // The cursor words a fault of syntax as it does for instances.
        byte[] utf8 = Encoding.UTF8.GetBytes(file.Text);
        var cursor = new JsonCursor(utf8, []);
        cursor.Skip();
        cursor.End();
        using JsonDocument document = JsonDocument.Parse(utf8, new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true });
        try
        {
            return new NodeLinkReader(file, options).Read(document.RootElement);
        }
        catch (InvalidOperationException fault)
        {
            throw new InvalidInputException(null, "a text holds half of a \\u surrogate pair", inner: fault);
        }
    });

    private static JsonElement? Member(JsonElement? parent, string name, JsonValueKind kind) =>
        parent is { ValueKind: JsonValueKind.Object } owner && owner.TryGetProperty(name, out JsonElement value) && value.ValueKind == kind ? value : null;

    private SourceFile Read(JsonElement root)
    {
        string linksName = Member(root, "links", JsonValueKind.Array) is null ? "edges" : "links";
        if (Member(root, linksName, JsonValueKind.Array) is not { } links)
        {
            throw new InvalidInputException(null, Member(root, "arcs", JsonValueKind.Array) is null
                ? "node-link JSON needs a list \"links\" or \"edges\""
                : "this is an instance already; pass it to solve");
        }

        foreach ((int index, JsonElement node) in (Member(root, "nodes", JsonValueKind.Array)?.EnumerateArray().ToList() ?? []).Index())
        {
            // D3 knows nodes without an id by their position.
            string place = $"nodes[{index}]";
            Attributes attributes = AttributesOf(node, "node", place);
            attributes.Add("id", node.ValueKind == JsonValueKind.Object ? Field.At($"{index}", file.Path, place) : Scalar(node, place));
            if (Member(node, "pos", JsonValueKind.Array) is { } position && position.GetArrayLength() >= 2)
            {
                attributes.Add("longitude", Scalar(position[0], $"{place}.pos[0]"));
                attributes.Add("latitude", Scalar(position[1], $"{place}.pos[1]"));
            }

            attributes.AddNodeTo(source, options);
        }

        bool directed = AttributesOf(root, "graph", null).Flag("directed") ?? false;
        foreach ((int index, JsonElement link) in links.EnumerateArray().Index())
        {
            AttributesOf(link, "link", $"{linksName}[{index}]").AddLinkTo(source, directed, options);
        }

        if (Member(root, "graph", JsonValueKind.Object) is { } graph)
        {
            source.Name = AttributesOf(graph, "graph", "graph").Find("name", "label")?.Name;
            ReadDemands(Member(graph, "demands", JsonValueKind.Object)?.EnumerateObject().ToList() ?? []);
        }

        return source;
    }

    /// <summary>TopoHub's matrix: origin, then destination, then demand.</summary>
    private void ReadDemands(List<JsonProperty> origins)
    {
        foreach (JsonProperty origin in origins)
        {
            string place = $"graph.demands[{Wording.Quote(origin.Name)}]";
            Field from = Field.At(origin.Name, file.Path, place);
            foreach (JsonProperty destination in origin.Value.ValueKind == JsonValueKind.Object ? origin.Value.EnumerateObject() : throw from.Fault("must be an object of demands by destination"))
            {
                Field demand = Scalar(destination.Value, $"{place}[{Wording.Quote(destination.Name)}]");
                source.Demands.Add(new DemandEntry(null, from, demand with { Text = destination.Name }, demand.Amount()));
            }
        }
    }

    private Attributes AttributesOf(JsonElement element, string kind, string? place)
    {
        var attributes = new Attributes(Field.At(kind, file.Path, place));
        foreach (JsonProperty member in element.ValueKind == JsonValueKind.Object ? element.EnumerateObject().ToList() : [])
        {
            // NetworkX writes a node that is a tuple as a list.
            if (member.Value.ValueKind is not (JsonValueKind.Array or JsonValueKind.Object) || member.Name is "id" or "source" or "target" or "capacity")
            {
                attributes.Add(member.Name, Scalar(member.Value, $"{place}.{Wording.Printable(member.Name)}".TrimStart('.')));
            }
        }

        return attributes;
    }

    private Field Scalar(JsonElement value, string place) => Field.At(TextOf(value), file.Path, place);

    private static string TextOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Null => "",
        JsonValueKind.String => value.GetString()!,
        JsonValueKind.Array => $"({string.Join(", ", value.EnumerateArray().Select(TextOf))})",

        // 7.0 is the id 7.
        JsonValueKind.Number when !value.TryGetInt64(out _) && value.TryGetDouble(out double number) => number.ToString(CultureInfo.InvariantCulture),
        _ => value.GetRawText(),
    };
}
