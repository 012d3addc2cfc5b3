using System.Text.RegularExpressions;
using System.Xml.Linq;
using FastDufp.Import.Sources;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Import.Readers;

/// <summary>
/// Tells a file's format from its content, since names such as .txt and .xml say little, and reads it.
/// </summary>
internal static partial class SourceReader
{
    private enum Format
    {
        Xml,
        NodeLink,
        Sndlib,
        Repetita,
        Gml,
        Dot,
        Ion,
        Table,
    }

    public static SourceFile ReadNetwork(ImportJob job)
    {
        TextFile file = TextFile.Read(
            job.Options.Network,
            job.TablesOn("link", "network", "topology", "edge", "arc", "contact"),
            (start, bytes) =>
            {
                if (!CheckGraph(start, bytes, job))
                {
                    TableCensus.CheckLinks(start, bytes, job);
                }
            }
        );
        return ReadGraph(file, job) ?? TableReader.ReadLinks(file, job);
    }

    /// <param name="path">The file.</param>
    /// <param name="job">The user's options.</param>
    /// <param name="nodes">The network's, without which a matrix needs headings.</param>
    /// <param name="stepsBefore">The matrices in the lines of earlier files.</param>
    public static SourceFile ReadDemands(string path, ImportJob job, MatrixNodes? nodes = null, int stepsBefore = 0)
    {
        TextFile file = TextFile.Read(
            path,
            job.TablesOn("demand", "traffic", "flow", "matrix", "trafficmatrix"),
            (start, bytes) =>
            {
                if (!CheckGraph(start, bytes, job))
                {
                    TableCensus.CheckDemands(start, bytes, job, nodes);
                }
            }
        );
        return ReadGraph(file, job)
            ?? (
                MatrixLayout.Detect(file, job, nodes) is { } matrix
                    ? new MatrixReader(file, matrix, job).Read(nodes, stepsBefore)
                    : TableReader.ReadDemands(file, job)
            );
    }

    public static bool IsJson(TextFile file) => JsonStart().IsMatch(file.Text);

    private static Format FormatOf(TextFile file) =>
        XmlStart().IsMatch(file.Text) ? Format.Xml
        : DotStart().IsMatch(file.Text) ? Format.Dot
        : IsJson(file) ? Format.NodeLink
        : SndlibStart().IsMatch(file.Text) ? Format.Sndlib
        : RepetitaStart().IsMatch(file.Text) ? Format.Repetita
        : GmlStart().IsMatch(file.Text) ? Format.Gml
        : IonCommand().IsMatch(file.Text) ? Format.Ion
        : Format.Table;

    /// <summary>Null for a table.</summary>
    private static SourceFile? ReadGraph(TextFile file, ImportJob job)
    {
        SourceFile? source = FormatOf(file) switch
        {
            Format.Xml => ReadXml(file, job),
            Format.NodeLink => NodeLinkReader.Read(file, job),
            Format.Sndlib => SndlibTextReader.Read(file, job),
            Format.Repetita => RepetitaReader.Read(file, job),
            Format.Gml => GmlReader.Read(file, job),
            Format.Dot => new DotReader(file, job).Read(),
            Format.Ion => new IonReader(file, job).Read(),
            _ => null,
        };
        source?.Notes.AddRange(new[] { file.Note }.OfType<string>());
        return source;
    }

    /// <summary>False for a table.</summary>
    private static bool CheckGraph(TextFile start, ReadOnlySpan<byte> bytes, ImportJob job)
    {
        var graph = new GraphCensus(bytes, job.Options.Steps ?? 0);
        switch (FormatOf(start))
        {
            case Format.Xml:
                graph.CheckXml();
                break;
            case Format.NodeLink:
                graph.CheckNodeLink();
                break;
            case Format.Sndlib or Format.Repetita:
                graph.CheckSections();
                break;
            case Format.Gml:
                graph.CheckGml();
                break;
            case Format.Ion:
                graph.CheckCommands();
                break;
            case Format.Dot:
                graph.CheckDot();
                break;
            default:
                return false;
        }

        return true;
    }

    private static SourceFile ReadXml(TextFile file, ImportJob job)
    {
        var xml = new XmlFile(file);
        XElement root = xml.Root;
        return root.Name.LocalName switch
        {
            "graphml" => GraphMlReader.Read(xml, job),
            "network" => SndlibXmlReader.Read(xml, job),
            var other => throw xml.Fault(
                root,
                $"the root element must be graphml (GraphML) or network (SNDlib), but is {Wording.Quote(other)}"
            ),
        };
    }

    [GeneratedRegex(
        @"^(?>[ \t]*)a[ \t]+(contact|range)[ \t]+[-+0-9]",
        RegexOptions.Multiline | RegexOptions.IgnoreCase
    )]
    private static partial Regex IonCommand();

    [GeneratedRegex(
        """\A(?>(?>\s+|#.*|//.*|/\*[\s\S]*?\*/)*)(strict\s+)?(di)?graph\b(?>\s*)(?>"[^"]*"|[\w.-]+)?\s*\{""",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex DotStart();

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
