using System.Runtime.CompilerServices;
using FastDufp.Paths;

namespace FastDufp.Solvers.Annealing;

/// <summary>
/// The legs on each arc, as of the last <see cref="Recount"/>. It goes stale as the plan moves, so callers check what
/// they draw.
/// </summary>
internal sealed class ArcUsers(Problem problem)
{
    private readonly int[] starts = new int[problem.ArcCount + 1];
    private User[] users = [];

    public ReadOnlySpan<User> this[int arc] => users.AsSpan(starts[arc], starts[arc + 1] - starts[arc]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Recount(Plan plan)
    {
        Array.Clear(starts);
        Visit(plan, isFilling: false);
        for (int arc = 0; arc < problem.ArcCount; arc++)
        {
            starts[arc + 1] += starts[arc];
        }

        users = users.Length < starts[^1] ? new User[2 * starts[^1]] : users;
        Visit(plan, isFilling: true);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(Plan plan, bool isFilling)
    {
        for (int index = 0; index < problem.Legs.Length; index++)
        {
            Leg leg = problem.Legs[index];
            ReadOnlySpan<int> paths = plan[leg];
            for (int start = 0, end; start < paths.Length; start = end)
            {
                end = Plan.SegmentEnd(paths, start);
                foreach (int arc in plan.Paths[paths[start]])
                {
                    if (isFilling)
                    {
                        users[--starts[arc]] = new User(index, leg.First + start, leg.First + end);
                    }
                    else
                    {
                        starts[arc]++;
                    }
                }
            }
        }
    }

    /// <summary>A leg, and the steps over which it used the arc.</summary>
    public readonly record struct User(int Leg, int First, int End);
}
