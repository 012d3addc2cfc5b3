using FastDufp.Graphs.Lanes;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers.Runs;

namespace FastDufp.Solvers.Annealing;

/// <summary>
/// One thread's simulated annealing, run in short slices so that the caller can collect plans and watch the limits.
/// </summary>
internal abstract class Annealer
{
    /// <summary>
    /// The best plan of the last slice, if it seemed in single precision to beat the objective that was given.
    /// </summary>
    public abstract Plan? NewBest { get; }

    /// <summary>Where it stands now.</summary>
    public abstract Plan Current { get; }

    public static Annealer Create(Problem problem, SearchSpace space, SeededRandom random) =>
        problem.Width.Run(new Factory(problem, space, random));

    /// <summary>
    /// Begins anew from the relaxation: its prices, and for each leg one of its sequences, drawn by share. If the
    /// budget ends first, it must not be run.
    /// </summary>
    public abstract void Restart(IRelaxedPlan relaxed, Schedule schedule, Budget budget);

    /// <summary>Begins anew from a plan, with no prices. If the budget ends first, it must not be run.</summary>
    public abstract void Restart(Plan start, Schedule schedule, Budget budget);

    /// <summary>
    /// Anneals for about <paramref name="ticks"/> of work, while the progress goes from one value to the other.
    /// </summary>
    public abstract void Run(
        double fromProgress,
        double toProgress,
        double ticks,
        double objectiveToBeat,
        Budget budget
    );

    private sealed class Factory(Problem problem, SearchSpace space, SeededRandom random) : ILanesUser<float, Annealer>
    {
        public Annealer With<TLanes>()
            where TLanes : struct, ILanes<TLanes, float> => new Annealer<TLanes>(problem, space, random);
    }
}

internal sealed class Annealer<TLanes> : Annealer
    where TLanes : struct, ILanes<TLanes, float>
{
    private const int MovesPerLook = 100;

    // In typical costs. It keeps a plan that only ties with the best from passing for better by rounding.
    private const double LeastGain = 1e-3;

    // Steering touches every cell, which must stay a small part of the work.
    private const int TicksPerCellBetweenSteerings = 8;

    private readonly Problem problem;
    private readonly SeededRandom random;
    private readonly Congestion<TLanes> congestion;
    private readonly Steering<TLanes> steering;
    private readonly WorkingPlan<TLanes> plan;
    private readonly Mover<TLanes> mover;
    private readonly int movesPerSteering;
    private float? firstOverflowCost;

    public Annealer(Problem problem, SearchSpace space, SeededRandom random)
    {
        (this.problem, this.random) = (problem, random);
        congestion = new Congestion<TLanes>(problem);
        steering = new Steering<TLanes>(problem, congestion);
        plan = new WorkingPlan<TLanes>(problem, congestion);
        mover = new Mover<TLanes>(problem, space, congestion, plan, random);

        movesPerSteering = Math.Clamp(problem.Legs.Length, Math.Min(200, 10 * problem.Legs.Length), 10_000);
    }

    public override Plan? NewBest => plan.NewBest;

    public override Plan Current => plan.Current;

    public override void Restart(IRelaxedPlan relaxed, Schedule schedule, Budget budget)
    {
        using var _ = PhaseClock.Enter(Phase.Rounding);
        for (int leg = 0; leg < problem.Legs.Length && MayGoOn(leg, budget); leg++)
        {
            double draw = random.NextDouble();
            for (int sequence = 0; sequence < relaxed.CountOf(leg); draw -= relaxed.ShareOf(leg, sequence++))
            {
                Learn(leg, relaxed.Sequence(leg, sequence), relaxed.Paths, isTaken: draw >= 0);
            }
        }

        steering.Restart(schedule, relaxed.Prices, relaxed.Levels);
    }

    public override void Restart(Plan start, Schedule schedule, Budget budget)
    {
        for (int leg = 0; leg < problem.Legs.Length && MayGoOn(leg, budget); leg++)
        {
            Learn(leg, start[problem.Legs[leg]], start.Paths, isTaken: true);
        }

        steering.Restart(schedule, [], new double[problem.Steps]);
        (mover.IsThrifty, firstOverflowCost) = (schedule.Thrift > 0, null);
    }

    public override void Run(
        double fromProgress,
        double toProgress,
        double ticks,
        double objectiveToBeat,
        Budget budget
    )
    {
        using var _ = PhaseClock.Enter(Phase.Search);
        long end = mover.Ticks + (long)ticks,
            nextSteering = 0;
        mover.Refresh(objectiveToBeat);
        mover.Ceiling = steering.Schedule.HasCeiling
            ? (objectiveToBeat / problem.TypicalCost) - LeastGain
            : double.PositiveInfinity;
        mover.IsThrifty = mover.IsThrifty && IsThriftOnCourse(fromProgress);
        int movesLeft = 0;
        do
        {
            if (movesLeft <= 0 && mover.Ticks >= nextSteering)
            {
                steering.AdvanceTo(
                    (float)double.Lerp(toProgress, fromProgress, Math.Max(0, (end - mover.Ticks) / ticks))
                );
                (movesLeft, nextSteering) = (
                    movesPerSteering,
                    mover.Ticks + ((long)TicksPerCellBetweenSteerings * problem.Capacity.Length)
                );
                end -= 500 + (problem.Capacity.Length / 4);
            }

            int moves = Math.Min(MovesPerLook, movesLeft > 0 ? movesLeft : movesPerSteering);
            mover.Move(moves, steering.Temperature, steering.Schedule);
            movesLeft -= moves;
        } while (mover.Ticks < end && budget.Exhausted is null);
    }

    private bool IsThriftOnCourse(double progress)
    {
        float cost = congestion.OverflowCost();
        firstOverflowCost ??= cost;
        return cost > 0 && cost <= firstOverflowCost * (1 - (progress / steering.Schedule.Thrift));
    }

    private static bool MayGoOn(int leg, Budget budget) => leg % 1024 != 0 || budget.Exhausted is null;

    /// <summary>Puts a sequence's paths in the leg's pool and, if it is taken, the leg on them.</summary>
    private void Learn(int leg, ReadOnlySpan<int> paths, PathStore store, bool isTaken)
    {
        for (int start = 0, end; start < paths.Length; start = end)
        {
            end = Plan.SegmentEnd(paths, start);
            int path = mover.Remember(leg, store[paths[start]]);
            if (isTaken)
            {
                plan.Place(leg, start, end, path);
            }
        }
    }
}
