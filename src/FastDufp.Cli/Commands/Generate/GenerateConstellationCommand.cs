using System.CommandLine;
using FastDufp.Formats;
using FastDufp.Import;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Cli.Commands.Generate;

/// <summary><c>generate constellation</c>: from orbits and ground stations to an instance.</summary>
internal sealed class GenerateConstellationCommand
{
    private const int GapsShown = 10;
    private const double LeastAmount = 1e-9;
    private const double LargestAmount = 1e18;

    private static readonly ConstellationOptions Usual = new();

    private readonly CommandContext context;
    private readonly ShellFlags shellFlags;
    private readonly OrbitFlags orbitFlags;
    private readonly TableFlags tableFlags;
    private readonly Option<string?> stationFile = new("--stations")
    {
        Description = "A table of name, latitude, longitude and, if you like, weight and elevation.",
        HelpName = "FILE",
    };
    private readonly Option<int?> stationCount = Flags.Number(
        "--random-stations",
        "N",
        $"Without --stations: this many, spread under the orbits. Default: {Usual.RandomStations}.",
        2,
        100_000
    );
    private readonly Option<string?> demandFile = new("--demands")
    {
        Description = "A table of origin, destination, demand and, if you like, id and step.",
        HelpName = "FILE",
    };
    private readonly Option<DateOrder?> dateOrder = Flags.Choice<DateOrder>(
        "--date-order",
        "How to read 01/02/2026 in a table: day-first or month-first. Default: detected."
    );
    private readonly Option<int?> commodities = Flags.Number(
        "--commodities",
        "N",
        $"Without --demands: this many, drawn between the stations. Default: {Usual.Commodities}.",
        1,
        Limits.Commodities
    );
    private readonly Option<double?> meanDemand = Flags.Number(
        "--mean-demand",
        "X",
        "Their mean demand. Default: a load that the network can about carry.",
        LeastAmount,
        LargestAmount
    );
    private readonly Option<int?> steps = GenerateCommand.Steps(Usual.Steps);
    private readonly Option<double?> stepSeconds = Flags.Number(
        "--step-seconds",
        "SECONDS",
        $"The time between steps. Default: {Usual.StepSeconds}.",
        0.001,
        1e7
    );
    private readonly Option<double?> linkCapacity = Flags.Number(
        "--link-capacity",
        "X",
        $"Between satellites, each way. Default: {Usual.LinkCapacity}.",
        LeastAmount,
        LargestAmount
    );
    private readonly Option<double?> groundCapacity = Flags.Number(
        "--ground-capacity",
        "X",
        $"Between a station and a satellite, each way. Default: {Usual.GroundCapacity}.",
        LeastAmount,
        LargestAmount
    );
    private readonly Option<bool> delays = new("--delays")
    {
        Description = "Write each link's light delay at each step, in milliseconds.",
    };
    private readonly Option<double?> maxStretch = Flags.Number(
        "--max-stretch",
        "X",
        "Limit each commodity to X times its least delay at each step. Implies --delays.",
        1,
        Limits.Stretch
    );
    private readonly Option<int?> seed = GenerateCommand.Seed();
    private readonly Option<string?> output = GenerateCommand.Output();
    private readonly Option<bool> json = Flags.Json();

    private GenerateConstellationCommand(Command command, CommandContext context)
    {
        this.context = context;
        shellFlags = new ShellFlags(command);
        orbitFlags = new OrbitFlags(command);
        Array.ForEach<Option>(
            [
                stationFile,
                stationCount,
                demandFile,
                commodities,
                meanDemand,
                steps,
                stepSeconds,
                linkCapacity,
                groundCapacity,
                delays,
                maxStretch,
                seed,
                output,
                json,
                dateOrder,
            ],
            command.Add
        );
        tableFlags = new TableFlags(command);
    }

    public static Command Create(CommandContext context)
    {
        Command command = Flags.Command(
            "constellation",
            "Satellites in a Walker shell or on real orbits, ground stations, and traffic between them.",
            "generate constellation --preset kuiper --stations cities.csv -o shell.json.gz"
        );
        command.SetAction(new GenerateConstellationCommand(command, context).Run);
        return command;
    }

    private static void WriteCoverage(JsonLines lines, ConstellationResult made)
    {
        lines.List("coverageGaps", made.CoverageGaps, (item, gap) =>
        {
            item.WriteStartObject();
            item.WriteString("station", gap.Station);
            item.WriteNumber("steps", gap.Steps);
            item.WriteEndObject();
        });
        lines.Number("pausedCommodities", made.PausedCommodities);
        lines.Number("pausedSteps", made.PausedSteps);
    }

    private int Run(ParseResult parsed)
    {
        Flags.RefuseTogether(parsed, (stationFile, stationCount), (demandFile, commodities), (demandFile, meanDemand));
        string path = parsed.GetValue(output)!;
        Flags.CheckOutput(
            path,
            [parsed.GetValue(stationFile) ?? "", parsed.GetValue(demandFile) ?? "", .. orbitFlags.Files(parsed)]
        );
        ConstellationOptions options = OptionsOf(parsed);
        ConstellationResult made = Generator.Constellation(options, context.Cancellation);
        Warn(made.Warnings);
        WarnOfCoverage(made);
        return GenerateCommand.Save(context, made.Instance, path, parsed.GetValue(json), lines =>
        {
            if (options.Orbits is null)
            {
                lines.Number("orbitSeconds", options.Shell.OrbitSeconds);
            }

            WriteCoverage(lines, made);
        });
    }

    private ConstellationOptions OptionsOf(ParseResult parsed)
    {
        WalkerShell shell = shellFlags.Read(parsed);
        ReadOptions reading = tableFlags.ReadOptionsOf(parsed) with { DateOrder = parsed.GetValue(dateOrder) };

        // Each reader refuses a named column that it does not need, so each gets only its own.
        ILookup<bool, (string, string)> isOfOrbits = reading.Columns.ToLookup(column =>
            orbitFlags.ReadsColumn(parsed, column.Name)
        );
        OrbitOptions? orbits = orbitFlags.Read(
            parsed,
            shellFlags,
            reading with
            {
                Columns = [.. isOfOrbits[true]],
            },
            Warn,
            context.Cancellation
        );
        StationImportResult? ground = ReadTables(parsed, reading with { Columns = [.. isOfOrbits[false]] });
        int? wanted = parsed.GetValue(steps);
        if (ground?.Steps is { } stated && stated != (wanted ?? stated))
        {
            throw new UsageException(
                $"--steps is {wanted}, but {parsed.GetValue(demandFile)} has {Wording.Count(stated, "step")}; leave it out"
            );
        }

        return new ConstellationOptions
        {
            Shell = shell,
            Orbits = orbits,
            Stations = ground?.Stations ?? [],
            RandomStations = parsed.GetValue(stationCount) ?? Usual.RandomStations,
            Demands = ground?.Demands,
            Commodities = parsed.GetValue(commodities) ?? Usual.Commodities,
            MeanDemand = parsed.GetValue(meanDemand),
            Steps = ground?.Steps ?? wanted ?? Usual.Steps,
            StepSeconds = parsed.GetValue(stepSeconds) ?? Usual.StepSeconds,
            LinkCapacity = parsed.GetValue(linkCapacity) ?? Usual.LinkCapacity,
            GroundCapacity = parsed.GetValue(groundCapacity) ?? Usual.GroundCapacity,
            Delays = parsed.GetValue(delays),
            MaxStretch = parsed.GetValue(maxStretch),
            Seed = parsed.GetValue(seed) ?? Usual.Seed,
        };
    }

    private StationImportResult? ReadTables(ParseResult parsed, ReadOptions reading)
    {
        string? demands = parsed.GetValue(demandFile);
        if (parsed.GetValue(stationFile) is not { } stations)
        {
            // With no file to read, a named column fits none.
            (tableFlags.Read(parsed) with { Named = new NamedColumns(reading.Columns) }).RequireObeyed();
            return demands is null ? null : throw new UsageException("--demands needs --stations, whose names it uses");
        }

        StationImportResult ground = Importer.ImportStations(stations, demands, reading, context.Cancellation);
        Warn(ground.Warnings);
        return ground;
    }

    private void Warn(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            context.Mention($"warning: {FlagWording.Of(warning)}{Environment.NewLine}");
        }
    }

    private void WarnOfCoverage(ConstellationResult made)
    {
        if (made.CoverageGaps.Count > 0)
        {
            IEnumerable<string> shown = made
                .CoverageGaps.Take(GapsShown)
                .Select(gap => $"{Wording.Quote(gap.Station)} ({gap.Steps} of {made.Instance.Steps} steps)");
            string rest =
                made.CoverageGaps.Count > GapsShown
                    ? $", and {made.CoverageGaps.Count - GapsShown} more that --json lists"
                    : "";
            context.Error.WriteLine($"warning: no satellite is in sight of {string.Join(", ", shown)}{rest}");
        }

        if (made.PausedCommodities > 0)
        {
            context.Error.WriteLine(
                $"warning: {Wording.Count(made.PausedCommodities, "commodity", "commodities")} paused while no path joins their stations, for {Wording.Count(made.PausedSteps, "step")} in all"
            );
        }
    }
}
