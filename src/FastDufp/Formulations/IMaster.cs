using FastDufp.Model;

namespace FastDufp.Formulations;

/// <summary>A relaxation that knows only some of its columns, and is given more.</summary>
internal interface IMaster : IRelaxation
{
    /// <summary>Of the last solution, with forced changes and the hop cost; null before the first.</summary>
    double? Objective { get; }

    /// <summary>By cell, from the last solution; fit for a certificate.</summary>
    double[] Prices { get; }

    /// <summary>
    /// By step: the next solves get overflow for no more than this, so no price exceeds it. Infinite at first.
    /// </summary>
    double[] PriceCeilings { get; }

    /// <summary>
    /// The leg's sequence with the largest share. Under <see cref="Prices"/>, none that the master knows is cheaper.
    /// </summary>
    int[] MainSequenceOf(int leg);

    /// <summary>
    /// Lets the leg use a sequence; false if it already can. Each leg needs one before the first solve.
    /// </summary>
    bool Add(int leg, ReadOnlySpan<int> paths);

    /// <summary>Forgets each column that the last solution can spare, with the given probability.</summary>
    void Drop(double probability, SeededRandom random);
}
