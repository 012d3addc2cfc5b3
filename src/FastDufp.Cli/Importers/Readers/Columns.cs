using FastDufp.Cli.Tables;

namespace FastDufp.Cli.Importers.Readers;

/// <summary>The columns of the tables that import reads, with their usual headings.</summary>
internal static class Columns
{
    private static readonly string[] Sources = ["source", "src", "from node", "source node", "src node", "ingress", "tail", "a end", "node a", "site a", "node 1"];
    private static readonly string[] Targets = ["target", "dst", "dest", "to node", "target node", "destination node", "dst node", "egress", "sink", "head", "z end", "b end", "node b", "site b", "node 2"];

    public static Column Step { get; } = new("step", "time step", "timestamp", "date time", "time", "period", "interval", "slot", "hour", "t") { Optional = true };

    public static Column Date { get; } = new("date", "day") { Optional = true };

    public static Column LinkId { get; } = new("link", "link id", "id", "arc", "edge", "circuit", "circuit id") { Optional = true };

    public static Column From { get; } = new("from", ["origin", .. Sources]);

    public static Column To { get; } = new("to", ["destination", .. Targets]);

    public static Column Capacity { get; } = new("capacity", "bandwidth", "bw", "cap", "link capacity", "speed", "link speed", "rate", "mbps", "gbps") { Optional = true };

    public static Column Id { get; } = new("id", "commodity", "commodity id", "demand id", "flow id", "name", "label", "service", "tunnel", "lsp") { Optional = true };

    public static Column Origin { get; } = new("origin", ["from", .. Sources]);

    public static Column Destination { get; } = new("destination", ["to", .. Targets]);

    public static Column Demand { get; } = new("demand", "traffic", "volume", "bandwidth", "bw", "rate", "load", "demand value", "amount", "value", "size", "flow", "mbps", "gbps");

    public static Column Node { get; } = new("node", "name", "label", "site", "city", "id");

    public static Column Longitude { get; } = new("longitude", "lon", "lng", "long", "x") { Optional = true };

    public static Column Latitude { get; } = new("latitude", "lat", "y") { Optional = true };

    public static Column TerminalMark { get; } = new("terminal", "is terminal") { Optional = true };
}
