using FastDufp.Model;

namespace FastDufp.Paths;

/// <summary>The commodities and steps that have no route: how to find them, and how to leave them out.</summary>
internal static class Unroutable
{
    /// <summary>By commodity, then by time.</summary>
    public static UnroutableSteps[] In(Problem problem)
    {
        var list = new List<UnroutableSteps>();
        RuleFaults? faults = null;
        (Leg? Leg, RuleFaults.Lack? Lack) last = default;
        foreach ((Leg leg, int step) in problem.HoldingTimes.WithoutRoute())
        {
            RuleFaults.Lack? lack = leg.Class.HasRules ? (faults ??= new(problem)).WhyNoPath(leg, step) : null;
            bool goesOn = leg == last.Leg && list[^1].To == step && lack?.Rule == last.Lack?.Rule;
            if (!goesOn)
            {
                string[] nodes = problem.Instance.Topology.Nodes;
                string id = problem.Instance.Flows[leg.Commodity].Id;
                list.Add(new UnroutableSteps(id, nodes[leg.Origin], nodes[leg.Destination], step + 1, step + 1));
            }

            // Of several steps, the one that needs most gives the value that would work for all.
            last = goesOn && !(lack?.Least > last.Lack?.Least) ? last : (leg, lack);
            list[^1] = list[^1] with
            {
                To = step + 1,
                Rule = last.Lack is { } worst ? faults!.Describe(leg, worst) : null,
            };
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
