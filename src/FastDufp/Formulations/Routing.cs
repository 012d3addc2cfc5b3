using System.Runtime.CompilerServices;
using FastDufp.Paths;

namespace FastDufp.Formulations;

/// <summary>The costs and loads of sequences of paths, as the formulations count them.</summary>
/// <param name="problem">What is routed.</param>
/// <param name="paths">Names the paths; it must come from <see cref="Problem.NewPathStore"/>.</param>
/// <param name="hopCost">What a typical demand pays for each arc and step, in typical penalties.</param>
internal sealed class Routing(Problem problem, PathStore paths, double hopCost)
{
    public Problem Problem => problem;

    public PathStore Paths => paths;

    /// <summary>
    /// The hop cost as a price. It grows with the demand as any price does, so legs still share their trees.
    /// </summary>
    public double HopPrice { get; } = hopCost * problem.TypicalCost / problem.TypicalDemand;

    public double HopCostOf(Leg leg, int path, int step) => HopPrice * leg.Demand[step] * paths[path].Length;

    /// <summary>The penalties and the hop cost.</summary>
    public double CostOf(Leg leg, ReadOnlySpan<int> sequence)
    {
        double cost = leg.PenaltiesOf(sequence);
        for (int i = 0; i < sequence.Length; i++)
        {
            cost += HopCostOf(leg, sequence[i], leg.First + i);
        }

        return cost;
    }

    /// <summary>The penalties, the hop cost, and what the load pays at <paramref name="prices"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double CostOf(Leg leg, ReadOnlySpan<int> sequence, double[] prices)
    {
        double cost = leg.PenaltiesOf(sequence);
        for (int i = 0, step = leg.First, steps = problem.Steps; i < sequence.Length; i++, step++)
        {
            ReadOnlySpan<int> arcs = paths[sequence[i]];
            double price = HopPrice * arcs.Length;
            foreach (int arc in arcs)
            {
                price += prices[(arc * steps) + step];
            }

            cost += price * leg.Demand[step];
        }

        return cost;
    }

    /// <summary>Adds <paramref name="share"/> of the leg's demand along a sequence, or along its first steps.</summary>
    public void AddLoads(Leg leg, ReadOnlySpan<int> sequence, double share, double[] loads)
    {
        for (int i = 0, step = leg.First; i < sequence.Length; i++, step++)
        {
            foreach (int arc in paths[sequence[i]])
            {
                loads[(arc * problem.Steps) + step] += share * leg.Demand[step];
            }
        }
    }
}
