using FastDufp.Cli.Importers;
using FastDufp.Cli.Importers.Readers;
using FastDufp.Generators.Constellations;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Cli.Commands.Generate;

/// <summary>A user's traffic between ground stations, read as <c>import</c> reads it.</summary>
/// <param name="Traffic">The commodities.</param>
/// <param name="Steps">The steps that the file has; null when its demands hold for all.</param>
internal sealed record StationDemands(StationTraffic[] Traffic, int? Steps)
{
    /// <exception cref="InvalidInputException">A row cannot be read, or names no station.</exception>
    public static StationDemands Read(string path, string stationPath, GroundStation[] stations, TableOptions options, CommandContext context)
    {
        var settings = new ImportSettings(stationPath) { Tables = options };
        SourceFile file = SourceReader.ReadDemands(path, settings);
        if (file.Demands.Count == 0)
        {
            throw new InvalidInputException(null, "holds no demands", path);
        }

        var stationList = new SourceFile(stationPath, "table");
        stationList.Nodes.AddRange(stations.Select(station => new NodeEntry(Field.At(station.Name, stationPath, null))));
        var names = new NodeNames(stationList);
        var timeline = new Timeline(file.Demands.Select(entry => entry.Step).OfType<Field>(), options);
        var assembler = new FlowAssembler(names, timeline, settings);
        if (assembler.Add([file], ofLinks: null) is { } unit)
        {
            file.Notes.Add($"the demands are in {unit}, so --link-capacity and --ground-capacity are taken to be too");
        }

        context.Warn(path, [.. file.Notes, .. timeline.Notes]);

        Dictionary<string, int> indexOf = names.All.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        StationTraffic[] traffic = [.. assembler.Flows().Select(flow => flow.Origin.List is null && flow.Destination.List is null
            ? new StationTraffic(flow.Id, indexOf[flow.Origin[0]!], indexOf[flow.Destination[0]!], flow.Demand)
            : throw new InvalidInputException(null, $"the commodity {Wording.Quote(flow.Id)} has other stations at other steps; give each pair of stations its own id", path))];
        return new StationDemands(traffic, timeline.Labels.Count > 0 ? timeline.Labels.Count : null);
    }
}
