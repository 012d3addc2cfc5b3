using FastDufp.Import.Sources;

namespace FastDufp.Import.Building;

/// <summary>A row of the network's file, with the names of its ends.</summary>
internal sealed record Link(string From, string To, LinkEntry Entry)
{
    public string Title => $"{From} - {To}";

    public (string, string) Ends(bool sharedBothWays) =>
        sharedBothWays && string.CompareOrdinal(From, To) > 0 ? (To, From) : (From, To);
}

/// <summary>One link through all steps.</summary>
/// <param name="Rows">The rows that describe it.</param>
/// <param name="Capacity">Null where it is absent.</param>
/// <param name="Delays">In milliseconds, one for all steps or one a step; NaN where the file states none.</param>
internal sealed record Track(IReadOnlyList<Link> Rows, Series Capacity, double[] Delays)
{
    public Link Link => Rows[0];
}
