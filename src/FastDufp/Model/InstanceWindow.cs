namespace FastDufp.Model;

/// <summary>Cuts an instance down to some of its steps. Nodes, arcs and commodities keep their indexes.</summary>
internal static class InstanceWindow
{
    /// <param name="instance">What to cut.</param>
    /// <param name="first">The first step to keep.</param>
    /// <param name="end">One past the last.</param>
    /// <param name="arcsBefore">
    /// Gives a commodity's path at the step before <paramref name="first"/>, which becomes its initial path. It is
    /// asked only about those that are active then, and never when the window begins with the instance.
    /// </param>
    public static Instance Cut(Instance instance, int first, int end, Func<int, int[]>? arcsBefore = null)
    {
        Topology topology = instance.Topology;
        Arc[] arcs = Array.ConvertAll(topology.Arcs, arc =>
            arc with
            {
                Capacity = Part(arc.Capacity),
                Delay = Part(arc.Delay),
            }
        );
        var cutTopology = new Topology(topology.Nodes, topology.IsTerminal, arcs, topology.Directed);
        return new Instance(instance, end - first, cutTopology, [.. instance.Flows.Select(CutCommodity)])
        {
            Penalty = Part(instance.Penalty),
            StatedAllowance = instance.StatedAllowance is { } allowance ? Part(allowance) : null,
            Labels = instance.Labels?[first..end],
        };

        ByStep<T> Part<T>(ByStep<T> series) =>
            series.List is null ? series
            : end == first + 1 ? new(series[first])
            : new(series.List[first..end]);

        ServiceRules CutRules(ServiceRules rules) =>
            rules with
            {
                MaxDelay = rules.MaxDelay is { } limit ? Part(limit) : null,
                DropPenalty = rules.DropPenalty is { } penalty ? Part(penalty) : null,
            };

        Commodity CutCommodity(Commodity commodity, int index)
        {
            int[]? before = first > 0 && commodity.IsActive(first - 1) ? arcsBefore?.Invoke(index) : null;
            string[]? nodesBefore = before is null ? null : topology.NodesOf(commodity.Origin[first - 1], before);
            return commodity with
            {
                Origin = Part(commodity.Origin),
                Destination = Part(commodity.Destination),
                Demand = Part(commodity.Demand),
                OwnPenalty = commodity.OwnPenalty is { } penalty ? Part(penalty) : null,
                Rules = commodity.Rules is { } rules ? CutRules(rules) : null,
                InitialNodes = first == 0 ? commodity.InitialNodes : nodesBefore,
                InitialArcs = first == 0 ? commodity.InitialArcs : before,
            };
        }
    }
}
