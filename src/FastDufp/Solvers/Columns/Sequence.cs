using System.Runtime.CompilerServices;
using FastDufp.Paths;

namespace FastDufp.Solvers.Columns;

/// <summary>
/// Steps over which a sequence takes an arc that its leg's base does not (sign 1), or leaves one that it does (-1).
/// </summary>
internal readonly record struct Detour(int Arc, int First, int End, int Sign);

/// <summary>
/// One leg's path at each of its steps, and the changes that it pays for. It may pay for a change and keep its path,
/// which lets pricing honour "at least so many changes", and never makes a plan look cheaper than it is.
/// </summary>
internal sealed class Sequence(int leg, int[] paths, int changes, double penalties)
{
    public int Leg => leg;

    public int[] Paths => paths;

    public int Changes => changes;

    public double Penalties => penalties;

    /// <summary>How it differs from the base.</summary>
    public Detour[] Detours { get; set; } = [];

    /// <summary>Null for the base, which takes the share that the others leave.</summary>
    public Slot? Column { get; set; }

    public bool IsAllowed { get; set; } = true;

    /// <summary>Its value in the last LP solution.</summary>
    public double Share { get; set; }

    /// <summary>A leg's paths, renamed from one store to another.</summary>
    public static Sequence Of(Problem problem, int index, ReadOnlySpan<int> paths, PathStore from, PathStore to)
    {
        Leg leg = problem.Legs[index];
        var renamed = new int[paths.Length];
        Plan.Rename(paths, from, renamed, to);
        return new Sequence(index, renamed, leg.ChangesOf(renamed), leg.PenaltiesOf(renamed));
    }

    public bool Uses(int cell, Problem problem, PathStore store)
    {
        (int arc, int step) = Math.DivRem(cell, problem.Steps);
        return (uint)(step -= problem.Legs[leg].First) < paths.Length && store[paths[step]].Contains(arc);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Detour[] DetoursFrom(ReadOnlySpan<int> basePaths, int first, PathStore store)
    {
        var detours = new List<Detour>();
        for (int start = 0, end; start < paths.Length; start = end)
        {
            end = Math.Min(Plan.SegmentEnd(paths, start), Plan.SegmentEnd(basePaths, start));
            for (int sign = -1; sign <= 1 && paths[start] != basePaths[start]; sign += 2)
            {
                ReadOnlySpan<int> others = store[sign > 0 ? basePaths[start] : paths[start]];
                foreach (int arc in store[sign > 0 ? paths[start] : basePaths[start]])
                {
                    if (!others.Contains(arc))
                    {
                        detours.Add(new Detour(arc, first + start, first + end, sign));
                    }
                }
            }
        }

        return [.. detours];
    }
}
