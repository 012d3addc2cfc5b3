using System.Text;
using System.Text.Json.Nodes;

namespace FastDufp.Tests.Oracles;

internal static class InstanceText
{
    public static Instance Parse(string json) => Instance.Load(new MemoryStream(Encoding.UTF8.GetBytes(json)));

    public static string Written(Action<Stream> save)
    {
        using var stream = new MemoryStream();
        save(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    /// <summary>The same problem in other units of load.</summary>
    public static Instance Rescaled(Instance instance, double factor)
    {
        JsonNode root = JsonNode.Parse(Written(instance.Save))!;
        Scale(root, "overflowAllowance", factor);
        Scale(root, "overflowPrice", 1 / factor);
        foreach (
            JsonNode? item in ((string[])["arcs", "commodities", "overflowTiers"]).SelectMany(list =>
                root[list]?.AsArray() ?? []
            )
        )
        {
            Scale(item!, "capacity", factor);
            Scale(item!, "demand", factor);
            Scale(item!, "above", factor);
            Scale(item!, "price", 1 / factor);
        }

        return Parse(root.ToJsonString());
    }

    private static void Scale(JsonNode owner, string field, double factor)
    {
        if (owner[field] is { } series)
        {
            owner[field] = series is JsonArray list
                ? new JsonArray([.. list.Select(value => (JsonNode?)((double?)value * factor))])
                : (double)series * factor;
        }
    }
}
