namespace FastDufp.Linear.Searching;

/// <summary>How much the bound rose, for each unit that branching moved a column up or down.</summary>
internal sealed class Pseudocosts(int columnCount)
{
    private readonly double[] sums = new double[2 * columnCount];
    private readonly int[] counts = new int[2 * columnCount];
    private double total = 1e-6;
    private long totalCount;

    public void Record(BoundChange branch, double value, double gain)
    {
        double rate = Math.Max(0, gain) / Math.Max(1e-4, Math.Abs(branch.Value - value));
        if (double.IsFinite(rate))
        {
            int slot = (2 * branch.Column) + (branch.IsUpper ? 0 : 1);
            sums[slot] += rate;
            counts[slot]++;
            total += rate;
            totalCount++;
        }
    }

    public int Observations(int column) => Math.Min(counts[2 * column], counts[(2 * column) + 1]);

    /// <summary>The expected rise of the bound when a fractional value is rounded.</summary>
    public double Gain(int column, double value, bool up)
    {
        int slot = (2 * column) + (up ? 1 : 0);
        return (counts[slot] > 0 ? sums[slot] / counts[slot] : Mean)
            * (up ? Math.Ceiling(value) - value : value - Math.Floor(value));
    }

    /// <summary>The product rule: a branching is good when both of its sides gain.</summary>
    public double Score(double downGain, double upGain) =>
        Math.Max(downGain, 1e-4 * Mean) * Math.Max(upGain, 1e-4 * Mean);

    private double Mean => total / Math.Max(1, totalCount);
}
