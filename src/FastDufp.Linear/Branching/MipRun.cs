using FastDufp.Linear.Exact;
using FastDufp.Linear.Searching;
using FastDufp.Linear.Simplex;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Branching;

/// <summary>
/// One MIP solve: branch and cut in doubles, and exact arithmetic where the numbers call for it. Each way to solve
/// returns a verdict, or Unknown.
/// </summary>
internal sealed class MipRun(LinearModel model, SparseProblem problem, MipOptions options, SolveLimit limit)
{
    // Units of work for exact arithmetic: before the search in doubles, to review its verdict, and where it has none.
    private const double FirstExactWork = 30;
    private const double ReviewWork = 500;
    private const double LastExactWork = 10_000;

    private readonly MipState state = new(model, problem, options, limit);
    private readonly bool isSmall = Magnitudes.IsSmall(problem);

    public MipResult Solve()
    {
        state.TakeStart();
        LinearStatus status = limit.IsReached ? LinearStatus.Unknown : Decide();
        return status != LinearStatus.Unknown
            ? state.Result(status, LinearStopReason.Finished)
            : state.Result(
                state.Incumbent is null ? status : LinearStatus.Feasible,
                limit.IsReached ? limit.Reason : LinearStopReason.NumericalTrouble
            );
    }

    private LinearStatus Decide()
    {
        double startWork = limit.WorkDone;
        SparseProblem near = Magnitudes.WithoutFarBounds(problem, Magnitudes.FarBound);
        bool isDelicate = isSmall ? Magnitudes.IsWide(problem) : Magnitudes.IsExtreme(near);
        if (isSmall && isDelicate && SolveExactly(FirstExactWork) is not LinearStatus.Unknown and var exact)
        {
            return exact == LinearStatus.Unbounded ? exact : AllowForRounding(exact);
        }

        if (isDelicate || isSmall)
        {
            double share = Math.Max(ConfirmedLp.ShareFor(problem), Magnitudes.Rounding(problem));
            state.Check.Strictness = new BackwardError(problem, share);
        }

        LinearStatus status = SolveInDoubles(near);
        if (status == LinearStatus.Unknown && near != problem && !limit.IsReached)
        {
            (isDelicate, state.RelaxationIsUnbounded) = (true, false);
            status = SolveInDoubles(Magnitudes.WithoutFarBounds(problem, Magnitudes.OverflowingBound));
        }

        status = status != LinearStatus.Unknown && isDelicate ? Review(status) : status;
        return status != LinearStatus.Unknown ? status : SolveExactly(LastExactWork + (limit.WorkDone - startWork));
    }

    // Searches the problem without some far bounds, which would ruin the digits of every value and seldom matter.
    // The bound that this proves holds with them too, and each solution is checked against them.
    private LinearStatus SolveInDoubles(SparseProblem relaxed)
    {
        state.RaiseBound(BranchAndCut.Solve(state, relaxed, limit));
        return state.RelaxationIsUnbounded ? SettleUnbounded()
            : !(state.Bound >= state.GoodEnough) ? LinearStatus.Unknown
            : state.Incumbent is null ? LinearStatus.Infeasible
            : LinearStatus.Optimal;
    }

    // Presolve, cuts and pruning rest on tolerances, which delicate numbers can defeat.
    private LinearStatus Review(LinearStatus status)
    {
        if (IncumbentOnlyNearlyFits() && SolveExactlyAfresh() is not LinearStatus.Unknown and var afresh)
        {
            return afresh;
        }

        double claimed = Math.Min(state.Bound, state.Cutoff);
        LinearStatus reviewed = SolveExactly(ReviewWork);
        if (reviewed == LinearStatus.Unknown && state.Objective < claimed)
        {
            state.Bound = double.NegativeInfinity;
            return LinearStatus.Unknown;
        }

        return reviewed == LinearStatus.Unknown ? status : reviewed;
    }

    // A large model's solutions are allowed more noise than a small one's, and a tiny term can hide in it.
    private bool IncumbentOnlyNearlyFits()
    {
        if (isSmall || state.Incumbent is not { } values)
        {
            return false;
        }

        double rounding = Magnitudes.Rounding(problem);
        return !new BackwardError(problem, Math.Max(ConfirmedLp.FineShare, rounding)).IsFeasible(values)
            || (rounding == 0 && FailsToTheLetter(values));
    }

    // Whether exact arithmetic shows that these integer values allow no solution as good as the incumbent.
    private bool FailsToTheLetter(double[] values)
    {
        SolveLimit share = limit.Nested(ReviewWork);
        SparseProblem rest = problem.WithIntegersAt(values);
        LpBasis basis = new LpRun(rest, share).SolveCold(presolve: true).Basis;
        return ExactLp.Solve(rest, basis, share) switch
        {
            { Status: LinearStatus.Infeasible } => true,
            { Status: LinearStatus.Optimal, Objective: var exact } => exact > state.Objective
                && !Certificates.GapIsClosed(exact, state.Objective),
            _ => false,
        };
    }

    // Searches without the incumbent, which is given up only if that search ends.
    private LinearStatus SolveExactlyAfresh()
    {
        var afresh = new MipRun(model, problem, options with { OnIncumbent = null }, limit);
        LinearStatus exact = afresh.SolveExactly(ReviewWork);
        if (exact is LinearStatus.Unknown or LinearStatus.Unbounded)
        {
            return LinearStatus.Unknown;
        }

        LinearStatus status = afresh.AllowForRounding(exact);
        state.ReplaceBy(afresh.state);
        return status;
    }

    private LinearStatus SolveExactly(double work)
    {
        if (limit.IsReached)
        {
            return LinearStatus.Unknown;
        }

        SolveLimit share = limit.Nested(work);
        LpBasis? basis = isSmall ? null : new LpRun(problem, share).SolveCold(presolve: true).Basis;
        var search = new ExactSearch(problem, options.RelativeGap, share, state.Improve);
        LinearStatus status = search.Solve(basis, state.Objective);
        (state.Nodes, state.Iterations) = (state.Nodes + search.Nodes, state.Iterations + search.Iterations);
        state.Bound = status == LinearStatus.Unknown ? state.Bound : search.Bound;
        return status;
    }

    // A model that says 0.3333333 means a third. Taken at its word, it may have no solution or a much worse one.
    private LinearStatus AllowForRounding(LinearStatus exact)
    {
        if (Magnitudes.Rounding(problem) is > 0 and double rounding)
        {
            double bound = state.Bound;
            state.Check.Strictness = new BackwardError(problem, rounding);
            SparseProblem relaxed = Magnitudes.WithoutFarBounds(problem, Magnitudes.OverflowingBound);
            BranchAndCut.Solve(state, relaxed, limit.Nested(ReviewWork));
            state.Bound = bound;
        }

        return state.Incumbent is null ? exact : LinearStatus.Optimal;
    }

    // With an unbounded relaxation, the MIP is unbounded if it has any solution at all (Meyer, 1974).
    private LinearStatus SettleUnbounded()
    {
        state.Bound = double.NegativeInfinity;
        if (new ConfirmedLp(problem, limit).SolveCold(presolve: false).Status != LinearStatus.Unbounded)
        {
            return LinearStatus.Unknown;
        }

        if (state.Incumbent is null)
        {
            SparseProblem costless = problem.Copy();
            Array.Clear(costless.Cost);
            MipResult found = new MipRun(model, costless, new MipOptions(), limit).Solve();
            (state.Nodes, state.Iterations) = (state.Nodes + found.Nodes, state.Iterations + found.Iterations);
            if (found.Status is LinearStatus.Infeasible or LinearStatus.Unknown)
            {
                state.Bound = found.Status == LinearStatus.Infeasible ? double.PositiveInfinity : state.Bound;
                return found.Status;
            }

            state.Improve(found.ValueArray, problem.Objective(found.Values));
        }

        return LinearStatus.Unbounded;
    }
}
