using FastDufp.Linear.Conflicts;
using FastDufp.Linear.Profiling;

namespace FastDufp.Linear;

/// <summary>Why a model is infeasible: a few of its conditions that cannot all hold. Immutable.</summary>
public sealed class Conflict
{
    internal Conflict(Condition[] conditions, bool isMinimal) => (Conditions, IsMinimal) = (conditions, isMinimal);

    /// <summary>The conditions, rows first. They have no solution, even with all the others dropped.</summary>
    public IReadOnlyList<Condition> Conditions { get; }

    /// <summary>
    /// Whether dropping any one of them leaves a solution to the rest. The model may hold other conflicts too.
    /// </summary>
    public bool IsMinimal { get; }

    /// <summary>
    /// Looks for a conflict, and shrinks it until it is minimal or the limit is reached. Safe to call from several
    /// threads at once.
    /// </summary>
    /// <param name="model">The model, which is only read.</param>
    /// <param name="relax">Whether integer columns may take any value, as they may for <see cref="LpSolver"/>.</param>
    /// <param name="limit">The budget, or null for none.</param>
    /// <returns>Null if the model has a solution, or if the limit came before it was shown to have none.</returns>
    public static Conflict? Find(LinearModel model, bool relax = false, SolveLimit? limit = null)
    {
        using var _ = PhaseListener.Enter(EnginePhase.Other);
        ArgumentNullException.ThrowIfNull(model);
        return new ConflictSearch(model, limit ?? new SolveLimit()).Find(relax);
    }
}

/// <summary>What a <see cref="Condition"/> asks for.</summary>
public enum ConditionKind
{
    /// <summary>A row's sum is at least its lower bound.</summary>
    RowLower,

    /// <summary>A row's sum is at most its upper bound.</summary>
    RowUpper,

    /// <summary>A column is at least its lower bound.</summary>
    ColumnLower,

    /// <summary>A column is at most its upper bound.</summary>
    ColumnUpper,

    /// <summary>A column takes a whole value.</summary>
    Whole,
}

/// <summary>One thing that a model asks of a row or a column. Immutable.</summary>
public sealed class Condition
{
    internal Condition(ConditionKind kind, int index, string? name, double bound) =>
        (Kind, Index, Name, Bound) = (kind, index, name, bound);

    /// <summary>What it asks for.</summary>
    public ConditionKind Kind { get; }

    /// <summary>The row or column, counted from 0.</summary>
    public int Index { get; }

    /// <summary>The name of the row or column, if it has one.</summary>
    public string? Name { get; }

    /// <summary>The bound; not a number for <see cref="ConditionKind.Whole"/>.</summary>
    public double Bound { get; }

    internal bool IsOnRow => Kind is ConditionKind.RowLower or ConditionKind.RowUpper;

    /// <summary>The condition in words, such as "row demand >= 4".</summary>
    public override string ToString()
    {
        FormattableString claim = Kind switch
        {
            ConditionKind.RowLower or ConditionKind.ColumnLower => $">= {Bound}",
            ConditionKind.RowUpper or ConditionKind.ColumnUpper => $"<= {Bound}",
            _ => (FormattableString)$"is whole",
        };
        return $"{(IsOnRow ? "row" : "column")} {Name ?? $"{Index}"} {FormattableString.Invariant(claim)}";
    }
}
