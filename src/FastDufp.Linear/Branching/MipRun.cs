using FastDufp.Linear.Simplex;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Branching;

/// <summary>One MIP solve, in the columns of the model as given. All its searches share its incumbent and its counts.</summary>
internal sealed class MipRun(LinearModel model, Problem problem, MipOptions options, SolveLimit limit)
{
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
            this.start = Check([.. options.Start], out double[] start);
            Accept(start, this.start);
        }

        RaiseBound(Search.Solve(this, problem, null, limit, SearchRole.Main));
        if (RelaxationIsUnbounded)
        {
            return SettleUnbounded();
        }

        bool closed = Bound >= GoodEnough;
        LinearStatus status = Incumbent is null
            ? (closed ? LinearStatus.Infeasible : LinearStatus.Unknown)
            : (closed ? LinearStatus.Optimal : LinearStatus.Feasible);
        return Result(status, closed ? LinearStopReason.Finished : limit.IsReached ? limit.Reason : LinearStopReason.NumericalTrouble);
    }

    public void RaiseBound(double bound) => Bound = Math.Max(Bound, bound);

    /// <summary>Makes values the incumbent if they are feasible and better, mending their continuous part if need be.</summary>
    public void Offer(double[] values)
    {
        StartUse use = Check(values, out double[] solution);
        Accept(solution, use);
    }

    private void Accept(double[] solution, StartUse use)
    {
        if (use != StartUse.Rejected && problem.Objective(solution) < Cutoff)
        {
            (Incumbent, Objective) = (solution, problem.Objective(solution));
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

    private bool IsFeasible(double[] values) => Certificates.IsFeasible(problem, values, problem.Activities(values));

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

        LpResult result = new LpRun(rest, limit).SolveCold(presolve: true);
        Iterations += result.Iterations;
        double[] completed = result.ValueArray;
        for (int column = 0; column < problem.ColumnCount; column++)
        {
            completed[column] = problem.IsInteger[column] ? values[column] : completed[column];
        }

        return completed;
    }

    // With an unbounded relaxation, the MIP is unbounded if it has any solution at all (Meyer, 1974).
    private MipResult SettleUnbounded()
    {
        Bound = double.NegativeInfinity;
        LpResult relaxed = new LpRun(problem, limit).SolveCold(presolve: false);
        if (relaxed.Status != LinearStatus.Unbounded)
        {
            return Result(Incumbent is null ? LinearStatus.Unknown : LinearStatus.Feasible, limit.IsReached ? limit.Reason : LinearStopReason.NumericalTrouble);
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
                return Result(found.Status, found.StopReason);
            }

            Offer(run.Incumbent);
        }

        return Result(LinearStatus.Unbounded, LinearStopReason.Finished);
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
