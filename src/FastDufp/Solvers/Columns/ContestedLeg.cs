using FastDufp.Pricing.Selective;

namespace FastDufp.Solvers.Columns;

/// <summary>
/// A leg that the master has had to look at. It has a row only while it has a second sequence or a restriction.
/// </summary>
internal sealed class ContestedLeg(Sequence baseSequence)
{
    public int Index => Base.Leg;

    public Sequence Base { get; } = baseSequence;

    /// <summary>The base, and then those that have a column.</summary>
    public List<Sequence> Sequences { get; } = [baseSequence];

    /// <summary>Holds the shares of its columns to one in all.</summary>
    public Slot? Row { get; set; }

    /// <summary>The sequence with the largest share in the last solution.</summary>
    public Sequence Main { get; set; } = baseSequence;

    public List<Restriction> Restrictions { get; } = [];

    /// <summary>The cuts in which it has a weight.</summary>
    public List<(CoverCut Cut, double Weight)> Cuts { get; } = [];

    /// <summary>Its restrictions and the prices of its cuts, as pricing reads them.</summary>
    public LegTerms Terms { get; } = new();
}
