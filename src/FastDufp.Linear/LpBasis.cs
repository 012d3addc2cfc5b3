namespace FastDufp.Linear;

/// <summary>Where a column's value, or a row's activity, stands in a basis.</summary>
public enum BasisStatus
{
    /// <summary>Out of the basis, at its lower bound.</summary>
    AtLower,

    /// <summary>Out of the basis, at its upper bound.</summary>
    AtUpper,

    /// <summary>Out of the basis, at zero, for want of bounds or because they are far out.</summary>
    Free,

    /// <summary>In the basis.</summary>
    Basic,
}

/// <summary>A simplex basis: one status for each column and each row. Immutable.</summary>
public sealed class LpBasis
{
    /// <summary>Copies the statuses. A proper basis has as many basic ones as there are rows.</summary>
    public LpBasis(ReadOnlySpan<BasisStatus> columns, ReadOnlySpan<BasisStatus> rows)
    {
        ColumnStatuses = columns.ToArray();
        RowStatuses = rows.ToArray();
    }

    internal LpBasis(int columnCount, int rowCount)
    {
        ColumnStatuses = new BasisStatus[columnCount];
        RowStatuses = new BasisStatus[rowCount];
        for (int row = 0; row < rowCount; row++)
        {
            RowStatuses[row] = BasisStatus.Basic;
        }
    }

    /// <summary>The status of each column.</summary>
    public ReadOnlySpan<BasisStatus> Columns => ColumnStatuses;

    /// <summary>The status of each row.</summary>
    public ReadOnlySpan<BasisStatus> Rows => RowStatuses;

    internal BasisStatus[] ColumnStatuses { get; }

    internal BasisStatus[] RowStatuses { get; }
}
