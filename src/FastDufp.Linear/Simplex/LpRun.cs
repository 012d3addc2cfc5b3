using FastDufp.Linear.Presolve;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Simplex;

/// <summary>One LP solve from start to end: presolve, the simplex, a check on the problem as given, and recovery if that fails.</summary>
internal sealed class LpRun(Problem problem, SolveLimit limit)
{
    private const int Attempts = 5;

    private long iterations;

    /// <summary>The engine that holds the last basis, unless the solve was stopped before it got that far.</summary>
    public SimplexEngine? Engine { get; private set; }

    public LpResult SolveCold(bool presolve)
    {
        LpResult? restored = presolve && !limit.IsReached ? SolvePresolved() : null;
        LpResult result = restored is not null && limit.IsReached
            ? Judge(restored, SimplexOutcome.Stopped, [])
            : SolveWarm(new SimplexEngine().Load(problem, restored?.Basis, limit));
        result.Start = StartUse.None;
        return result;
    }

    public LpResult SolveWarm(SimplexEngine engine)
    {
        Engine = engine;
        engine.State.Tolerance = SimplexState.DefaultTolerance;
        StartUse start = StartUse.Used;
        for (int attempt = 1; ; attempt++)
        {
            SimplexOutcome outcome = engine.Solve(limit);
            iterations += engine.State.Iterations;
            start = attempt == 1 && engine.StartWasRepaired ? StartUse.Repaired : start;
            LpResult result = Judge(Read(problem, engine.State), outcome, engine.State.Ray);
            result.Start = start;
            if (result.StopReason != LinearStopReason.NumericalTrouble || attempt == Attempts)
            {
                return result;
            }

            // In turn: tighter tolerances, no scaling, and both of those again from the slack basis.
            bool afresh = attempt == 3;
            start = afresh ? StartUse.Rejected : start;
            engine.Load(problem, afresh ? null : result.Basis, limit, scale: attempt % 2 == 1);
            engine.State.Tolerance = 1e-9;
            engine.State.Factor.Threshold = 0.5;
        }
    }

    private static LpResult Read(Problem problem, SimplexState state)
    {
        double[] values = new double[problem.ColumnCount], duals = new double[problem.RowCount];
        state.GetValues(values);
        for (int row = 0; row < duals.Length; row++)
        {
            duals[row] = state.RowDual(row);
        }

        return LpResult.Of(problem, state.GetBasis(), values, duals);
    }

    // Presolve only ever supplies a starting basis. Every verdict and ray then comes from the problem as given.
    private LpResult? SolvePresolved()
    {
        var presolver = new Presolver(problem, integers: false, limit);
        if (presolver.IsInfeasible || limit.IsReached)
        {
            return null;
        }

        SimplexEngine engine = new SimplexEngine().Load(presolver.Reduced, null, limit);
        engine.Solve(limit);
        iterations += engine.State.Iterations;
        return presolver.Restore(Read(presolver.Reduced, engine.State));
    }

    private LpResult Judge(LpResult result, SimplexOutcome outcome, double[] ray)
    {
        result.Iterations = iterations;
        limit.Charge(4L * problem.Columns.CountEntries());
        bool feasible = Certificates.IsFeasible(problem, result.ValueArray, result.ActivityArray);
        result.Bound = Certificates.DualBound(problem, result);
        if (outcome == SimplexOutcome.Optimal && feasible && Certificates.GapIsClosed(result.Objective, result.Bound))
        {
            (result.Status, result.Bound) = (LinearStatus.Optimal, result.Objective);
        }
        else if (outcome == SimplexOutcome.Infeasible && (ray.Length == 0 || Certificates.ProvesInfeasible(problem, ray)))
        {
            (result.Status, result.Bound, result.RayArray) = (LinearStatus.Infeasible, double.PositiveInfinity, ray);
        }
        else if (outcome == SimplexOutcome.Unbounded && feasible && Certificates.ProvesUnbounded(problem, ray))
        {
            (result.Status, result.Bound, result.RayArray) = (LinearStatus.Unbounded, double.NegativeInfinity, ray);
        }
        else
        {
            result.Status = feasible ? LinearStatus.Feasible : LinearStatus.Unknown;
            result.StopReason = limit.IsReached ? limit.Reason : LinearStopReason.NumericalTrouble;
        }

        return result;
    }
}
