using System.Xml;
using System.Xml.Linq;
using FastDufp.Import.Sources;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Import.Readers;

/// <summary>
/// An XML document, read without its DTD, so that no entity is expanded and no other file is opened. Namespaces are
/// ignored.
/// </summary>
internal sealed class XmlFile
{
    public XmlFile(TextFile file)
    {
        Path = file.Path;
        try
        {
            CheckDepth(file);
            using XmlReader reader = Open(file);
            Root = XDocument.Load(reader, LoadOptions.SetLineInfo).Root!;
        }
        catch (XmlException fault)
        {
            string cause = fault.Message.Replace(
                $" Line {fault.LineNumber}, position {fault.LinePosition}.",
                "",
                StringComparison.Ordinal
            );
            string hint = file.Text.Contains("<!ENTITY", StringComparison.Ordinal)
                ? " Entities that a file defines are never resolved."
                : "";
            throw new InvalidInputException(
                $"line {Math.Max(1, fault.LineNumber)}, column {fault.LinePosition}",
                $"not valid XML: {Wording.Sentence(cause)}{hint}",
                Path,
                fault
            );
        }
    }

    public string Path { get; }

    public XElement Root { get; }

    public static IEnumerable<XElement> Children(XElement? parent, string name) =>
        parent?.Elements().Where(element => element.Name.LocalName == name) ?? [];

    public static IEnumerable<XElement> Below(XElement parent, string name) =>
        parent.Descendants().Where(element => element.Name.LocalName == name);

    public InvalidInputException Fault(IXmlLineInfo where, string cause) =>
        new($"line {where.LineNumber}, column {where.LinePosition}", cause, Path);

    /// <summary>The one child of this name, or null.</summary>
    public XElement? Child(XElement? parent, string name) =>
        Children(parent, name).Take(2).ToArray() switch
        {
            [_, var second] => throw Fault(second, $"this {parent!.Name.LocalName} has a second \"{name}\"; keep one"),
            var found => found.FirstOrDefault(),
        };

    public Field FieldAt(IXmlLineInfo where, string text) => new(text, cause => Fault(where, cause));

    /// <summary>The element's own text.</summary>
    public Field TextOf(XElement element) =>
        FieldAt(element, string.Concat(element.Nodes().OfType<XText>().Select(text => text.Value)).Trim());

    /// <summary>The attribute or the child of this name.</summary>
    public Field? Find(XElement? parent, string name) =>
        parent?.Attribute(name) is { } attribute ? FieldAt(attribute, attribute.Value)
        : Child(parent, name) is { } child ? TextOf(child)
        : null;

    public Field Required(XElement parent, string name) =>
        Find(parent, name) ?? throw Fault(parent, $"this {parent.Name.LocalName} has no \"{name}\"");

    private static XmlReader Open(TextFile file) =>
        XmlReader.Create(
            new StringReader(file.Text),
            new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null }
        );

    // Building a tree takes time with the square of its depth.
    private void CheckDepth(TextFile file)
    {
        using XmlReader reader = Open(file);
        while (reader.Read())
        {
            if (reader.Depth >= Limits.Nesting && reader.NodeType == XmlNodeType.Element)
            {
                throw Fault((IXmlLineInfo)reader, $"the element {Limits.TooDeep}");
            }
        }
    }
}
