using FastDufp.Model;
using FastDufp.Running;

namespace FastDufp.Formulations;

/// <summary>The part of a leg's demand that follows one sequence of paths.</summary>
/// <param name="Paths">One for each step of the leg. Nobody changes them.</param>
/// <param name="Weight">Above 0, and at most 1.</param>
internal readonly record struct Share(int[] Paths, double Weight);

/// <summary>A formulation's linear relaxation, as rounding sees it. Paths are named by the store that it was made with.</summary>
internal interface IRelaxation
{
    /// <summary>Solves it as it is now. False when the budget or rounding errors stop that, and an older solution stays.</summary>
    bool Solve(Budget budget);

    /// <summary>How the last solution spreads the leg, as far as that agrees with what is fixed. Empty before there is any solution.</summary>
    List<Share> SharesOf(int leg);

    /// <summary>Holds the leg to <paramref name="paths"/> over its first steps. They come from one of its shares.</summary>
    void Fix(int leg, ReadOnlySpan<int> paths);
}

/// <summary>A relaxation that knows only some of its columns, and is given more.</summary>
internal interface IMaster : IRelaxation
{
    /// <summary>Of the last solution, with forced changes and the hop cost; null before the first.</summary>
    double? Objective { get; }

    /// <summary>By cell, from the last solution; fit for a certificate.</summary>
    double[] Prices { get; }

    /// <summary>By step: the next solves get overflow for no more than this, so no price exceeds it. Infinite at first.</summary>
    double[] PriceCeilings { get; }

    /// <summary>The leg's sequence with the largest share. Under <see cref="Prices"/>, none that the master knows is cheaper.</summary>
    int[] MainSequenceOf(int leg);

    /// <summary>Lets the leg use a sequence; false if it already can. Each leg needs one before the first solve.</summary>
    bool Add(int leg, ReadOnlySpan<int> paths);

    /// <summary>Forgets each column that the last solution can spare, with the given probability.</summary>
    void Drop(double probability, SeededRandom random);
}
