using System.Runtime.CompilerServices;

namespace FastDufp.Solvers.Annealing;

/// <summary>
/// Chooses which flows two arcs trade, so that the first ends just full. It meets in the middle: the subsets of each
/// half of the flows are sorted by load, and one walk along both lists finds the pairs that come nearest.
/// </summary>
internal sealed class SubsetChoice
{
    /// <summary>A million subsets are enough to hit a load within a thousandth of a demand, in many ways.</summary>
    public const int MostItems = 20;

    // How many subsets on each side of the perfect match are weighed.
    private const int Neighbours = 2;

    private readonly Subset[] left = new Subset[1 << (MostItems / 2)];
    private readonly Subset[] right = new Subset[1 << (MostItems / 2)];

    /// <summary>The work done so far.</summary>
    public long Ticks { get; private set; }

    /// <summary>The items to take, one bit each; zero when there are none.</summary>
    /// <param name="items">The load that each moves from the first arc to the second, and what moving it costs.</param>
    /// <param name="excess">The load less the capacity of each arc.</param>
    /// <param name="price">What a unit of overflow costs.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Choose(ReadOnlySpan<(double Load, double Cost)> items, (double From, double To) excess, double price)
    {
        int half = items.Length / 2;
        ReadOnlySpan<Subset> lefts = List(items[..half], 0, left),
            rights = List(items[half..], half, right);
        (double Cost, int Bits) best = (double.PositiveInfinity, 0);
        int match = rights.Length;
        foreach (Subset one in lefts)
        {
            while (match > 0 && one.Load + rights[match - 1].Load >= excess.From)
            {
                match--;
            }

            foreach (
                Subset other in rights[Math.Max(0, match - Neighbours)..Math.Min(rights.Length, match + Neighbours)]
            )
            {
                double moved = one.Load + other.Load,
                    overflow = double.MaxNative(0, excess.From - moved) + double.MaxNative(0, excess.To + moved),
                    cost = (price * overflow) + one.Cost + other.Cost;
                if (cost < best.Cost && (one.Bits | other.Bits) != 0)
                {
                    best = (cost, one.Bits | other.Bits);
                }
            }
        }

        Ticks += 100 + (20 * (lefts.Length + rights.Length));
        return best.Bits;
    }

    /// <summary>Each item doubles the list, by merging it from the back with itself shifted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Span<Subset> List(ReadOnlySpan<(double Load, double Cost)> items, int firstBit, Subset[] subsets)
    {
        subsets[0] = default;
        for (int item = 0; item < items.Length; item++)
        {
            (double load, double cost) = items[item];
            for (int with = (1 << item) - 1, without = with, to = (2 << item) - 1; to >= 0; to--)
            {
                bool isWith = without < 0 || (with >= 0 && subsets[with].Load + load >= subsets[without].Load);
                Subset from = subsets[isWith ? with-- : without--];
                subsets[to] = isWith
                    ? new(from.Load + load, from.Cost + cost, from.Bits | (1 << (firstBit + item)))
                    : from;
            }
        }

        return subsets.AsSpan(0, 1 << items.Length);
    }

    private readonly record struct Subset(double Load, double Cost, int Bits);
}
