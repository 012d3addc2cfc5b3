using System.CommandLine;
using FastDufp.Formats;
using FastDufp.Generators.Constellations;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Cli.Commands.Generate;

/// <summary><c>generate constellation</c>: from orbits and ground stations to an instance.</summary>
internal sealed class GenerateConstellationCommand
{
    private const int UsualStations = 100;
    private const int UsualCommodities = 10_000;
    private const int GapsShown = 10;
    private const double LeastAmount = 1e-9;
    private const double LargestAmount = 1e18;

    private static readonly Constellation Usual = new(WalkerShell.Presets["starlink"], []);

    private readonly CommandContext context;
    private readonly ShellFlags shellFlags;
    private readonly TableFlags tableFlags;
    private readonly Option<string?> stationFile = new("--stations") { Description = "A table of name, latitude, longitude and, if you like, weight.", HelpName = "FILE" };
    private readonly Option<int?> stationCount = Flags.Number("--random-stations", "N", $"Without --stations: this many, spread under the orbits. Default: {UsualStations}.", 2, 100_000);
    private readonly Option<string?> demandFile = new("--demands") { Description = "A table of origin, destination, demand and, if you like, id and step.", HelpName = "FILE" };
    private readonly Option<DateOrder?> dateOrder = Flags.Choice<DateOrder>("--date-order", "How to read 01/02/2026 in its step column: day-first or month-first. Default: detected.");
    private readonly Option<int?> commodities = Flags.Number("--commodities", "N", $"Without --demands: this many, drawn between the stations. Default: {UsualCommodities}.", 1, Limits.Commodities);
    private readonly Option<double?> meanDemand = Flags.Number("--mean-demand", "X", "Their mean demand. Default: a load that the network can about carry.", LeastAmount, LargestAmount);
    private readonly Option<int?> steps = GenerateCommand.Steps(Usual.Steps);
    private readonly Option<double?> stepSeconds = Flags.Number("--step-seconds", "SECONDS", $"The time between steps. Default: {Usual.StepSeconds}.", 0.001, 1e7);
    private readonly Option<double?> linkCapacity = Flags.Number("--link-capacity", "X", $"Between satellites, each way. Default: {Usual.LinkCapacity}.", LeastAmount, LargestAmount);
    private readonly Option<double?> groundCapacity = Flags.Number("--ground-capacity", "X", $"Between a station and a satellite, each way. Default: {Usual.GroundCapacity}.", LeastAmount, LargestAmount);
    private readonly Option<int?> seed = GenerateCommand.Seed();
    private readonly Option<string?> output = GenerateCommand.Output();
    private readonly Option<bool> json = Flags.Json();

    private GenerateConstellationCommand(Command command, CommandContext context)
    {
        this.context = context;
        shellFlags = new ShellFlags(command);
        Array.ForEach<Option>(
            [stationFile, stationCount, demandFile, commodities, meanDemand, steps, stepSeconds, linkCapacity, groundCapacity, seed, output, json, dateOrder], command.Add);
        tableFlags = new TableFlags(command);
    }

    public static Command Create(CommandContext context)
    {
        Command command = Flags.Command(
            "constellation", "A Walker shell of satellites, ground stations, and traffic between them.", "generate constellation --preset kuiper --stations cities.csv -o shell.json.gz");
        command.SetAction(new GenerateConstellationCommand(command, context).Run);
        return command;
    }

    private static void WriteCoverage(JsonLines lines, GeneratedConstellation made)
    {
        lines.List("coverageGaps", made.Gaps, (item, gap) =>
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
        string? stationPath = parsed.GetValue(stationFile), demandPath = parsed.GetValue(demandFile);
        Flags.CheckOutput(path, stationPath ?? "", demandPath ?? "");

        var random = new SeededRandom(parsed.GetValue(seed) ?? 0);
        WalkerShell shell = shellFlags.Read(parsed);
        TableOptions tables = tableFlags.Read(parsed) with { DateOrder = parsed.GetValue(dateOrder) };
        GroundStation[] stations = stationPath is null
            ? TrafficModel.Stations(parsed.GetValue(stationCount) ?? UsualStations, shell, random)
            : StationTable.Read(stationPath, tables, context);
        StationDemands? demands = demandPath is null ? null
            : StationDemands.Read(demandPath, stationPath ?? throw new UsageException("--demands needs --stations, whose names it uses"), stations, tables, context);
        tables.RequireObeyed();
        if (demands?.Steps is { } stated && stated != (parsed.GetValue(steps) ?? stated))
        {
            throw new UsageException($"--steps is {parsed.GetValue(steps)}, but {demandPath} has {Wording.Count(stated, "step")}; leave it out");
        }

        var constellation = new Constellation(shell, stations)
        {
            Name = $"walker-{EnumNames.Of(shell.Pattern)}-{shell.Planes}x{shell.PerPlane}",
            Steps = demands?.Steps ?? parsed.GetValue(steps) ?? Usual.Steps,
            StepSeconds = parsed.GetValue(stepSeconds) ?? Usual.StepSeconds,
            LinkCapacity = parsed.GetValue(linkCapacity) ?? Usual.LinkCapacity,
            GroundCapacity = parsed.GetValue(groundCapacity) ?? Usual.GroundCapacity,
        };
        int count = demands?.Traffic.Length ?? parsed.GetValue(commodities) ?? UsualCommodities;
        SizeLimit.Commodities.Check(count, constellation.Steps);
        var generator = new ConstellationGenerator(constellation, context.Cancellation);
        StationTraffic[] traffic = demands?.Traffic
            ?? TrafficModel.Demands(constellation, generator.Skies, count, parsed.GetValue(meanDemand), random);
        GeneratedConstellation made = generator.Generate(traffic);
        WarnOfCoverage(made);
        return GenerateCommand.Save(context, made.Instance, path, parsed.GetValue(json), lines =>
        {
            lines.Number("orbitSeconds", shell.Period);
            WriteCoverage(lines, made);
        });
    }

    private void WarnOfCoverage(GeneratedConstellation made)
    {
        if (made.Gaps.Count > 0)
        {
            IEnumerable<string> shown = made.Gaps.Take(GapsShown).Select(gap => $"{Wording.Quote(gap.Station)} ({gap.Steps} of {made.Instance.Steps} steps)");
            string rest = made.Gaps.Count > GapsShown ? $", and {made.Gaps.Count - GapsShown} more that --json lists" : "";
            context.Error.WriteLine($"warning: no satellite is in sight of {string.Join(", ", shown)}{rest}");
        }

        if (made.PausedCommodities > 0)
        {
            context.Error.WriteLine(
                $"warning: {Wording.Count(made.PausedCommodities, "commodity", "commodities")} paused while no path joins their stations, for {Wording.Count(made.PausedSteps, "step")} in all");
        }
    }
}
