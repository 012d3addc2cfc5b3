using System.Xml.Linq;
using FastDufp.Import.Sources;
using static FastDufp.Import.Readers.XmlFile;

namespace FastDufp.Import.Readers;

/// <summary>Reads SNDlib's XML layout.</summary>
internal static class SndlibXmlReader
{
    public static SourceFile Read(XmlFile xml, ImportJob job)
    {
        XElement? meta = xml.Child(xml.Root, "meta");
        var source = new SourceFile(xml.Path, "SNDlib XML")
        {
            Time = xml.Find(meta, "time") is { Text.Length: > 0 } time ? time : null,
        };
        var limits = new SndlibLimits(job) { HasAdmissiblePaths = Below(xml.Root, "admissiblePath").Any() };
        foreach (XElement node in Below(xml.Root, "node"))
        {
            Position? position = xml.Child(node, "coordinates") is { } at
                ? Field.PositionOf(xml.Required(at, "x"), xml.Required(at, "y"))
                : null;
            source.Nodes.Add(new NodeEntry(xml.Required(node, "id"), Position: position));
        }

        foreach (XElement link in Below(xml.Root, "link"))
        {
            Field? installed = xml.Find(xml.Child(link, "preInstalledModule"), "capacity");
            source.Links.Add(
                limits.Link(
                    xml.Required(link, "source"),
                    xml.Required(link, "target"),
                    installed,
                    Below(link, "addModule").Any()
                )
            );
        }

        foreach (XElement demand in Below(xml.Root, "demand"))
        {
            source.Demands.Add(
                new DemandEntry(
                    xml.Find(demand, "id"),
                    xml.Required(demand, "source"),
                    xml.Required(demand, "target"),
                    SndlibUnits.Demand(xml.Required(demand, "demandValue"), xml.Find(demand, "routingUnit"))
                )
                {
                    Rules = limits.RulesOf(xml.Find(demand, "maxPathLength")),
                }
            );
        }

        SndlibUnits.Apply(xml.Find(meta, "unit"), source);
        source.Notes.AddRange(limits.Notes());
        return source;
    }
}
