using FastDufp.Linear.Presolve;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Simplex;

/// <summary>
/// One LP solve from start to end: presolve, the simplex, a check on the problem as given, and recovery if that fails.
/// </summary>
internal sealed class LpRun(SparseProblem problem, SolveLimit limit)
{
    private const double FinestTolerance = 1e-11;

    // Bounds that only stand for "no limit" ruin the digits of every value. The first try leaves out the far ones, and
    // one retry all from here out.
    private const double LooseBound = 1e8;

    private static readonly Retry[] Retries =
    [
        new(Scale: true, Afresh: false, double.PositiveInfinity),
        new(Scale: false, Afresh: false, double.PositiveInfinity),
        new(Scale: true, Afresh: true, LooseBound),
        new(Scale: true, Afresh: true, double.PositiveInfinity),
        new(Scale: false, Afresh: false, double.PositiveInfinity),
    ];

    private long iterations;

    /// <summary>The engine that holds the last basis, unless the solve ended before it needed one.</summary>
    public SimplexEngine? Engine { get; private set; }

    /// <summary>Whether the result of a cold solve has already passed the test of its backward error.</summary>
    public bool IsConfirmed { get; private set; }

    public LpResult SolveCold(bool presolve)
    {
        LpResult? restored = presolve && !limit.IsReached ? SolvePresolved() : null;
        LpResult result =
            restored is not null && limit.IsReached ? Judge(restored, SimplexOutcome.Stopped, [])
            : restored is not null && StandsAsItIs(restored) ? restored
            : SolveWarm(new SimplexEngine().Load(problem, restored?.Basis, limit, farBound: Magnitudes.FarBound));
        result.Start = StartUse.None;
        return result;
    }

    public LpResult SolveWarm(SimplexEngine engine)
    {
        Engine = engine;
        engine.State.Tolerance = SimplexState.DefaultTolerance;
        StartUse start = StartUse.Used;
        for (int attempt = 0; ; attempt++)
        {
            LpResult result = Attempt(engine, long.MaxValue);
            start = attempt == 0 && engine.StartWasRepaired ? StartUse.Repaired : start;
            result.Start = start;
            if (result.StopReason != LinearStopReason.NumericalTrouble || attempt == Retries.Length)
            {
                return result;
            }

            Retry retry = Retries[attempt];
            start = retry.Afresh ? StartUse.Rejected : start;
            engine.Load(problem, retry.Afresh ? null : result.Basis, limit, retry.Scale, retry.FarBound);
            engine.State.Tolerance = 1e-9;
            engine.State.Factor.Threshold = 0.5;
        }
    }

    /// <summary>Takes a few more steps from a basis whose verdict held only within the tolerances.</summary>
    public LpResult SolveFiner(LpBasis basis)
    {
        Engine = (Engine ?? new SimplexEngine()).Load(problem, basis, limit, farBound: Magnitudes.FarBound);
        Engine.State.Tolerance = FinestTolerance;
        return Attempt(Engine, mostIterations: 100 + (iterations / 10));
    }

    private LpResult Attempt(SimplexEngine engine, long mostIterations)
    {
        SimplexOutcome outcome = engine.Solve(limit, mostIterations: mostIterations, precise: true);
        iterations += engine.State.Iterations;
        return Judge(Read(problem, engine.State), outcome, engine.State.Ray);
    }

    private static LpResult Read(SparseProblem problem, SimplexState state)
    {
        double[] values = new double[problem.ColumnCount],
            duals = new double[problem.RowCount];
        state.GetValues(values);
        state.GetDuals(duals);
        return LpResult.Of(problem, state.GetBasis(), values, duals);
    }

    // Presolve only supplies a candidate. Every verdict and ray then comes from the problem as given.
    private LpResult? SolvePresolved()
    {
        SparseProblem near = Magnitudes.WithoutFarBounds(problem, Magnitudes.FarBound);
        var presolver = new Presolver(near, integers: false, limit);
        if (presolver.IsInfeasible || limit.IsReached)
        {
            return null;
        }

        SimplexEngine engine = new SimplexEngine().Load(presolver.Reduced, Sift(presolver.Reduced), limit);
        engine.Solve(limit);
        iterations += engine.State.Iterations;
        return presolver.Restore(Read(presolver.Reduced, engine.State));
    }

    // Loading and factoring the whole problem only to take no step is much of the time of an easy solve.
    private bool StandsAsItIs(LpResult restored) =>
        IsConfirmed =
            !Magnitudes.IsSmall(problem)
            && Certificates.IsVertex(problem, restored)
            && Judge(restored, SimplexOutcome.Optimal, []).Status == LinearStatus.Optimal
            && BackwardError.Holds(problem, restored, limit);

    private LpBasis? Sift(SparseProblem wide)
    {
        if (!Sifting.Suits(wide))
        {
            return null;
        }

        var sifting = new Sifting(wide, limit);
        LpBasis? basis = sifting.Solve();
        iterations += sifting.Iterations;
        return basis;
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
        else if (
            outcome == SimplexOutcome.Infeasible
            && (ray.Length == 0 || Certificates.ProvesInfeasible(problem, ray))
        )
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

    private readonly record struct Retry(bool Scale, bool Afresh, double FarBound);
}
