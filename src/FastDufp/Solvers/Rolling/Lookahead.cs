using FastDufp.Paths;

namespace FastDufp.Solvers.Rolling;

/// <summary>
/// The steps that are added after a window's end, so that any solver sees which paths would soon force a change.
/// Each stands for a later step at which arcs vanish. It has the arcs that last from the window's last step to beyond
/// that one, and room for everything. A leg stays active up to its next scheduled change, so a path that fails sooner
/// pays for one more.
/// </summary>
internal sealed class Lookahead
{
    private readonly int[] lastsUntil;

    /// <param name="problem">The whole problem.</param>
    /// <param name="end">One past the window's last step.</param>
    /// <param name="nextChanges">The steps until which the legs that go on want their last paths to hold.</param>
    /// <param name="mostSteps">With fewer steps than it takes, some legs look less far ahead than they should.</param>
    public Lookahead(Problem problem, int end, IReadOnlySet<int> nextChanges, int mostSteps)
    {
        int farthest = nextChanges.Append(end).Max();
        lastsUntil = new int[problem.ArcCount];
        var vanishings = new HashSet<int>();
        for (int arc = 0; arc < lastsUntil.Length; arc++)
        {
            int present = problem.IsPresent.ByArc(problem.Steps).GetRowSpan(arc)[(end - 1)..farthest].IndexOf(false);
            lastsUntil[arc] = present < 0 ? farthest : end - 1 + present;
            if (present > 0)
            {
                vanishings.Add(lastsUntil[arc]);
            }
        }

        // Of those before a change, the last implies the others.
        int[] all = [.. vanishings.Order()];
        int[] needed =
        [
            .. nextChanges
                .Select(change => CountBelow(all, change))
                .Where(count => count > 0)
                .Distinct()
                .Order()
                .Select(count => all[count - 1]),
        ];
        int kept = Math.Min(needed.Length, mostSteps);
        Steps = [.. Enumerable.Range(1, kept).Select(position => needed[(position * needed.Length / kept) - 1])];
    }

    /// <summary>The steps of the whole problem that the added steps stand for, rising.</summary>
    public int[] Steps { get; }

    /// <summary>At how many of the added steps the arc is present.</summary>
    public int StepsOfArc(int arc) => StepsBefore(lastsUntil[arc]);

    /// <summary>How many of the added steps lie before a step of the whole problem.</summary>
    public int StepsBefore(int step) => CountBelow(Steps, step);

    private static int CountBelow(int[] rising, int value) =>
        Array.BinarySearch(rising, value) is var found && found < 0 ? ~found : found;
}
