using System.Xml;
using System.Xml.Linq;
using FastDufp.Cli.Tables;
using FastDufp.Model;

namespace FastDufp.Cli.Importers.Readers;

/// <summary>An XML document, read without its DTD, so that no entity is expanded and no other file is opened. Namespaces are ignored.</summary>
internal sealed class XmlFile
{
    public XmlFile(TextFile file)
    {
        Path = file.Path;
        try
        {
            using var reader = XmlReader.Create(new StringReader(file.Text), new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null });
            Root = XDocument.Load(reader, LoadOptions.SetLineInfo).Root!;
        }
        catch (XmlException fault)
        {
            string cause = fault.Message.Replace($" Line {fault.LineNumber}, position {fault.LinePosition}.", "", StringComparison.Ordinal);
            string hint = file.Text.Contains("<!ENTITY", StringComparison.Ordinal) ? " Entities that a file defines are never resolved." : "";
            throw new InvalidInputException($"line {Math.Max(1, fault.LineNumber)}, column {fault.LinePosition}", $"not valid XML: {Wording.Printable(cause)}{hint}", Path, fault);
        }
    }

    public string Path { get; }

    public XElement Root { get; }

    public static IEnumerable<XElement> Children(XElement? parent, string name) => parent?.Elements().Where(element => element.Name.LocalName == name) ?? [];

    public static XElement? Child(XElement? parent, string name) => Children(parent, name).FirstOrDefault();

    public static IEnumerable<XElement> Below(XElement parent, string name) => parent.Descendants().Where(element => element.Name.LocalName == name);

    public InvalidInputException Fault(IXmlLineInfo where, string cause) => new($"line {where.LineNumber}, column {where.LinePosition}", cause, Path);

    public Field FieldAt(IXmlLineInfo where, string text) => new(text, cause => Fault(where, cause));

    /// <summary>The element's own text.</summary>
    public Field TextOf(XElement element) => FieldAt(element, string.Concat(element.Nodes().OfType<XText>().Select(text => text.Value)).Trim());

    /// <summary>The attribute or the child of this name.</summary>
    public Field? Find(XElement? parent, string name) =>
        parent?.Attribute(name) is { } attribute ? FieldAt(attribute, attribute.Value) : Child(parent, name) is { } child ? TextOf(child) : null;

    public Field Required(XElement parent, string name) => Find(parent, name) ?? throw Fault(parent, $"this {parent.Name.LocalName} has no \"{name}\"");
}
