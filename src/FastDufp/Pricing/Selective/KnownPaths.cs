using System.Runtime.CompilerServices;
using FastDufp.Paths;

namespace FastDufp.Pricing.Selective;

/// <summary>A path that a <see cref="SequenceSearch"/> knows, and the cheapest way so far to be on it.</summary>
internal sealed class KnownPath(int steps)
{
    public int[] Arcs { get; set; } = [];

    /// <summary>By index into the leg: what it costs above the floor; infinite where it is barred.</summary>
    public double[] Regrets { get; } = new double[steps];

    public double Value { get; set; }

    /// <summary>The index at which that way takes it.</summary>
    public int Start { get; set; }

    /// <summary>Goes on over one index, where taking it afresh would cost <paramref name="entry"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance(int index, double entry)
    {
        if (entry < Value)
        {
            (Value, Start) = (entry, index);
        }

        Value += Regrets[index];
    }
}

/// <summary>The paths known for one leg. There are few, so that each step costs little on any horizon.</summary>
internal sealed class KnownPaths(int steps)
{
    private const int Most = 24;

    // A path's cost and the floor are sums in different orders, so a difference below this share of them is rounding.
    private const double Rounding = 4e-15;

    private readonly KnownPath[] paths = new KnownPath[Most];
    private int count;

    public ReadOnlySpan<KnownPath> All => new(paths, 0, count);

    /// <summary>A path that must not give way to a new one.</summary>
    public KnownPath? Needed { get; set; }

    public bool IsFull => count == Most;

    /// <summary>Writes what a path costs above the floors, at each index into the leg.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void WriteRegrets(
        ReadOnlySpan<int> arcs,
        LegCosts costs,
        ReadOnlySpan<double> floors,
        Span<double> regrets
    )
    {
        regrets = regrets[..floors.Length];
        costs.WritePath(arcs, 0, regrets);
        for (int i = 0; i < floors.Length; i++)
        {
            double regret = regrets[i] - floors[i];
            regrets[i] = regret > Rounding * floors[i] ? regret : 0;
        }

        costs.Leg.Class.Bar(arcs, costs.Leg.First, regrets);
        costs.Ticks += 30 + (2 * floors.Length);
    }

    public void Clear() => (count, Needed) = (0, null);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public KnownPath? Find(ReadOnlySpan<int> arcs)
    {
        foreach (KnownPath path in All)
        {
            if (arcs.SequenceEqual(path.Arcs))
            {
                return path;
            }
        }

        return null;
    }

    /// <summary>When there is no room, it replaces the path that is dearest to be on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public KnownPath Add(int[] arcs, LegCosts costs, ReadOnlySpan<double> floors)
    {
        KnownPath path = IsFull ? Dearest() : paths[count++] ??= new KnownPath(steps);
        (path.Arcs, path.Value) = (arcs, double.PositiveInfinity);
        WriteRegrets(arcs, costs, floors, path.Regrets);
        return path;
    }

    private KnownPath Dearest()
    {
        KnownPath? dearest = null;
        foreach (KnownPath path in All)
        {
            dearest = path != Needed && !(path.Value < dearest?.Value) ? path : dearest;
        }

        return dearest!;
    }
}
