using System.CommandLine;

namespace FastDufp.Cli.Commands.Generate;

/// <summary>The flags that describe the orbits: a preset, and whatever differs from it.</summary>
internal sealed class ShellFlags
{
    private const string UsualPreset = "starlink";

    private static readonly Dictionary<string, WalkerShell> Presets = new()
    {
        [UsualPreset] = WalkerShell.Starlink,
        ["kuiper"] = WalkerShell.Kuiper,
        ["telesat"] = WalkerShell.Telesat,
    };

    private readonly Option<string?> preset = new Option<string?>("--preset")
    {
        Description = $"The shell that the other flags change. Default: {UsualPreset}.",
    }.AcceptOnlyFromAmong([.. Presets.Keys]);

    private readonly Option<WalkerPattern?> pattern = Flags.Choice<WalkerPattern>(
        "--pattern",
        "delta: planes over 360 degrees. star: over 180, with no links across the seam."
    );
    private readonly Option<int?> planes = Flags.Number("--planes", "N", "Orbital planes.", 1, 1000);
    private readonly Option<int?> perPlane = Flags.Number("--per-plane", "N", "Satellites in each plane.", 1, 1000);
    private readonly Option<int?> phasing = Flags.Number(
        "--phasing",
        "F",
        "Walker's phasing, below the number of planes. Default: half of them.",
        0,
        999
    );
    private readonly Option<double?> inclination = Flags.Number(
        "--inclination",
        "DEGREES",
        "Of the orbits.",
        0.0,
        180.0
    );
    private readonly Option<double?> altitude = Flags.Number("--altitude", "KM", "Of the orbits.", 100.0, 100_000.0);
    private readonly Option<double?> mask = Flags.Number(
        "--mask",
        "DEGREES",
        "The least elevation at which a station uses a satellite. Default: the preset's, or 25 with --orbits.",
        0.0,
        90.0
    );
    private readonly Option<double?> polarCutoff = Flags.Number(
        "--polar-cutoff",
        "DEGREES",
        "Links between planes are off beyond this latitude. Default: 75.",
        0.0,
        90.0
    );

    public ShellFlags(Command command) =>
        Array.ForEach<Option>(
            [preset, pattern, planes, perPlane, phasing, inclination, altitude, mask, polarCutoff],
            command.Add
        );

    public Option[] OfWalkerAlone => [preset, pattern, planes, perPlane, phasing, inclination, altitude, polarCutoff];

    public double? MaskOf(ParseResult parsed) => parsed.GetValue(mask);

    public WalkerShell Read(ParseResult parsed)
    {
        WalkerShell usual = Presets[parsed.GetValue(preset) ?? UsualPreset];
        var shell = new WalkerShell
        {
            Planes = parsed.GetValue(planes) ?? usual.Planes,
            PerPlane = parsed.GetValue(perPlane) ?? usual.PerPlane,
            Inclination = parsed.GetValue(inclination) ?? usual.Inclination,
            Altitude = parsed.GetValue(altitude) ?? usual.Altitude,
            Mask = parsed.GetValue(mask) ?? usual.Mask,
            Pattern = parsed.GetValue(pattern) ?? usual.Pattern,
            Phasing = parsed.GetValue(phasing),
            PolarCutoff = parsed.GetValue(polarCutoff) ?? usual.PolarCutoff,
        };
        return shell.Phasing >= shell.Planes
            ? throw new UsageException(
                $"--phasing must be below the number of planes, {shell.Planes}, but is {shell.Phasing}"
            )
            : shell;
    }
}
