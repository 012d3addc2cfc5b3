using System.Text.RegularExpressions;
using System.Xml.Linq;
using FastDufp.Cli.Tables;
using FastDufp.Model;

namespace FastDufp.Cli.Importers.Readers;

/// <summary>Tells a file's format from its content, since names such as .txt and .xml say little, and reads it.</summary>
internal static partial class SourceReader
{
    public static SourceFile ReadNetwork(string path, TableOptions options) => Read(path, options, TableReader.ReadLinks);

    public static SourceFile ReadDemands(string path, TableOptions options) => Read(path, options, TableReader.ReadDemands);

    public static bool IsJson(TextFile file) => JsonStart().IsMatch(file.Text);

    private static SourceFile Read(string path, TableOptions options, Func<TextFile, TableOptions, SourceFile> readTable)
    {
        TextFile file = TextFile.Read(path, options);
        SourceFile? source = XmlStart().IsMatch(file.Text) ? ReadXml(file, options)
            : IsJson(file) ? NodeLinkReader.Read(file, options)
            : SndlibStart().IsMatch(file.Text) ? SndlibTextReader.Read(file)
            : RepetitaStart().IsMatch(file.Text) ? RepetitaReader.Read(file)
            : GmlStart().IsMatch(file.Text) ? GmlReader.Read(file, options)
            : null;
        source?.Notes.AddRange(new[] { file.Note }.OfType<string>());
        return source ?? readTable(file, options);
    }

    private static SourceFile ReadXml(TextFile file, TableOptions options)
    {
        var xml = new XmlFile(file);
        XElement root = xml.Root;
        return root.Name.LocalName switch
        {
            "graphml" => GraphMlReader.Read(xml, options),
            "network" => SndlibXmlReader.Read(xml),
            var other => throw xml.Fault(root, $"the root element must be graphml (GraphML) or network (SNDlib), but is {Wording.Quote(other)}"),
        };
    }

    [GeneratedRegex(@"\A\s*<(\?xml|!|graphml|network)")]
    private static partial Regex XmlStart();

    [GeneratedRegex(@"\A\s*(\{|\[\s*\{|/[/*])")]
    private static partial Regex JsonStart();

    [GeneratedRegex(@"\A(?>\s+|#.*)*(\?SNDlib|(META|NODES|LINKS|DEMANDS)\s*\()")]
    private static partial Regex SndlibStart();

    [GeneratedRegex(@"\A(?>\s+|#.*)*(NODES|DEMANDS)[ \t]+[0-9]+[ \t]*(\n|\z)")]
    private static partial Regex RepetitaStart();

    [GeneratedRegex("""\A(?>\s+|#.*|(?!graph\b)\w+[ \t]+("[^"]*"|[0-9.]+))*graph\s*\[""", RegexOptions.IgnoreCase)]
    private static partial Regex GmlStart();
}
