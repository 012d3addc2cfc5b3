namespace FastDufp.Solvers.Columns;

/// <summary>
/// In every plan, the weights of those of its legs that are on a cell, less the cell's overflow, are at most a limit.
/// </summary>
internal sealed class CoverCut(int cell, int[] legs, double[] weights, double limit)
{
    public int Cell => cell;

    public int[] Legs => legs;

    public double[] Weights => weights;

    public double Limit => limit;

    public Slot Row { get; set; } = null!;

    /// <summary>What a unit of weight pays, from the last LP solution.</summary>
    public double Price { get; set; }
}
