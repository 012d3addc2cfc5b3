using System.Runtime.CompilerServices;

namespace FastDufp.Linear.Propagation;

/// <summary>Why a bound changed, or why no solution is left: an inequality, a nogood, or the search's word.</summary>
internal readonly struct Reason(int row, Nogood? nogood = null)
{
    public readonly int Row = row;
    public readonly Nogood? Nogood = nogood;

    /// <summary>A choice, which opens a new level of the search.</summary>
    public static Reason Decision => new(-1);

    /// <summary>It follows from the choices so far, by an argument that is not kept.</summary>
    public static Reason Given => new(-2);

    public bool IsDecision => Row == -1;

    public bool IsKnown => Row >= 0 || Nogood is not null;

    public static Reason Of(Nogood nogood) => new(-2, nogood);
}

internal struct TrailStep
{
    public BoundChange Change;
    public Reason Reason;
    public double Before;

    /// <summary>The place of the step that last moved the same bound, or -1.</summary>
    public int Previous;
}

/// <summary>The changes that lead from the root's bounds to the present ones, in their order.</summary>
internal sealed class Trail
{
    private readonly int[] latest;
    private TrailStep[] steps = new TrailStep[64];

    public Trail(int columnCount)
    {
        latest = new int[2 * columnCount];
        Array.Fill(latest, -1);
    }

    public int Count { get; private set; }

    public ref readonly TrailStep this[int place] => ref steps[place];

    /// <summary>The place of the last step before some place that moved a bound, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Latest(int slot, int before = int.MaxValue)
    {
        int place = latest[slot];
        while (place >= before)
        {
            place = steps[place].Previous;
        }

        return place;
    }

    public void Push(BoundChange change, double before, Reason reason)
    {
        if (Count == steps.Length)
        {
            Array.Resize(ref steps, 2 * Count);
        }

        ref TrailStep step = ref steps[Count];
        (step.Change, step.Reason, step.Before, step.Previous) = (change, reason, before, latest[change.Slot]);
        latest[change.Slot] = Count++;
    }

    public ref readonly TrailStep Pop()
    {
        ref TrailStep step = ref steps[--Count];
        latest[step.Change.Slot] = step.Previous;
        return ref step;
    }
}
