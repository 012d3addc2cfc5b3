using FastDufp.Paths;

namespace FastDufp.Solvers.Exact;

/// <summary>
/// A column: one leg's path at each of its steps, and the changes that it pays for. It may pay for a change and keep its path,
/// which lets pricing honour "at least so many changes", and never makes a plan look cheaper than it is.
/// </summary>
internal sealed class Sequence(int leg, int[] paths, int changes, double penalties)
{
    public int Leg => leg;

    public int[] Paths => paths;

    public int Changes => changes;

    public double Penalties => penalties;

    /// <summary>Its place in the LP.</summary>
    public int Column { get; set; }

    public bool IsAllowed { get; set; } = true;

    /// <summary>Its value in the last LP solution.</summary>
    public double Share { get; set; }

    /// <summary>The number of the last LP solve that had it in the basis.</summary>
    public long LastUsed { get; set; }

    /// <summary>A leg's paths as a column, renamed from one store to another.</summary>
    public static Sequence Of(Problem problem, int index, ReadOnlySpan<int> paths, PathStore from, PathStore to)
    {
        Leg leg = problem.Legs[index];
        int[] renamed = [.. paths.ToArray().Select(path => to.Intern(from[path]))];
        int[] before = [leg.InitialPath == PathStore.NoPath ? renamed[0] : leg.InitialPath, .. renamed];
        return new Sequence(index, renamed, renamed.Where((path, i) => path != before[i]).Count(), leg.PenaltiesOf(renamed));
    }

    public static IEnumerable<Sequence> AllOf(Problem problem, Plan plan, PathStore to) =>
        problem.Legs.Select((leg, index) => Of(problem, index, plan[leg], plan.Paths, to));

    public bool Uses(int cell, Problem problem, PathStore store)
    {
        (int arc, int step) = Math.DivRem(cell, problem.Steps);
        return (uint)(step -= problem.Legs[leg].First) < paths.Length && store[paths[step]].Contains(arc);
    }
}
