using FastDufp.Linear.Presolve;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Searching;

/// <summary>A presolved problem, and the way back from it to the model. Threads may share it.</summary>
internal sealed class Lineage(Presolver presolver, Lineage? parent)
{
    public SparseProblem Problem => presolver.Reduced;

    /// <summary>The parent's number of each column.</summary>
    public int[] ParentColumns => presolver.KeptColumns;

    public int ModelColumn(int column) => parent?.ModelColumn(ParentColumns[column]) ?? ParentColumns[column];

    public double[] ModelValues(double[] values)
    {
        values = presolver.RestoreValues(values);
        return parent?.ModelValues(values) ?? values;
    }
}
