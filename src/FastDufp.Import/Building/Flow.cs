using FastDufp.Import.Sources;

namespace FastDufp.Import.Building;

/// <summary>A commodity on its way into the instance, which may yet be given a current route.</summary>
/// <param name="commodity">All but that route.</param>
/// <param name="firstEnds">Its endpoints at the first step where it is active.</param>
internal sealed class Flow(CommodityInfo commodity, (string Origin, string Destination) firstEnds)
{
    public string Id => commodity.Id;

    public Series Demand => commodity.Demand;

    public (string Origin, string Destination) FirstEnds => firstEnds;

    /// <summary>What its rows state, for all steps or for each; empty when they state nothing.</summary>
    public IReadOnlyList<FlowRules?> Rules { get; init; } = [];

    /// <summary>How those rules refer to nodes.</summary>
    public NodeReference RefersBy { get; init; }

    public string[]? InitialPath { get; set; }

    public int[]? InitialArcs { get; set; }

    public static string IdOf(string origin, string destination) => $"{origin}->{destination}";

    public CommodityInfo ToCommodity() => commodity with { InitialPath = InitialPath, InitialArcs = InitialArcs };
}
