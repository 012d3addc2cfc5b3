using FastDufp.Linear.Presolve;
using FastDufp.Linear.Simplex;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Searching;

internal enum SearchRole
{
    /// <summary>Covers every solution that could beat the incumbent, so its bound holds for the model.</summary>
    Main,

    /// <summary>Covers a neighbourhood, briefly, in the hope of a better solution.</summary>
    Heuristic,
}

/// <summary>One presolved problem under search, with all that cuts, heuristics and branching work on.</summary>
internal sealed class Search
{
    private const int MostRestarts = 6;
    private const double RestartShare = 0.2;

    private readonly Presolver presolver;
    private readonly Search? parent;
    private readonly int restarts;
    private readonly double objectiveStep;

    public Search(MipState run, Presolver presolver, Search? parent, SolveLimit limit, SearchRole role)
    {
        (Run, this.presolver, this.parent, Limit, Role) = (run, presolver, parent, limit, role);
        restarts = parent?.Role == role ? parent.restarts + 1 : 0;
        Problem = presolver.Reduced;
        objectiveStep = WholeNumbers.ObjectiveStep(Problem);
        var integers = new List<int>();
        for (int column = 0; column < Problem.ColumnCount; column++)
        {
            if (Problem.IsInteger[column])
            {
                integers.Add(column);
            }
        }

        Integers = [.. integers];
        Domain = new Domain(Problem, limit);
        Lp = new NodeLp(this);
        Pseudocosts = new Pseudocosts(Problem.ColumnCount);
        RootCosts = new ReducedCosts(this);
    }

    public MipState Run { get; }

    public SolveLimit Limit { get; }

    public SearchRole Role { get; }

    public SparseProblem Problem { get; }

    public int[] Integers { get; }

    public Domain Domain { get; }

    public NodeLp Lp { get; }

    public Pseudocosts Pseudocosts { get; }

    public ReducedCosts RootCosts { get; }

    public double RootBound { get; private set; } = double.NegativeInfinity;

    /// <summary>Whether finding solutions matters more here than proving them.</summary>
    public bool IsHasty => Role == SearchRole.Heuristic || Run.Options.FavorSolutions;

    /// <summary>A part of the search with a bound above this holds no better solution.</summary>
    public double Cutoff =>
        objectiveStep == 0 || Run.Incumbent is null
            ? Run.Cutoff
            : Math.Min(Run.Cutoff, RoundUp(Run.Objective) - (0.99 * objectiveStep));

    /// <summary>Whether the root closed the gap or is unbounded, or the limit is reached.</summary>
    public bool IsOver => IsGoodEnough(RootBound) || Run.RelaxationIsUnbounded || Limit.IsReached;

    /// <summary>Whether so many integer columns are fixed at the root that presolving again should pay.</summary>
    public bool WantsRestart
    {
        get
        {
            int fixedCount = 0;
            foreach (int column in Integers)
            {
                fixedCount += Domain.IsFixed(column) ? 1 : 0;
            }

            return fixedCount > RestartShare * Integers.Length && restarts < MostRestarts;
        }
    }

    /// <summary>The least objective that a whole solution can have from a bound up.</summary>
    public double RoundUp(double bound) =>
        objectiveStep == 0
            ? bound
            : Problem.Constant + (objectiveStep * Math.Ceiling(((bound - Problem.Constant) / objectiveStep) - 0.01));

    public bool IsGoodEnough(double bound) => bound > Cutoff || RoundUp(bound) >= Run.GoodEnough;

    public void Report(double bound)
    {
        if (Role == SearchRole.Main)
        {
            Run.RaiseBound(RoundUp(bound));
        }
    }

    /// <summary>Offers values that are whole and feasible here as the incumbent.</summary>
    public void Offer(double[] values)
    {
        if (Problem.Objective(values) <= Cutoff)
        {
            for (Search? search = this; search is not null; search = search.parent)
            {
                values = search.presolver.RestoreValues(values);
            }

            Run.Offer(values);
        }
    }

    /// <summary>The incumbent's value of a column. Presolve may since have put it out of bounds.</summary>
    public double IncumbentValue(int column)
    {
        column = presolver.KeptColumns[column];
        return parent is null ? Run.Incumbent![column] : parent.IncumbentValue(column);
    }

    /// <summary>A copy of a problem in this search's columns, under the domain's bounds on the integer ones.</summary>
    public SparseProblem Restrict(SparseProblem problem)
    {
        SparseProblem copy = problem.Copy();
        foreach (int column in Integers)
        {
            (copy.Lower[column], copy.Upper[column]) = (Domain.Lower[column], Domain.Upper[column]);
        }

        return copy;
    }

    /// <summary>
    /// Solves the relaxation at the root, and fixes what its reduced costs allow. False if the search is over.
    /// </summary>
    public bool SolveRoot()
    {
        if (Limit.IsReached)
        {
            return false;
        }

        SimplexOutcome outcome = Domain.Propagate() ? Lp.Solve() : SimplexOutcome.Infeasible;
        Run.RelaxationIsUnbounded |= outcome == SimplexOutcome.Unbounded && Role == SearchRole.Main;
        RootBound = Math.Max(RootBound, outcome == SimplexOutcome.Infeasible ? double.PositiveInfinity : Lp.Bound);
        if (outcome == SimplexOutcome.Optimal)
        {
            Report(RootBound);
            RootCosts.Record();
            if (Lp.Fractional.Count == 0)
            {
                Offer(Lp.Values);
            }

            RootBound = RootCosts.Tighten() ? RootBound : double.PositiveInfinity;
        }

        return outcome == SimplexOutcome.Optimal && !IsOver;
    }
}
