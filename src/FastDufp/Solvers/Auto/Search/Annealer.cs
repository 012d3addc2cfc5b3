using FastDufp.Graphs.Lanes;
using FastDufp.Linear.Profiling;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers.Auto.Prices;

namespace FastDufp.Solvers.Auto.Search;

/// <summary>One thread's simulated annealing, run in short slices so that the caller can collect plans and watch the limits.</summary>
internal abstract class Annealer
{
    /// <summary>The best plan of the last slice, if it seemed in single precision to beat the objective that was given.</summary>
    public abstract Plan? NewBest { get; }

    public static Annealer Create(Problem problem, SearchSpace space, SeededRandom random) => problem.Width.Run(new Factory(problem, space, random));

    /// <summary>Begins anew from the relaxation: its prices, and for each leg one of its sequences, drawn by share. If the budget ends first, it must not be run.</summary>
    public abstract void Restart(Relaxation relaxation, Schedule schedule, Budget budget);

    /// <summary>Anneals for about <paramref name="ticks"/> of work, while the progress goes from one value to the other.</summary>
    public abstract void Run(double fromProgress, double toProgress, double ticks, double objectiveToBeat, Budget budget);

    private sealed class Factory(Problem problem, SearchSpace space, SeededRandom random) : ILanesUser<float, Annealer>
    {
        public Annealer With<TLanes>()
            where TLanes : struct, ILanes<TLanes, float> => new Annealer<TLanes>(problem, space, random);
    }
}

internal sealed class Annealer<TLanes> : Annealer
    where TLanes : struct, ILanes<TLanes, float>
{
    private readonly Problem problem;
    private readonly SeededRandom random;
    private readonly Steering<TLanes> steering;
    private readonly WorkingPlan<TLanes> plan;
    private readonly Mover<TLanes> mover;
    private readonly int movesPerSteering;

    public Annealer(Problem problem, SearchSpace space, SeededRandom random)
    {
        (this.problem, this.random) = (problem, random);
        var congestion = new Congestion<TLanes>(problem);
        steering = new Steering<TLanes>(problem, congestion);
        plan = new WorkingPlan<TLanes>(problem, congestion);
        mover = new Mover<TLanes>(problem, space, congestion, plan, random);

        // Steering touches every cell, so it must not come round much more often than the moves do.
        movesPerSteering = Math.Max(Math.Clamp(problem.Legs.Length, Math.Min(200, 10 * problem.Legs.Length), 10_000), problem.Capacity.Length / 32);
    }

    public override Plan? NewBest => plan.NewBest;

    public override void Restart(Relaxation relaxation, Schedule schedule, Budget budget)
    {
        using var _ = PhaseClock.Enter(Phase.Rounding);
        FractionalPlan fractional = relaxation.Plan;
        for (int leg = 0; leg < problem.Legs.Length; leg++)
        {
            if (leg % 1024 == 0 && budget.Exhausted is not null)
            {
                return;
            }

            double draw = random.NextDouble();
            for (int sequence = 0; sequence < fractional.CountOf(leg); draw -= fractional.ShareOf(leg, sequence++))
            {
                ReadOnlySpan<int> paths = fractional.Sequence(leg, sequence);
                for (int start = 0, end; start < paths.Length; start = end)
                {
                    end = Plan.SegmentEnd(paths, start);
                    int path = mover.Remember(leg, fractional.Paths[paths[start]]);
                    if (draw >= 0)
                    {
                        plan.Place(leg, start, end, path);
                    }
                }
            }
        }

        steering.Restart(schedule, relaxation.Cells.Prices, relaxation.Cells.Levels);
    }

    public override void Run(double fromProgress, double toProgress, double ticks, double objectiveToBeat, Budget budget)
    {
        using var _ = PhaseClock.Enter(Phase.Search);
        long began = mover.Ticks;
        mover.Refresh(objectiveToBeat);
        do
        {
            steering.AdvanceTo((float)double.Lerp(fromProgress, toProgress, Math.Min(1, (mover.Ticks - began) / ticks)));
            mover.Move(movesPerSteering, steering.Temperature, steering.Schedule);
        }
        while (mover.Ticks - began < ticks && budget.Exhausted is null);
    }
}
