using System.Text.Json;
using FastDufp.Model;

namespace FastDufp.Formats;

/// <summary>Writes <c>dufp-instance/1</c>.</summary>
internal static class InstanceWriter
{
    public static void Write(Instance instance, Stream stream)
    {
        Topology topology = instance.Topology;
        using var lines = new JsonLines(stream);
        lines.Field("format").WriteStringValue(FileFormat.Instance);
        if (instance.Name is not null)
        {
            lines.Field("name").WriteStringValue(instance.Name);
        }

        lines.Number("steps", instance.Steps);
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

        json.WriteEndObject();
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
