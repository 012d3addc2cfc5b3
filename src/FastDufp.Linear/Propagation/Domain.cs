using System.Runtime.CompilerServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Propagation;

/// <summary>
/// The columns' bounds at a point of the search. It works out what the rows, the cutoff and the nogoods imply, and can
/// take changes back.
/// </summary>
internal sealed class Domain
{
    public readonly double[] Lower;
    public readonly double[] Upper;

    // The bounds that hold throughout the search.
    public readonly double[] RootLower;
    public readonly double[] RootUpper;
    public readonly bool[] IsInteger;
    public readonly Inequalities Inequalities;
    public readonly Trail Trail;
    public readonly Nogoods Nogoods;

    /// <summary>Ticks that the next propagation will charge.</summary>
    public long Work;

    private readonly RowPropagator rows;
    private readonly SolveLimit limit;
    private readonly Func<double> cutoff;
    private readonly double constant;

    // The changes up to here have been shown to the nogoods.
    private int shown;

    /// <summary>The cutoff tells the greatest objective that is still of interest. It may only fall.</summary>
    public Domain(SparseProblem problem, SparseLists rows, SolveLimit limit, Func<double> cutoff)
    {
        (this.limit, this.cutoff, constant, IsInteger) = (limit, cutoff, problem.Constant, problem.IsInteger);
        (Lower, Upper) = (problem.Lower[..problem.ColumnCount], problem.Upper[..problem.ColumnCount]);
        (RootLower, RootUpper) = (Lower[..], Upper[..]);
        Trail = new Trail(problem.ColumnCount);
        Nogoods = new Nogoods(this);
        Inequalities = new Inequalities(problem, rows);
        limit.Charge(25L * Inequalities.Widths.Length);
        this.rows = new RowPropagator(this, Inequalities, IsInteger);
    }

    /// <summary>The number of changes since the root, which names this point for <see cref="Backtrack"/>.</summary>
    public int Mark => Trail.Count;

    /// <summary>Whether even a small gain may move a continuous column's bound off the root's.</summary>
    public bool IsThorough { get; set; }

    public bool IsInfeasible { get; private set; }

    /// <summary>What made the domain infeasible.</summary>
    public Reason Failure { get; private set; }

    /// <summary>The change that <see cref="Failure"/> asked for, if that passed the column's other bound.</summary>
    public BoundChange? Crossing { get; private set; }

    /// <summary>How many integer columns the root's bounds have fixed.</summary>
    public int FixedAtRoot { get; private set; }

    public bool IsFixed(int column) => Lower[column] == Upper[column];

    public bool IsBinary(int column) => IsInteger[column] && RootLower[column] == 0 && RootUpper[column] == 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(BoundChange change) =>
        change.IsUpper ? Upper[change.Column] <= change.Value : Lower[change.Column] >= change.Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Excludes(BoundChange change) =>
        change.IsUpper ? change.Value < Lower[change.Column] : change.Value > Upper[change.Column];

    public double RootBound(int slot) => ((slot & 1) != 0 ? RootUpper : RootLower)[slot >> 1];

    /// <summary>The changes since a mark that were made from outside. Propagation finds the others again.</summary>
    public BoundChange[] GivenSince(int mark)
    {
        int count = 0;
        for (int place = mark; place < Mark; place++)
        {
            count += Trail[place].Reason.IsKnown ? 0 : 1;
        }

        BoundChange[] given = count == 0 ? [] : new BoundChange[count];
        for (int place = mark, next = 0; next < count; place++)
        {
            if (!Trail[place].Reason.IsKnown)
            {
                given[next++] = Trail[place].Change;
            }
        }

        return given;
    }

    /// <summary>Makes a choice and propagates it. False if no solution is left.</summary>
    public bool Try(BoundChange change)
    {
        Tighten(change, Reason.Decision);
        return Propagate();
    }

    /// <summary>Chooses a column's value and propagates it. False if no solution is left.</summary>
    public bool TryFix(int column, double value) =>
        (value == Lower[column] || Try(new BoundChange(column, false, value)))
        && (value == Upper[column] || Try(new BoundChange(column, true, value)));

    /// <summary>Takes a change that holds for every solution of interest within the present bounds.</summary>
    public void Tighten(BoundChange change) => Tighten(change, Reason.Given);

    public void Tighten(BoundChange change, Reason reason)
    {
        if (IsInfeasible || Holds(change))
        {
            return;
        }

        if (Excludes(change))
        {
            Fail(reason);
            Crossing = change;
            return;
        }

        ref double bound = ref (change.IsUpper ? Upper : Lower)[change.Column];
        double before = bound;
        bound = change.Value;
        Trail.Push(change, before, reason);
        rows.Move(change.Slot, before, bound, narrows: true);
    }

    public void Fail(Reason reason) => (IsInfeasible, Failure, Crossing) = (true, reason, null);

    /// <summary>Draws the consequences of the changes so far. False if no solution is left.</summary>
    public bool Propagate()
    {
        Inequalities.Sides[Inequalities.Objective] = cutoff() - constant;
        rows.Watch(Inequalities.Objective);
        Nogoods.PropagateFresh();

        // Wide integer ranges can shrink by one step at a time, almost for ever.
        int last = Mark + (4 * Lower.Length) + 100;
        while (!IsInfeasible && Mark < last)
        {
            if (shown < Mark)
            {
                Nogoods.Propagate(Trail[shown++].Change);
            }
            else if (!rows.PropagateNext())
            {
                break;
            }
        }

        limit.Charge(Work + 20);
        Work = 0;
        return !IsInfeasible;
    }

    /// <summary>Returns to a point at which the domain was feasible and propagated.</summary>
    public void Backtrack(int mark)
    {
        while (Mark > mark)
        {
            ref readonly TrailStep step = ref Trail.Pop();
            (step.Change.IsUpper ? Upper : Lower)[step.Change.Column] = step.Before;
            rows.Move(step.Change.Slot, step.Change.Value, step.Before, narrows: false);
        }

        rows.Backtrack(mark);
        shown = Math.Min(shown, mark);
        IsInfeasible = false;
    }

    /// <summary>
    /// Propagates, and makes the bounds the root's. No choice may be in force, and earlier marks mean nothing after it.
    /// False if no solution is left.
    /// </summary>
    public bool Commit()
    {
        if (!Propagate())
        {
            return false;
        }

        while (Mark > 0)
        {
            int column = Trail.Pop().Change.Column;
            FixedAtRoot += IsInteger[column] && IsFixed(column) && RootLower[column] < RootUpper[column] ? 1 : 0;
            (RootLower[column], RootUpper[column]) = (Lower[column], Upper[column]);
        }

        shown = 0;
        rows.Commit();
        Nogoods.Commit();
        return true;
    }
}
