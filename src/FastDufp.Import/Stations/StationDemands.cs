using FastDufp.Import.Building;
using FastDufp.Import.Readers;
using FastDufp.Import.Sources;
using FastDufp.Import.Times;
using FastDufp.Model;

namespace FastDufp.Import.Stations;

/// <summary>A user's traffic between ground stations, read like any other file of demands.</summary>
internal static class StationDemands
{
    /// <exception cref="InvalidInputException">A row cannot be read, or names no station.</exception>
    public static StationImportResult AddTo(StationImportResult ground, string path, ImportJob job)
    {
        SourceFile file = SourceReader.ReadDemands(path, job);
        if (file.Demands.Count == 0)
        {
            throw new InvalidInputException(null, "holds no demands", path);
        }

        var timeline = new Timeline(file.Demands.Select(entry => entry.Step).OfType<Field>(), job);
        var assembler = new FlowAssembler(NamesOf(ground.Stations, job.Options.Network), timeline, job.Options);
        if (assembler.Add([file], ofLinks: null) is { } unit)
        {
            file.Notes.Add(
                $"the demands are in {unit}, so ConstellationOptions.LinkCapacity "
                    + "and ConstellationOptions.GroundCapacity are taken to be too"
            );
        }

        return new StationImportResult(ground.Stations)
        {
            Demands = [.. assembler.Flows().Select(flow => BetweenTwoStations(flow.ToCommodity(), path))],
            Steps = timeline.Labels.Count > 0 ? timeline.Labels.Count : null,
            Warnings = [.. ground.Warnings, .. file.Notes.Concat(timeline.Notes).Select(note => $"{path}: {note}")],
        };
    }

    private static NodeNames NamesOf(IEnumerable<GroundStation> stations, string path)
    {
        var list = new SourceFile(path, "table");
        list.Nodes.AddRange(stations.Select(station => new NodeEntry(Field.At(station.Name, path, null))));
        return new NodeNames(list);
    }

    private static CommodityInfo BetweenTwoStations(CommodityInfo commodity, string path) =>
        commodity.Origin.IsConstant && commodity.Destination.IsConstant
            ? commodity
            : throw new InvalidInputException(
                null,
                $"the commodity {Wording.Quote(commodity.Id)} has other stations at other steps; give each pair of stations its own id",
                path
            );
}
