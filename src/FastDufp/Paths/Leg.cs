using FastDufp.Model;

namespace FastDufp.Paths;

/// <summary>
/// The steps over which a commodity stays active with the same origin and destination. Whether a change is paid between two
/// legs does not depend on the plan, so each leg is routed on its own, and solvers see no pauses or moving ends.
/// </summary>
internal sealed class Leg
{
    public required int Commodity { get; init; }

    public required int Origin { get; init; }

    public required int Destination { get; init; }

    public required int First { get; init; }

    /// <summary>One past its last step.</summary>
    public required int End { get; init; }

    /// <summary>Where its first step lies in arrays that have an entry for each step of each leg.</summary>
    public required int Offset { get; init; }

    /// <summary>By step of the instance.</summary>
    public required ByStep<double> Demand { get; init; }

    /// <summary>By step of the instance.</summary>
    public required ByStep<double> Penalty { get; init; }

    /// <summary>
    /// The initial path, named alike in every store of the problem, when the leg can begin on it; leaving it at the first step is
    /// then a change. Otherwise <see cref="PathStore.NoPath"/>, and the first path costs nothing more than <see cref="BeginsWithChange"/> says.
    /// </summary>
    public required int InitialPath { get; init; }

    /// <summary>The step at which <see cref="InitialPath"/> can be kept no longer.</summary>
    public required int KeepUntil { get; init; }

    /// <summary>Whether every plan has a change at its first step: the ends moved, or the initial path cannot be used.</summary>
    public required bool BeginsWithChange { get; init; }

    public int Length => End - First;

    /// <summary>The rest of the leg from <paramref name="step"/>, after a path that lasts until <paramref name="keepUntil"/>.</summary>
    public Leg From(int step, int previousPath, int keepUntil) => new()
    {
        Commodity = Commodity,
        Origin = Origin,
        Destination = Destination,
        First = step,
        End = End,
        Offset = Offset + step - First,
        Demand = Demand,
        Penalty = Penalty,
        InitialPath = keepUntil > step ? previousPath : PathStore.NoPath,
        KeepUntil = keepUntil,
        BeginsWithChange = keepUntil == step,
    };

    /// <summary>The sum of the penalties that its paths pay, one for each step, beyond <see cref="BeginsWithChange"/>.</summary>
    public double PenaltiesOf(ReadOnlySpan<int> paths)
    {
        double sum = 0;
        int previous = InitialPath == PathStore.NoPath ? paths[0] : InitialPath;
        for (int i = 0; i < paths.Length; previous = paths[i++])
        {
            sum += paths[i] == previous ? 0 : Penalty[First + i];
        }

        return sum;
    }
}
