using System.Text.RegularExpressions;
using FastDufp.Import.Readers;
using FastDufp.Import.Sources;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Import.Orbits;

/// <summary>Reads a file of orbital elements, whose format is told from its content, and a list of links.</summary>
internal static partial class OrbitFiles
{
    private const string Formats = "orbits are read from two-line elements, or from OMM as CSV, JSON or XML";

    private enum Format
    {
        Unknown,
        Xml,
        Json,
        TwoLine,
        Table,
    }

    /// <exception cref="InvalidInputException">A file cannot be read, or holds no satellite.</exception>
    public static OrbitImportResult Read(string path, string? links, ImportJob job)
    {
        var catalogue = new Catalogue(job.Cancellation);
        (string? Number, Satellite Satellite)[] satellites = InvalidInputException.Blaming(path, () =>
        {
            ReadInto(catalogue, TextFile.Read(path, job.Tables, (start, bytes) => CheckSize(start, bytes, job)), job);
            return catalogue.Finish();
        });
        if (satellites.Length == 0)
        {
            throw new InvalidInputException(null, $"holds no satellite; {Formats}", path);
        }

        List<string> warnings = [.. catalogue.Notes.Select(note => $"{path}: {note}")];
        var orbits = new OrbitOptions
        {
            Satellites = [.. satellites.Select(entry => entry.Satellite)],
            Links = links is null ? null : LinkTable.Read(links, satellites, job.Tables, warnings),
        };
        job.Tables.RequireObeyed();
        return new OrbitImportResult(orbits, warnings.AsReadOnly());
    }

    // A row of Space-Track's table holds its two lines as well, but never at the start of a line.
    private static Format FormatOf(TextFile file) =>
        file.Text.AsSpan().TrimStart() is ['<', ..] ? Format.Xml
        : SourceReader.IsJson(file) ? Format.Json
        : TwoLineReader.Holds(file) ? Format.TwoLine
        : TableHeading().IsMatch(file.Text) ? Format.Table
        : Format.Unknown;

    // These counts may fall short on odd spellings. The catalogue counts again.
    private static void CheckSize(TextFile start, ReadOnlySpan<byte> bytes, ImportJob job)
    {
        switch (FormatOf(start))
        {
            case Format.Xml:
                OrbitLimits.Size.Check(bytes.Count("MEAN_ANOMALY"u8) / 2, steps: 0);
                break;
            case Format.Json:
                OrbitLimits.Size.Check(bytes.Count("\"MEAN_ANOMALY\""u8), steps: 0);
                break;
            case Format.TwoLine:
                OrbitLimits.Size.Check(bytes.Count("\n2 "u8), steps: 0);
                break;
            case Format.Table:
                OmmReader.CountRows(start, bytes, job.Tables);
                break;
        }
    }

    private static void ReadInto(Catalogue catalogue, TextFile file, ImportJob job)
    {
        catalogue.Notes.AddRange(new[] { file.Note }.OfType<string>());
        var omm = new OmmReader(file, catalogue, job);
        switch (FormatOf(file))
        {
            case Format.Xml:
                omm.ReadXml();
                break;
            case Format.Json:
                omm.ReadJson();
                break;
            case Format.TwoLine:
                new TwoLineReader(file, catalogue).Read();
                break;
            case Format.Table:
                omm.ReadTable();
                break;
        }
    }

    // In OMM's layout of keys and values, which is not read, an equals sign follows.
    [GeneratedRegex(@"(ECCENTRICITY|INCLINATION)(?![ \t]*=)", RegexOptions.IgnoreCase)]
    private static partial Regex TableHeading();
}
