using System.Xml.Linq;
using FastDufp.Import.Sources;
using FastDufp.Model;
using static FastDufp.Import.Readers.XmlFile;

namespace FastDufp.Import.Readers;

/// <summary>
/// Reads GraphML. Nested graphs are flattened, each with its own direction. Ids, ends and directions come from the
/// XML attributes alone, whatever the data are called.
/// </summary>
internal sealed class GraphMlReader
{
    private readonly XmlFile xml;
    private readonly GraphBuilder builder;
    private readonly ILookup<string, XElement> keys;
    private readonly Attributes nodeDefaults;
    private readonly Attributes edgeDefaults;
    private int hyperedges;

    private GraphMlReader(XmlFile xml, ImportJob job)
    {
        this.xml = xml;
        builder = new GraphBuilder(new SourceFile(xml.Path, "GraphML"), job);
        keys = Children(xml.Root, "key").ToLookup(key => xml.Required(key, "id").Text);
        nodeDefaults = DefaultsOf("node");
        edgeDefaults = DefaultsOf("edge");
    }

    public static SourceFile Read(XmlFile xml, ImportJob job) => new GraphMlReader(xml, job).Read();

    private static bool IsFor(XElement key, string kind) =>
        (key.Attribute("for")?.Value ?? "all") is var scope && (scope == kind || scope == "all");

    private SourceFile Read()
    {
        XElement graph = Children(xml.Root, "graph").ToArray() switch
        {
            [var one] => one,
            [] => throw xml.Fault(xml.Root, "there is no graph element"),
            [_, var second, ..] => throw xml.Fault(second, "a second graph begins here; give one graph a file"),
        };
        builder.SetGraph(AttributesOf(graph, DefaultsOf("graph")), "LABEL", "NAME");
        Add(graph, directed: false);
        if (hyperedges > 0)
        {
            builder.Source.Notes.Add(
                $"set aside {Wording.Count(hyperedges, "hyperedge element")}: a link has two ends"
            );
        }

        return builder.Source;
    }

    /// <summary>Adds an element and all within it.</summary>
    private void Add(XElement element, bool directed)
    {
        switch (element.Name.LocalName)
        {
            case "graph":
                directed = IsDirected(element) ?? directed;
                break;
            case "node":
                builder.AddNode(
                    xml.Required(element, "id"),
                    AttributesOf(element, nodeDefaults),
                    DrawnLabelOf(element)
                );
                break;
            case "edge":
                builder.AddLink(
                    End(element, "source", "from"),
                    End(element, "target", "to"),
                    xml.Find(element, "directed")?.Flag() ?? directed,
                    AttributesOf(element, edgeDefaults)
                );
                break;
            case "hyperedge":
                hyperedges++;
                break;
            case "locator":
                throw xml.Fault(element, "this part lies in another file, which is never opened; put it here");
            case "data":
                return;
        }

        foreach (XElement child in element.Elements())
        {
            Add(child, directed);
        }
    }

    private Field End(XElement edge, string name, string synonym) =>
        xml.Find(edge, name) ?? xml.Find(edge, synonym) ?? xml.Required(edge, name);

    private bool? IsDirected(XElement graph) =>
        xml.Find(graph, "edgedefault") is not { } stated
            ? null
            : stated.Text.Trim().ToUpperInvariant() switch
            {
                "DIRECTED" => true,
                "UNDIRECTED" => false,
                _ => throw stated.Fault(
                    $"edgedefault must be directed or undirected, but is {Wording.Quote(stated.Text)}"
                ),
            };

    // yEd keeps the label among a node's graphics.
    private Field? DrawnLabelOf(XElement node) =>
        Children(node, "data")
            .SelectMany(data => Below(data, "NodeLabel"))
            .Select(xml.TextOf)
            .FirstOrDefault(label => label.Text.Length > 0);

    private Attributes AttributesOf(XElement element, Attributes defaults)
    {
        string kind = element.Name.LocalName;
        Attributes attributes = builder.NewAttributes(xml.FieldAt(element, kind), defaults);
        foreach (XAttribute attribute in element.Attributes().Where(attribute => !attribute.IsNamespaceDeclaration))
        {
            attributes.Add(attribute.Name.LocalName, xml.FieldAt(attribute, attribute.Value));
        }

        foreach (XElement data in Children(element, "data"))
        {
            // Some programs number the keys of nodes and those of edges apart.
            string id = xml.Required(data, "key").Text;
            XElement? key = keys[id].FirstOrDefault(each => IsFor(each, kind)) ?? keys[id].FirstOrDefault();
            attributes.Add(key?.Attribute("attr.name")?.Value ?? id, xml.TextOf(data));
        }

        return attributes;
    }

    private Attributes DefaultsOf(string kind)
    {
        Attributes attributes = builder.NewAttributes(xml.FieldAt(xml.Root, kind));
        foreach (IGrouping<string, XElement> sameId in keys)
        {
            foreach (XElement key in sameId.Where(each => IsFor(each, kind)))
            {
                if (xml.Child(key, "default") is { } fallback)
                {
                    attributes.Add(key.Attribute("attr.name")?.Value ?? sameId.Key, xml.TextOf(fallback));
                }
            }
        }

        return attributes;
    }
}
