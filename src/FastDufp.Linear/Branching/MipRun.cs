using FastDufp.Linear.Exact;
using FastDufp.Linear.Simplex;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Branching;

/// <summary>One MIP solve, in the columns of the model as given. All its searches share its incumbent and its counts.</summary>
internal sealed class MipRun(LinearModel model, Problem problem, MipOptions options, SolveLimit limit)
{
    // Units of work for exact arithmetic: before the search in doubles, and after that has failed.
    private const double FirstExactWork = 500;
    private const double LastExactWork = 10_000;

    private readonly double startWork = limit.WorkDone;
    private StartUse start;

    // Once exact arithmetic has had its say, only a solution that the model's own rounding explains may overrule it.
    private BackwardError? rounding;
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
            this.start = Check([.. options.Start], out double[] start);
            Accept(start, this.start);
        }

        bool isDelicate = Magnitudes.IsSmall(problem) && Magnitudes.IsWide(problem);
        LinearStatus status = isDelicate ? SolveExactly(FirstExactWork) : LinearStatus.Unknown;
        if (status == LinearStatus.Unknown)
        {
            status = SolveInDoubles();
        }

        if (status == LinearStatus.Unknown && !limit.IsReached)
        {
            status = SolveExactly(LastExactWork + (limit.WorkDone - startWork));
        }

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
        StartUse use = Check(values, out double[] solution);
        Accept(solution, use);
    }

    // This and the exact solve return a verdict, or Unknown.
    private LinearStatus SolveInDoubles()
    {
        // Far bounds would ruin the digits of every value, and seldom matter. Without them, a bound still holds.
        Problem near = Magnitudes.WithoutFarBounds(problem, Magnitudes.FarBound);
        RaiseBound(Search.Solve(this, near, null, limit, SearchRole.Main));
        if (near != problem && (RelaxationIsUnbounded || Bound < GoodEnough) && !limit.IsReached)
        {
            RelaxationIsUnbounded = false;
            RaiseBound(Search.Solve(this, problem, null, limit, SearchRole.Main));
        }

        return RelaxationIsUnbounded ? SettleUnbounded()
            : !(Bound >= GoodEnough) ? LinearStatus.Unknown
            : Incumbent is null ? LinearStatus.Infeasible
            : LinearStatus.Optimal;
    }

    private LinearStatus SolveExactly(double work)
    {
        var search = new ExactSearch(problem, options.RelativeGap, limit.Nested(work), Improve);
        LinearStatus status = search.Solve();
        (Nodes, Iterations) = (Nodes + search.Nodes, Iterations + search.Iterations);
        if (status == LinearStatus.Unknown)
        {
            return status;
        }

        // A model that says 0.3333333 means a third. Taken at its word, it may have no solution or a much worse one.
        if (status != LinearStatus.Unbounded && Magnitudes.Rounding(problem) is > 0 and double share)
        {
            rounding = new BackwardError(problem, share);
            Search.Solve(this, problem, null, limit.Nested(work), SearchRole.Main);
        }

        Bound = search.Bound;
        return status == LinearStatus.Infeasible && Incumbent is not null ? LinearStatus.Optimal : status;
    }

    private void Accept(double[] solution, StartUse use)
    {
        if (use != StartUse.Rejected && problem.Objective(solution) < Cutoff && rounding?.IsFeasible(solution) != false)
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

    private StartUse Check(double[] values, out double[] solution)
    {
        solution = values;
        for (int column = 0; column < problem.ColumnCount; column++)
        {
            if (problem.IsInteger[column])
            {
                if (!(WholeNumbers.Distance(values[column]) < 1e-3))
                {
                    return StartUse.Rejected;
                }

                values[column] = Math.Round(values[column]) + 0.0;
            }
        }

        limit.Charge(10L * (problem.ColumnCount + problem.Columns.CountEntries()));
        if (IsFeasible(values))
        {
            return StartUse.Used;
        }

        solution = limit.UnlessReached(() => Complete(values)) ?? values;
        return solution != values && IsFeasible(solution) ? StartUse.Repaired : StartUse.Rejected;
    }

    // A value just past its bound would count for much under a huge entry, so it is moved onto the bound first.
    private bool IsFeasible(double[] values)
    {
        for (int column = 0; column < problem.ColumnCount; column++)
        {
            double inside = Math.Min(Math.Max(values[column], problem.Lower[column]), problem.Upper[column]);
            double tolerance = Certificates.Tolerance + (problem.IsInteger[column] ? 0 : 1e-11 * Math.Abs(inside));
            if (!(Math.Abs(inside - values[column]) <= tolerance) || problem.Lower[column] > problem.Upper[column])
            {
                return false;
            }

            values[column] = problem.IsInteger[column] ? values[column] : inside;
        }

        return Certificates.IsSolution(problem, values);
    }

    // The best continuous values for the given integer ones, or infeasible ones if there are none.
    private double[] Complete(double[] values)
    {
        Problem rest = problem.Copy();
        for (int column = 0; column < problem.ColumnCount; column++)
        {
            if (problem.IsInteger[column])
            {
                rest.Lower[column] = rest.Upper[column] = values[column];
            }
        }

        LpResult result = new ConfirmedLp(rest, limit).SolveCold(presolve: true);
        Iterations += result.Iterations;
        double[] completed = result.ValueArray;
        for (int column = 0; column < problem.ColumnCount; column++)
        {
            completed[column] = problem.IsInteger[column] ? values[column] : completed[column];
        }

        return completed;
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
            (Nodes, Iterations) = (Nodes + run.Nodes, Iterations + run.Iterations);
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
        Iterations = Iterations,
        ValueArray = Incumbent ?? [],
    };
}
