using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using FastDufp.Import;
using FastDufp.Model;

namespace FastDufp.Cli.Commands.Generate;

/// <summary>The flags for real satellites: their file, which of them fly, when, and how they are linked.</summary>
internal sealed class OrbitFlags
{
    private static readonly OrbitOptions Usual = new() { Satellites = [] };

    private static readonly string[] TimeFormats =
    [
        "yyyy-MM-ddK",
        "yyyy-MM-dd'T'HH:mmK",
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK",
        "yyyyMMdd'T'HHmmss.FFFFFFFK",
    ];

    private readonly Option<string?> orbitFile = new("--orbits")
    {
        Description = "Real satellites in place of a shell: two-line elements, or OMM as CSV, JSON or XML.",
        HelpName = "FILE",
    };
    private readonly Option<DateTimeOffset?> start = new("--start")
    {
        Description = "With --orbits: the time of step 1, in ISO 8601 and UTC. Default: the newest epoch.",
        HelpName = "TIME",
        CustomParser = TimeOf,
    };
    private readonly Option<double?> minAltitude = Bound("--min-altitude", "KM", "a lower mean altitude", 100_000);
    private readonly Option<double?> maxAltitude = Bound("--max-altitude", "KM", "a higher mean altitude", 100_000);
    private readonly Option<double?> minInclination = Bound("--min-inclination", "DEGREES", "a lower inclination", 180);
    private readonly Option<double?> maxInclination = Bound(
        "--max-inclination",
        "DEGREES",
        "a higher inclination",
        180
    );
    private readonly Option<int?> terminals = Flags.Number(
        "--terminals",
        "N",
        $"With --orbits: the most links from a satellite to others. Default: {Usual.Terminals}.",
        0,
        16
    );
    private readonly Option<double?> linkRange = Flags.Number(
        "--link-range",
        "KM",
        $"With --orbits: the longest such link. Default: {Usual.LinkRange}.",
        1.0,
        100_000.0
    );
    private readonly Option<string?> linkFile = new("--links")
    {
        Description = "With --orbits: your own links between satellites, a table of from and to.",
        HelpName = "FILE",
    };

    public OrbitFlags(Command command) => Array.ForEach<Option>([orbitFile, .. Dependent], command.Add);

    private Option[] Dependent =>
        [start, minAltitude, maxAltitude, minInclination, maxInclination, terminals, linkRange, linkFile];

    /// <summary>The files that are read; empty where a flag is not given.</summary>
    public string[] Files(ParseResult parsed) => [parsed.GetValue(orbitFile) ?? "", parsed.GetValue(linkFile) ?? ""];

    /// <summary>Whether <c>--column</c> with this name is meant for one of those files.</summary>
    public bool ReadsColumn(ParseResult parsed, string name) =>
        (parsed.IsGiven(orbitFile) && Omm.KeywordOf(name) is not null)
        || (parsed.IsGiven(linkFile) && name.ToUpperInvariant() is "FROM" or "TO");

    /// <summary>Null without <c>--orbits</c>.</summary>
    public OrbitOptions? Read(
        ParseResult parsed,
        ShellFlags shell,
        ReadOptions reading,
        Action<IEnumerable<string>> warn,
        CancellationToken cancellation
    )
    {
        if (parsed.GetValue(orbitFile) is not { } path)
        {
            return Array.Find(Dependent, parsed.IsGiven) is { } flag
                ? throw new UsageException($"{flag.Name} needs --orbits")
                : null;
        }

        if (Array.Find(shell.OfWalkerAlone, parsed.IsGiven) is { } walker)
        {
            throw new UsageException(
                $"{walker.Name} shapes a Walker shell, and cannot be used with --orbits; "
                    + "choose satellites by --min-altitude, --max-altitude, --min-inclination and --max-inclination"
            );
        }

        Flags.RefuseTogether(parsed, (linkFile, terminals), (linkFile, linkRange));
        OrbitImportResult read = Importer.ImportOrbits(path, parsed.GetValue(linkFile), reading, cancellation);
        warn(read.Warnings);
        return read.Orbits with
        {
            Start = parsed.GetValue(start),
            MinAltitude = parsed.GetValue(minAltitude),
            MaxAltitude = parsed.GetValue(maxAltitude),
            MinInclination = parsed.GetValue(minInclination),
            MaxInclination = parsed.GetValue(maxInclination),
            Mask = shell.MaskOf(parsed) ?? Usual.Mask,
            Terminals = parsed.GetValue(terminals) ?? Usual.Terminals,
            LinkRange = parsed.GetValue(linkRange) ?? Usual.LinkRange,
        };
    }

    private static Option<double?> Bound(string name, string unit, string what, double most) =>
        Flags.Number(name, unit, $"With --orbits: leave out satellites of {what}.", 0, most);

    private static DateTimeOffset? TimeOf(ArgumentResult result)
    {
        string text = result.Tokens[0].Value;
        if (
            DateTimeOffset.TryParseExact(
                text.Trim().ToUpperInvariant().Replace(' ', 'T'),
                TimeFormats,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal,
                out DateTimeOffset time
            ) && OrbitLimits.IsInYears(time)
        )
        {
            return time;
        }

        result.AddError(
            $"--start must be a time {OrbitLimits.Years}, such as 2026-05-30T12:00:00Z, but is {Wording.Quote(text)}."
        );
        return null;
    }
}
