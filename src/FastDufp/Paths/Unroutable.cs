using FastDufp.Model;

namespace FastDufp.Paths;

/// <summary>The commodities and steps that have no route: how to find them, and how to leave them out.</summary>
internal static class Unroutable
{
    /// <summary>By commodity, then by time.</summary>
    public static UnroutableSteps[] In(Problem problem)
    {
        Instance instance = problem.Instance;
        string[] nodes = instance.Topology.Nodes;
        var list = new List<UnroutableSteps>();
        Leg? lastLeg = null;
        foreach ((Leg leg, int step) in problem.HoldingTimes.WithoutRoute())
        {
            if (leg == lastLeg && list[^1].To == step)
            {
                list[^1] = list[^1] with { To = step + 1 };
            }
            else
            {
                list.Add(
                    new UnroutableSteps(
                        instance.Flows[leg.Commodity].Id,
                        nodes[leg.Origin],
                        nodes[leg.Destination],
                        step + 1,
                        step + 1
                    )
                );
            }

            lastLeg = leg;
        }

        return [.. list];
    }

    /// <summary>The instance with each commodity inactive at its steps among <paramref name="leftOut"/>.</summary>
    public static Instance Without(Instance instance, IReadOnlyList<UnroutableSteps> leftOut)
    {
        ILookup<string, UnroutableSteps> byId = leftOut.ToLookup(steps => steps.Commodity, StringComparer.Ordinal);
        return leftOut.Count == 0
            ? instance
            : instance.With(
                Array.ConvertAll(instance.Flows, commodity =>
                    byId.Contains(commodity.Id) ? Paused(commodity) : commodity
                )
            );

        Commodity Paused(Commodity commodity)
        {
            double[] demands = [.. Enumerable.Range(0, instance.Steps).Select(step => commodity.Demand[step])];
            foreach (UnroutableSteps steps in byId[commodity.Id])
            {
                demands.AsSpan((steps.From - 1)..steps.To).Fill(double.NaN);
            }

            return commodity with
            {
                Demand = new ByStep<double>(demands).Compact(),
            };
        }
    }
}
