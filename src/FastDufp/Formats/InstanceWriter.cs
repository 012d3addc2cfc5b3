using System.Text.Json;
using FastDufp.Model;

namespace FastDufp.Formats;

/// <summary>Writes <c>dufp-instance/1</c>, or <c>/2</c> where the instance states a service rule.</summary>
internal static class InstanceWriter
{
    public static void Write(Instance instance, Stream stream)
    {
        Topology topology = instance.Topology;
        using var lines = new JsonLines(stream);
        lines.Field("format").WriteStringValue(instance.HasRules ? FileFormat.InstanceWithRules : FileFormat.Instance);
        if (instance.Name is not null)
        {
            lines.Field("name").WriteStringValue(instance.Name);
        }

        lines.Number("steps", instance.Steps);
        if (instance.StepLabels is { } labels)
        {
            lines.Field("stepLabels").WriteNames(labels);
        }

        lines.Field("directed").WriteBooleanValue(topology.Directed);
        WriteCosts(lines, instance);
        lines.Field("nodes").WriteNames(topology.Nodes);
        if (topology.IsTerminal.Contains(true))
        {
            lines.Field("terminals").WriteNames(topology.Nodes.Where((_, node) => topology.IsTerminal[node]));
        }

        if (instance.Positions.Count > 0)
        {
            lines.Object("positions", () =>
            {
                foreach ((int node, ByStep<Position> positions) in instance.Positions.OrderBy(entry => entry.Key))
                {
                    lines.Field(topology.Nodes[node]).WriteSeries(positions, WritePosition);
                }
            });
        }

        lines.List("arcs", topology.Arcs, (json, arc) =>
        {
            json.WriteStartObject();
            json.WriteString("from", topology.Nodes[arc.From]);
            json.WriteString("to", topology.Nodes[arc.To]);
            json.Field("capacity").WriteSeries(arc.Capacity, JsonWriting.WriteNumberOrNull);
            if (instance.StatesDelays)
            {
                json.Field("delay").WriteSeries(arc.Delay, JsonWriting.WriteNumberOrNull);
            }

            if (arc.Groups.Length > 0)
            {
                json.Field("groups").WriteNames(arc.Groups);
            }

            json.WriteEndObject();
        });
        lines.List("commodities", instance.Flows, (json, commodity) => WriteCommodity(json, commodity, topology));
        lines.End();
    }

    private static void WriteCosts(JsonLines lines, Instance instance)
    {
        lines.Field("changePenalty").WriteSeries(instance.Penalty, JsonWriting.WriteNumberOrNull);
        if (instance.StatedAllowance is { } allowance)
        {
            lines.Field("overflowAllowance").WriteSeries(allowance, JsonWriting.WriteNumberOrNull);
        }

        lines.Number("overflowPrice", instance.OverflowPrice);
        if (instance.DelayPrice != 0)
        {
            lines.Number("delayPrice", instance.DelayPrice);
        }

        if (instance.MaxUtilization != 1)
        {
            lines.Number("maxUtilization", instance.MaxUtilization);
        }

        if (instance.Tiers.Length > 0)
        {
            lines.List("overflowTiers", instance.Tiers, (json, tier) =>
            {
                json.WriteStartObject();
                json.WriteNumber("above", tier.Above);
                json.WriteNumber("price", tier.Price);
                json.WriteEndObject();
            });
        }
    }

    private static void WriteCommodity(Utf8JsonWriter json, Commodity commodity, Topology topology)
    {
        void WriteNode(Utf8JsonWriter to, int node) =>
            to.WriteStringValue(node == Commodity.NoNode ? null : topology.Nodes[node]);

        json.WriteStartObject();
        json.WriteString("id", commodity.Id);
        json.Field("origin").WriteSeries(commodity.Origin, WriteNode);
        json.Field("destination").WriteSeries(commodity.Destination, WriteNode);
        json.Field("demand").WriteSeries(commodity.Demand, JsonWriting.WriteNumberOrNull);
        if (commodity.OwnPenalty is { } penalty)
        {
            json.Field("changePenalty").WriteSeries(penalty, JsonWriting.WriteNumberOrNull);
        }

        if (commodity.InitialNodes is { } nodes)
        {
            json.Field("initialPath").WriteNames(nodes);
        }

        if (commodity.InitialArcs is { } arcs && topology.CrossesParallelArcs(arcs))
        {
            json.Field("initialArcs").WriteIntegers(arcs);
        }

        if (commodity.Rules is { } rules)
        {
            WriteRules(json, rules, topology);
        }

        json.WriteEndObject();
    }

    private static void WriteRules(Utf8JsonWriter json, ServiceRules rules, Topology topology)
    {
        if (rules.MaxDelay is { } limit)
        {
            json.Field("maxDelay").WriteSeries(limit, JsonWriting.WriteNumberOrNull);
        }

        if (rules.MaxHops is { } hops)
        {
            json.WriteNumber("maxHops", hops);
        }

        if (rules.AvoidGroups.Length > 0)
        {
            json.Field("avoidGroups").WriteNames(rules.AvoidGroups);
        }

        if (rules.AvoidNodes.Length > 0)
        {
            json.Field("avoidNodes").WriteNames(rules.AvoidNodes.Select(node => topology.Nodes[node]));
        }

        if (rules.IsPinned)
        {
            json.WriteBoolean("pinned", true);
        }

        if (rules.DropPenalty is { } penalty)
        {
            json.Field("dropPenalty").WriteSeries(penalty, JsonWriting.WriteNumberOrNull);
        }
    }

    private static void WriteSeries<T>(this Utf8JsonWriter json, ByStep<T> series, Action<Utf8JsonWriter, T> write)
    {
        if (series.List is null)
        {
            write(json, series[0]);
            return;
        }

        json.WriteStartArray();
        foreach (T value in series.List)
        {
            write(json, value);
        }

        json.WriteEndArray();
    }

    private static void WritePosition(Utf8JsonWriter json, Position position)
    {
        json.WriteStartArray();
        json.WriteNumberValue(position.Longitude);
        json.WriteNumberValue(position.Latitude);
        json.WriteEndArray();
    }
}
