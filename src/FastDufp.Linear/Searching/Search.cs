using FastDufp.Linear.Propagation;
using FastDufp.Linear.Simplex;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Searching;

/// <summary>
/// One thread's search of one presolved problem, with all that cuts, heuristics and branching work on.
/// </summary>
internal sealed class Search
{
    private const double WorkBeforePatience = 500;

    private readonly double objectiveStep;
    private double cutoffObjective = double.NaN;
    private double cutoff;

    /// <summary>The nesting is zero for the main search, and one more for each neighbourhood that it lies in.</summary>
    public Search(MipState run, Lineage lineage, SolveLimit limit, int nesting)
    {
        (Run, Lineage, Limit, Nesting, Problem) = (run, lineage, limit, nesting, lineage.Problem);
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
        Rows = Problem.BuildRows();
        EntryCount = Rows.CountEntries();
        Domain = new Domain(Problem, Rows, limit, () => Cutoff);
        Learner = new Learner(Domain, longest: Math.Min(200, 10 + (Integers.Length / 10)));
        Lp = new NodeLp(this);
        Proofs = new DualProofs(this);
        History = new BranchHistory(Problem.ColumnCount);
        RootCosts = new ReducedCosts(this);
    }

    public MipState Run { get; }

    public Lineage Lineage { get; }

    public SolveLimit Limit { get; }

    public int Nesting { get; }

    /// <summary>Whether it covers every solution that could beat the incumbent, so that its bound holds.</summary>
    public bool IsMain => Nesting == 0;

    public SparseProblem Problem { get; }

    public SparseLists Rows { get; }

    public int EntryCount { get; }

    public int[] Integers { get; }

    public Domain Domain { get; }

    public Learner Learner { get; }

    public NodeLp Lp { get; }

    public DualProofs Proofs { get; }

    public BranchHistory History { get; }

    public ReducedCosts RootCosts { get; }

    public double RootBound { get; private set; } = double.NegativeInfinity;

    /// <summary>Whether finding solutions matters more here than proving them.</summary>
    public bool IsHasty => !IsMain || Run.Options.FavorSolutions;

    /// <summary>Whether the solve has taken long enough that dear methods are worth their time.</summary>
    public bool IsPatient => !IsHasty && Run.WorkDone > WorkBeforePatience;

    /// <summary>A part of the search with a bound above this holds no better solution.</summary>
    public double Cutoff
    {
        get
        {
            if (cutoffObjective != Run.Objective)
            {
                cutoffObjective = Run.Objective;
                cutoff =
                    objectiveStep == 0 || Run.Incumbent is null
                        ? Run.Cutoff
                        : Math.Min(Run.Cutoff, RoundUp(Run.Objective) - (0.99 * objectiveStep));
            }

            return cutoff;
        }
    }

    /// <summary>Whether the root closed the gap or is unbounded, or the limit is reached.</summary>
    public bool IsOver => IsGoodEnough(RootBound) || Run.RelaxationIsUnbounded || Limit.IsReached;

    /// <summary>The share of the integer columns that are fixed at the root.</summary>
    public double FixedShare => Domain.FixedAtRoot / Math.Max(1.0, Integers.Length);

    /// <summary>The least objective that a whole solution can have from a bound up.</summary>
    public double RoundUp(double bound) =>
        objectiveStep == 0
            ? bound
            : Problem.Constant + (objectiveStep * Math.Ceiling(((bound - Problem.Constant) / objectiveStep) - 0.01));

    public bool IsGoodEnough(double bound) => bound > Cutoff || RoundUp(bound) >= Run.GoodEnough;

    public void Report(double bound)
    {
        if (IsMain)
        {
            Run.RaiseBound(RoundUp(bound));
        }
    }

    /// <summary>Offers values that are whole and feasible here as the incumbent.</summary>
    public void Offer(double[] values)
    {
        if (Problem.Objective(values) <= Cutoff)
        {
            Run.Offer(Lineage.ModelValues(values));
        }
    }

    /// <summary>The incumbent's value of a column. Presolve may since have put it out of bounds.</summary>
    public double IncumbentValue(int column) => Run.Incumbent![Lineage.ModelColumn(column)];

    /// <summary>The columns of a row of the LP, which may be a cut.</summary>
    public ReadOnlySpan<int> ColumnsOf(int row) =>
        row < Problem.RowCount ? Rows.Indexes(row) : Lp.Cuts[row - Problem.RowCount].Columns;

    public ReadOnlySpan<double> EntriesOf(int row) =>
        row < Problem.RowCount ? Rows.Values(row) : Lp.Cuts[row - Problem.RowCount].Entries;

    /// <summary>Adds a multiple of a row of the LP to a sum.</summary>
    public void AddRow(SparseVector sum, int row, double multiple)
    {
        ReadOnlySpan<int> columns = ColumnsOf(row);
        ReadOnlySpan<double> entries = EntriesOf(row);
        for (int k = 0; k < columns.Length; k++)
        {
            sum.Add(columns[k], multiple * entries[k]);
        }

        Limit.Charge(10 + (3L * columns.Length));
    }

    /// <summary>A copy of a problem in this search's columns, under the domain's bounds on the integer ones.</summary>
    public SparseProblem Restrict(SparseProblem problem)
    {
        SparseProblem copy = problem.Copy();
        foreach (int column in Integers)
        {
            (copy.Lower[column], copy.Upper[column]) = (Domain.Lower[column], Domain.Upper[column]);
        }

        Limit.Charge((5L * EntryCount) + (20L * problem.ColumnCount));
        return copy;
    }

    /// <summary>Propagates, and learns from a dead end. False if no solution is left.</summary>
    public bool Propagate()
    {
        if (!Domain.Propagate())
        {
            Learner.LearnFromFailure();
        }

        return !Domain.IsInfeasible;
    }

    /// <summary>Makes a choice and propagates it, and learns from a dead end. False if no solution is left.</summary>
    public bool Try(BoundChange change)
    {
        Domain.Tighten(change, Reason.Decision);
        return Propagate();
    }

    /// <summary>
    /// Takes all choices back, and tightens the root's bounds by what has been found since. False if no better solution
    /// is left.
    /// </summary>
    public bool ReturnToRoot()
    {
        Domain.Backtrack(0);
        if (RootBound < double.PositiveInfinity && !(RootCosts.Tighten() && Domain.Commit()))
        {
            RootBound = double.PositiveInfinity;
        }

        return RootBound < double.PositiveInfinity;
    }

    /// <summary>
    /// Solves the relaxation at the root, and fixes what its reduced costs allow. False if the search is over.
    /// </summary>
    public bool SolveRoot()
    {
        Run.KeepInTouch();
        if (!ReturnToRoot() || IsOver)
        {
            return false;
        }

        SimplexOutcome outcome = Lp.Solve();
        Run.RelaxationIsUnbounded |= outcome == SimplexOutcome.Unbounded && IsMain;
        RootBound = Math.Max(RootBound, Lp.Bound);
        if (outcome == SimplexOutcome.Optimal)
        {
            Report(RootBound);
            RootCosts.Record();
            Lp.CountSolution();
            if (Lp.Fractional.Count == 0)
            {
                Offer(Lp.Values);
            }

            ReturnToRoot();
        }

        return outcome == SimplexOutcome.Optimal && !IsOver;
    }
}
