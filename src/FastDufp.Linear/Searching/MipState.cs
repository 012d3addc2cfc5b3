using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Searching;

/// <summary>
/// What all the searches of one thread of a MIP solve share: the incumbent, the bound and the counts.
/// </summary>
internal sealed class MipState(
    LinearModel model,
    SparseProblem problem,
    MipOptions options,
    SolveLimit limit,
    int seat = 0
)
{
    private readonly double absoluteGap = AbsoluteGap(problem);
    private readonly double startWork = limit.WorkDone;
    private StartUse start;

    public MipOptions Options => options;

    /// <summary>The thread's number. The calling thread has zero.</summary>
    public int Seat => seat;

    /// <summary>The threads that search together, if there are several.</summary>
    public Team? Team { get; set; }

    public Noise Noise { get; } = new(seat);

    public SolutionCheck Check { get; } = new(problem, limit);

    /// <summary>The best solution, in the columns of the model as given.</summary>
    public double[]? Incumbent { get; private set; }

    public double Objective { get; private set; } = double.PositiveInfinity;

    /// <summary>No solution that beats the incumbent lies below this.</summary>
    public double Bound { get; set; } = double.NegativeInfinity;

    public double WorkDone => limit.WorkDone - startWork;

    /// <summary>Counted across restarts, so that each rule of diving gets its turn.</summary>
    public int Dives { get; set; }

    public long Nodes { get; set; }

    public long Iterations { get; set; }

    public bool RelaxationIsUnbounded { get; set; }

    /// <summary>A solution above this is no improvement.</summary>
    public double Cutoff => Incumbent is null ? Objective : Objective - absoluteGap - (1e-10 * Math.Abs(Objective));

    /// <summary>A bound from here up closes the gap.</summary>
    public double GoodEnough =>
        Incumbent is null ? Objective : Math.Min(Cutoff, Objective - (options.RelativeGap * Math.Abs(Objective)));

    public void RaiseBound(double bound) => Bound = Math.Max(Bound, bound);

    /// <summary>The state of a further thread, which reports to nobody.</summary>
    public MipState ForSeat(int other, SolveLimit otherLimit)
    {
        var state = new MipState(model, problem, options with { OnIncumbent = null }, otherLimit, other);
        state.Check.Strictness = Check.Strictness;
        (state.Incumbent, state.Objective) = (Incumbent, Objective);
        return state;
    }

    /// <summary>Trades incumbents with the other threads, if it has been a while.</summary>
    public void KeepInTouch() => Team?.MeetIfDue(this);

    public void TakeStart()
    {
        if (options.Start is not null)
        {
            start = Check.Run([.. options.Start], out double[] solution);
            Accept(solution, start);
        }
    }

    /// <summary>Makes values the incumbent if they are feasible and better, mending them if need be.</summary>
    public void Offer(double[] values)
    {
        StartUse use = Check.Run(values, out double[] solution);
        Accept(solution, use);
    }

    /// <summary>Takes a solution that needs no check, if it is better.</summary>
    public void Improve(double[] solution, double objective)
    {
        if (Incumbent is null || objective < Objective)
        {
            (Incumbent, Objective) = (solution, objective);
            options.OnIncumbent?.Invoke(Result(LinearStatus.Feasible, LinearStopReason.Finished));
        }
    }

    /// <summary>Takes the outcome of a more careful solve, even if its solution is worse or it has none.</summary>
    public void ReplaceBy(MipState other)
    {
        (Incumbent, Objective, Bound) = (other.Incumbent, other.Objective, other.Bound);
        Nodes += other.Nodes;
        Iterations += other.Iterations;
    }

    public MipResult Result(LinearStatus status, LinearStopReason reason) =>
        new()
        {
            Status = status,
            StopReason = reason,
            Start = start,
            Objective = model.Signed(Objective),
            Bound = model.Signed(Math.Min(Bound, Objective)),
            Nodes = Nodes,
            Iterations = Iterations + Check.Iterations,
            ValueArray = Incumbent ?? [],
        };

    private static double AbsoluteGap(SparseProblem problem)
    {
        double largestCost = 0;
        for (int column = 0; column < problem.ColumnCount; column++)
        {
            largestCost = Math.Max(largestCost, Math.Abs(problem.Cost[column]));
        }

        return 1e-6 * (largestCost is > 0 and < 1 ? largestCost : 1);
    }

    private void Accept(double[] solution, StartUse use)
    {
        if (use != StartUse.Rejected && problem.Objective(solution) < Cutoff)
        {
            Improve(solution, problem.Objective(solution));
        }
    }
}
