using System.Xml.Linq;
using FastDufp.Cli.Tables;
using FastDufp.Model;
using static FastDufp.Cli.Importers.Readers.XmlFile;

namespace FastDufp.Cli.Importers.Readers;

/// <summary>Reads GraphML. Nested graphs are flattened.</summary>
internal static class GraphMlReader
{
    public static SourceFile Read(XmlFile xml, TableOptions options)
    {
        XElement graph = Children(xml.Root, "graph").ToArray() switch
        {
            [var one] => one,
            [] => throw xml.Fault(xml.Root, "there is no graph element"),
            [_, var second, ..] => throw xml.Fault(second, "a second graph begins here; give one graph a file"),
        };
        ILookup<string, XElement> keys = Children(xml.Root, "key").ToLookup(key => xml.Required(key, "id").Text);
        var source = new SourceFile(xml.Path, "GraphML") { Name = AttributesOf(graph, xml, keys, DefaultsOf("graph", xml, keys)).Find("label", "name")?.Name };
        Attributes ofNodes = DefaultsOf("node", xml, keys), ofEdges = DefaultsOf("edge", xml, keys);
        foreach (XElement node in Below(graph, "node"))
        {
            AttributesOf(node, xml, keys, ofNodes).AddNodeTo(source, options);
        }

        bool directed = xml.Find(graph, "edgedefault")?.Text == "directed";
        foreach (XElement edge in Below(graph, "edge"))
        {
            AttributesOf(edge, xml, keys, ofEdges).AddLinkTo(source, directed, options);
        }

        if (Below(graph, "hyperedge").Count() is > 0 and int hyperedges)
        {
            source.Notes.Add($"set aside {Wording.Count(hyperedges, "hyperedge element")}: a link has two ends");
        }

        return source;
    }

    private static Attributes AttributesOf(XElement element, XmlFile xml, ILookup<string, XElement> keys, Attributes defaults)
    {
        var attributes = new Attributes(xml.FieldAt(element, element.Name.LocalName), defaults);
        foreach (XAttribute attribute in element.Attributes())
        {
            attributes.Add(attribute.Name.LocalName, xml.FieldAt(attribute, attribute.Value));
        }

        foreach (XElement data in Children(element, "data"))
        {
            string key = xml.Required(data, "key").Text;
            attributes.Add(keys[key].FirstOrDefault()?.Attribute("attr.name")?.Value ?? key, xml.TextOf(data));

            // yEd keeps the label among a node's graphics.
            if (Below(data, "NodeLabel").FirstOrDefault() is { } label)
            {
                attributes.Add("name", xml.TextOf(label));
            }
        }

        return attributes;
    }

    private static Attributes DefaultsOf(string kind, XmlFile xml, ILookup<string, XElement> keys)
    {
        var attributes = new Attributes(xml.FieldAt(xml.Root, kind));
        foreach ((string id, XElement key) in keys.Select(group => (group.Key, group.First())))
        {
            if (Child(key, "default") is { } fallback && (key.Attribute("for")?.Value ?? "all") is var scope && (scope == kind || scope == "all"))
            {
                attributes.Add(key.Attribute("attr.name")?.Value ?? id, xml.TextOf(fallback));
            }
        }

        return attributes;
    }
}
