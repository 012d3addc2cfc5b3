using System.Runtime.CompilerServices;
using FastDufp.Paths;

namespace FastDufp.Solvers.Exchange;

/// <summary>
/// The two paths that one leg may take at each step of a joint move. One of them is always the path that it has.
/// </summary>
internal sealed class PathChoice(int mostSteps)
{
    /// <summary>
    /// By step of the window, and then the first or the second; <see cref="PathStore.NoPath"/> outside the leg.
    /// </summary>
    private readonly int[] paths = new int[2 * mostSteps];

    private double[] service = [];

    public int Index { get; private set; }

    public Leg Leg { get; private set; } = null!;

    /// <summary>Multiplies its penalties during the move.</summary>
    public double PenaltyWeight { get; set; }

    /// <summary>
    /// The paths on either side of the window, or <see cref="PathStore.NoPath"/> where a change is free.
    /// </summary>
    public (int Before, int After) Neighbours { get; private set; }

    public int this[int offset, int option]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => paths[(2 * offset) + option];
    }

    /// <summary>
    /// Offers two paths wherever the leg is on one of them and both are allowed; elsewhere its own, and the second.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Offer(Problem problem, Plan plan, int index, (int First, int End) window, int one, int other)
    {
        Leg leg = Leg = problem.Legs[Index = index];
        (int first, int end) = (Math.Max(window.First, leg.First), Math.Min(window.End, leg.End));
        ReadOnlySpan<int> own = plan[leg];
        Neighbours = (
            first > leg.First ? own[first - 1 - leg.First] : leg.InitialPath,
            end < leg.End ? own[end - leg.First] : PathStore.NoPath
        );
        paths.AsSpan(0, 2 * (window.End - window.First)).Fill(PathStore.NoPath);
        for (int step = first, oneUntil = first, otherUntil = first; step < end; step++)
        {
            oneUntil = oneUntil > step ? oneUntil : leg.Class.AllowedUntil(plan.Paths[one], step, end);
            otherUntil = otherUntil > step ? otherUntil : leg.Class.AllowedUntil(plan.Paths[other], step, end);
            int path = own[step - leg.First],
                at = 2 * (step - window.First);
            paths[at] = path == other && oneUntil > step ? one : path;
            paths[at + 1] = otherUntil > step ? other : path;
        }

        if (problem.Service is { } costs)
        {
            WriteService(costs, plan.Paths, window);
        }
    }

    /// <summary>How much more the second path costs by itself than the first, at a step of the window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ExtraService(int offset) => service[mostSteps + offset] - service[offset];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteService(ServiceCosts costs, PathStore store, (int First, int End) window)
    {
        service = service.Length == 0 ? new double[2 * mostSteps] : service;
        Array.Clear(service);
        for (int start = 0, end; start < window.End - window.First; start = end)
        {
            (int first, int second) = (this[start, 0], this[start, 1]);
            end = start + 1;
            while (end < window.End - window.First && this[end, 0] == first && this[end, 1] == second)
            {
                end++;
            }

            if (first != second)
            {
                costs.Add(Leg, store[first], window.First + start, service.AsSpan(start..end));
                costs.Add(Leg, store[second], window.First + start, service.AsSpan(mostSteps + start, end - start));
            }
        }
    }
}
