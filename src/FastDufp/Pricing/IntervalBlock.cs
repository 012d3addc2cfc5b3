using FastDufp.Paths;

namespace FastDufp.Pricing;

/// <summary>
/// The intervals that begin within a range of steps and that some leg can hold a path over, packed one to a lane with
/// no gaps. Interval number <c>slot</c> lies in lane <c>slot % lanes</c> of batch <c>slot / lanes</c>.
/// </summary>
internal sealed class IntervalBlock
{
    private readonly int[] firstSlot;

    private IntervalBlock(int first, int end, int[] longest, int lanes)
    {
        First = first;
        End = end;
        firstSlot = new int[end - first];
        var intervals = new List<(int, int)>();
        for (int step = first; step < end; step++)
        {
            firstSlot[step - first] = intervals.Count;
            for (int length = 1; length <= longest[step]; length++)
            {
                intervals.Add((step, step + length));
            }
        }

        Intervals = [.. intervals];
        Batches = (Intervals.Length + lanes - 1) / lanes;
    }

    public int First { get; }

    public int End { get; }

    /// <summary>By slot.</summary>
    public (int First, int End)[] Intervals { get; }

    public int Batches { get; }

    /// <summary>
    /// Covers the horizon from its end backwards, in blocks of about <paramref name="mostBatches"/> at most.
    /// </summary>
    public static IntervalBlock[] Cover(Problem problem, int lanes, int mostBatches)
    {
        int[] longest = problem.HoldingTimes.LongestByStep();
        var blocks = new List<IntervalBlock>();
        for (int end = problem.Steps, first; end > 0; end = first)
        {
            first = end - 1;
            for (
                long slots = longest[first];
                first > 0 && slots + longest[first - 1] <= (long)mostBatches * lanes;
                slots += longest[first]
            )
            {
                first--;
            }

            blocks.Add(new IntervalBlock(first, end, longest, lanes));
        }

        return [.. blocks];
    }

    /// <summary>
    /// The slot of the one-step interval at <paramref name="step"/>; longer ones from that step follow it.
    /// </summary>
    public int SlotOf(int step) => firstSlot[step - First];
}
