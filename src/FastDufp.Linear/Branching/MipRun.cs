using FastDufp.Linear.Exact;
using FastDufp.Linear.Simplex;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Branching;

/// <summary>One MIP solve, in the columns of the model as given. All its searches share its incumbent and its counts.</summary>
internal sealed class MipRun(LinearModel model, Problem problem, MipOptions options, SolveLimit limit)
{
    // Units of work for exact arithmetic: before the search in doubles, to review its verdict, and where it has none.
    private const double FirstExactWork = 30;
    private const double ReviewWork = 500;
    private const double LastExactWork = 10_000;

    private readonly SolutionCheck check = new(problem, limit);
    private StartUse start;
    private double absoluteGap = 1e-6;

    public MipOptions Options => options;

    public Noise Noise { get; } = new();

    public double[]? Incumbent { get; private set; }

    public double Objective { get; private set; } = double.PositiveInfinity;

    /// <summary>No solution that beats the incumbent lies below this.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    public long Nodes { get; set; }

    public long Iterations { get; set; }

    public bool RelaxationIsUnbounded { get; set; }

    /// <summary>A solution above this is no improvement.</summary>
    public double Cutoff => Incumbent is null ? Objective : Objective - absoluteGap - (1e-10 * Math.Abs(Objective));

    /// <summary>A bound from here up closes the gap.</summary>
    public double GoodEnough => Incumbent is null ? Objective : Math.Min(Cutoff, Objective - (options.RelativeGap * Math.Abs(Objective)));

    public MipResult Solve()
    {
        double largestCost = 0;
        for (int column = 0; column < problem.ColumnCount; column++)
        {
            largestCost = Math.Max(largestCost, Math.Abs(problem.Cost[column]));
        }

        absoluteGap *= largestCost is > 0 and < 1 ? largestCost : 1;
        if (options.Start is not null)
        {
            this.start = check.Check([.. options.Start], out double[] start);
            Accept(start, this.start);
        }

        LinearStatus status = Decide();
        return status != LinearStatus.Unknown
            ? Result(status, LinearStopReason.Finished)
            : Result(
                Incumbent is null ? status : LinearStatus.Feasible,
                limit.IsReached ? limit.Reason : LinearStopReason.NumericalTrouble);
    }

    public void RaiseBound(double bound) => Bound = Math.Max(Bound, bound);

    /// <summary>Makes values the incumbent if they are feasible and better, mending their continuous part if need be.</summary>
    public void Offer(double[] values)
    {
        StartUse use = check.Check(values, out double[] solution);
        Accept(solution, use);
    }

    // Each of the ways to solve returns a verdict, or Unknown.
    private LinearStatus Decide()
    {
        double startWork = limit.WorkDone;
        bool isSmall = Magnitudes.IsSmall(problem);
        Problem near = Magnitudes.WithoutFarBounds(problem, Magnitudes.FarBound);
        bool isDelicate = isSmall ? Magnitudes.IsWide(problem) : Magnitudes.IsExtreme(near);
        if (isSmall && isDelicate && SolveExactly(FirstExactWork) is not LinearStatus.Unknown and var exact)
        {
            return exact;
        }

        if (isDelicate)
        {
            double share = Math.Max(ConfirmedLp.ShareFor(problem), Magnitudes.Rounding(problem));
            check.Strictness = new BackwardError(problem, share);
        }

        LinearStatus status = SolveInDoubles(near);
        if (status == LinearStatus.Unknown && near != problem && !limit.IsReached)
        {
            (isDelicate, RelaxationIsUnbounded) = (true, false);
            status = SolveInDoubles(Magnitudes.WithoutFarBounds(problem, Magnitudes.OverflowingBound));
        }

        // Presolve, cuts and pruning rest on tolerances, which delicate numbers can defeat.
        if (status != LinearStatus.Unknown && isDelicate)
        {
            LinearStatus reviewed = SolveExactly(ReviewWork);
            bool isRefuted = status != LinearStatus.Unbounded && Bound == double.NegativeInfinity;
            status = reviewed != LinearStatus.Unknown || isRefuted ? reviewed : status;
        }

        return status != LinearStatus.Unknown ? status : SolveExactly(LastExactWork + (limit.WorkDone - startWork));
    }

    // Searches the problem without some far bounds, which would ruin the digits of every value and seldom matter.
    // The bound that this proves holds with them too, and each solution is checked against them.
    private LinearStatus SolveInDoubles(Problem relaxed)
    {
        RaiseBound(Search.Solve(this, relaxed, null, limit, SearchRole.Main));
        return RelaxationIsUnbounded ? SettleUnbounded()
            : !(Bound >= GoodEnough) ? LinearStatus.Unknown
            : Incumbent is null ? LinearStatus.Infeasible
            : LinearStatus.Optimal;
    }

    private LinearStatus SolveExactly(double work)
    {
        if (limit.IsReached)
        {
            return LinearStatus.Unknown;
        }

        SolveLimit share = limit.Nested(work);
        LpBasis? basis = Magnitudes.IsSmall(problem) ? null : new LpRun(problem, share).SolveCold(presolve: true).Basis;
        var search = new ExactSearch(problem, options.RelativeGap, share, Improve);
        double before = Objective;
        LinearStatus status = search.Solve(basis, Objective);
        (Nodes, Iterations) = (Nodes + search.Nodes, Iterations + search.Iterations);
        if (status == LinearStatus.Unknown)
        {
            // A better solution than the search in doubles left room for shows its bound to be false.
            Bound = Objective < Math.Min(before, Bound) ? double.NegativeInfinity : Bound;
            return status;
        }

        // A model that says 0.3333333 means a third. Taken at its word, it may have no solution or a much worse one.
        bool mayHaveMissed = status != LinearStatus.Unbounded && check.Strictness is null;
        if (mayHaveMissed && Magnitudes.Rounding(problem) is > 0 and double rounding)
        {
            check.Strictness = new BackwardError(problem, rounding);
            Problem relaxed = Magnitudes.WithoutFarBounds(problem, Magnitudes.OverflowingBound);
            Search.Solve(this, relaxed, null, limit.Nested(ReviewWork), SearchRole.Main);
        }

        Bound = search.Bound;
        return status == LinearStatus.Infeasible && Incumbent is not null ? LinearStatus.Optimal : status;
    }

    private void Accept(double[] solution, StartUse use)
    {
        if (use != StartUse.Rejected && problem.Objective(solution) < Cutoff)
        {
            Improve(solution, problem.Objective(solution));
        }
    }

    private void Improve(double[] solution, double objective)
    {
        if (Incumbent is null || objective < Objective)
        {
            (Incumbent, Objective) = (solution, objective);
            options.OnIncumbent?.Invoke(Result(LinearStatus.Feasible, LinearStopReason.Finished));
        }
    }

    // With an unbounded relaxation, the MIP is unbounded if it has any solution at all (Meyer, 1974).
    private LinearStatus SettleUnbounded()
    {
        Bound = double.NegativeInfinity;
        LpResult relaxed = new ConfirmedLp(problem, limit).SolveCold(presolve: false);
        if (relaxed.Status != LinearStatus.Unbounded)
        {
            return LinearStatus.Unknown;
        }

        if (Incumbent is null)
        {
            Problem costless = problem.Copy();
            Array.Clear(costless.Cost);
            var run = new MipRun(model, costless, new MipOptions(), limit);
            MipResult found = run.Solve();
            (Nodes, Iterations) = (Nodes + run.Nodes, Iterations + found.Iterations);
            if (run.Incumbent is null)
            {
                Bound = found.Status == LinearStatus.Infeasible ? double.PositiveInfinity : Bound;
                return found.Status;
            }

            Improve(run.Incumbent, problem.Objective(run.Incumbent));
        }

        return LinearStatus.Unbounded;
    }

    private MipResult Result(LinearStatus status, LinearStopReason reason) => new()
    {
        Status = status,
        StopReason = reason,
        Start = start,
        Objective = model.Signed(Objective),
        Bound = model.Signed(Math.Min(Bound, Objective)),
        Nodes = Nodes,
        Iterations = Iterations + check.Iterations,
        ValueArray = Incumbent ?? [],
    };
}
