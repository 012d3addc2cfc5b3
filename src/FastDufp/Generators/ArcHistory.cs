using FastDufp.Model;

namespace FastDufp.Generators;

/// <summary>Turns the arcs of each step's network into one list of arcs, each absent at the steps that lack it.</summary>
internal sealed class ArcHistory(int steps)
{
    private readonly Dictionary<(int From, int To), double[]> capacities = [];

    /// <exception cref="InvalidInputException">There would be too many arcs.</exception>
    public void Set(int from, int to, int step, double capacity)
    {
        if (!capacities.TryGetValue((from, to), out double[]? series))
        {
            SizeGuard.Check("arcs", capacities.Count + 1, steps);
            capacities.Add((from, to), series = new double[steps]);
            Array.Fill(series, double.NaN);
        }

        series[step] = capacity;
    }

    /// <summary>Adds the arcs in order of their ends; with <paramref name="bothWays"/>, each is followed by its reverse.</summary>
    public void AddTo(InstanceBuilder builder, IReadOnlyList<string> names, bool bothWays = false)
    {
        foreach (((int from, int to), double[] values) in capacities.OrderBy(entry => entry.Key))
        {
            var series = new Series(new ByStep<double>(values));
            builder.AddArc(names[from], names[to], series);
            if (bothWays)
            {
                builder.AddArc(names[to], names[from], series);
            }
        }
    }
}
