using System.CommandLine;
using FastDufp.Formats;
using FastDufp.Import;
using FastDufp.Model;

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
    private readonly TableFlags tableFlags;
    private readonly Option<string?> stationFile = new("--stations")
    {
        Description = "A table of name, latitude, longitude and, if you like, weight.",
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
        "How to read 01/02/2026 in its step column: day-first or month-first. Default: detected."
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
    private readonly Option<int?> seed = GenerateCommand.Seed();
    private readonly Option<string?> output = GenerateCommand.Output();
    private readonly Option<bool> json = Flags.Json();

    private GenerateConstellationCommand(Command command, CommandContext context)
    {
        this.context = context;
        shellFlags = new ShellFlags(command);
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
            "A Walker shell of satellites, ground stations, and traffic between them.",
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
        Flags.CheckOutput(path, parsed.GetValue(stationFile) ?? "", parsed.GetValue(demandFile) ?? "");
        ConstellationOptions options = OptionsOf(parsed);
        ConstellationResult made = Generator.Constellation(options, context.Cancellation);
        WarnOfCoverage(made);
        return GenerateCommand.Save(context, made.Instance, path, parsed.GetValue(json), lines =>
        {
            lines.Number("orbitSeconds", options.Shell.OrbitSeconds);
            WriteCoverage(lines, made);
        });
    }

    private ConstellationOptions OptionsOf(ParseResult parsed)
    {
        WalkerShell shell = shellFlags.Read(parsed);
        StationImportResult? ground = ReadTables(parsed);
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
            Stations = ground?.Stations ?? [],
            RandomStations = parsed.GetValue(stationCount) ?? Usual.RandomStations,
            Demands = ground?.Demands,
            Commodities = parsed.GetValue(commodities) ?? Usual.Commodities,
            MeanDemand = parsed.GetValue(meanDemand),
            Steps = ground?.Steps ?? wanted ?? Usual.Steps,
            StepSeconds = parsed.GetValue(stepSeconds) ?? Usual.StepSeconds,
            LinkCapacity = parsed.GetValue(linkCapacity) ?? Usual.LinkCapacity,
            GroundCapacity = parsed.GetValue(groundCapacity) ?? Usual.GroundCapacity,
            Seed = parsed.GetValue(seed) ?? Usual.Seed,
        };
    }

    private StationImportResult? ReadTables(ParseResult parsed)
    {
        string? demands = parsed.GetValue(demandFile);
        if (parsed.GetValue(stationFile) is not { } stations)
        {
            // With no file to read, a named column fits none.
            tableFlags.Read(parsed).RequireObeyed();
            return demands is null ? null : throw new UsageException("--demands needs --stations, whose names it uses");
        }

        ReadOptions reading = tableFlags.ReadOptionsOf(parsed) with { DateOrder = parsed.GetValue(dateOrder) };
        StationImportResult ground = Importer.ImportStations(stations, demands, reading, context.Cancellation);
        foreach (string warning in ground.Warnings)
        {
            context.Mention($"warning: {FlagWording.Of(warning)}{Environment.NewLine}");
        }

        return ground;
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
