using FastDufp.Tables;

namespace FastDufp.Import.Readers;

/// <summary>The columns of the tables that import reads, with their usual headings.</summary>
internal static class Columns
{
    private static readonly string[] Sources =
    [
        "source",
        "src",
        "from node",
        "source node",
        "src node",
        "ingress",
        "tail",
        "a end",
        "node a",
        "site a",
        "node 1",
    ];
    private static readonly string[] Targets =
    [
        "target",
        "dst",
        "dest",
        "to node",
        "target node",
        "destination node",
        "dst node",
        "egress",
        "sink",
        "head",
        "z end",
        "b end",
        "node b",
        "site b",
        "node 2",
    ];

    private static readonly string[] Rates =
    [
        "mbps",
        "gbps",
        "kbps",
        "bps",
        "tbps",
        "mbit/s",
        "gbit/s",
        "kbit/s",
        "bit/s",
        "mb/s",
        "gb/s",
        "kb/s",
    ];

    public static Column Step { get; } =
        new("step", "time step", "timestamp", "date time", "time", "period", "interval", "slot", "hour", "t")
        {
            Optional = true,
        };

    public static Column Date { get; } = new("date", "day") { Optional = true };

    public static Column Start { get; } =
        new("start", MeasureSpelling.WithUnits(["start", "start time", "begin", "from time", "aos"], "s", "sec", "min"))
        {
            Optional = true,
        };

    public static Column End { get; } =
        new(
            "end",
            MeasureSpelling.WithUnits(
                ["end", "end time", "stop", "stop time", "until", "until time", "to time", "los"],
                "s",
                "sec",
                "min"
            )
        )
        {
            Optional = true,
        };

    public static Column LinkId { get; } =
        new("link", "link id", "id", "arc", "edge", "circuit", "circuit id") { Optional = true };

    public static Column From { get; } = new("from", ["origin", .. Sources]);

    public static Column To { get; } = new("to", ["destination", .. Targets]);

    public static Column Capacity { get; } =
        new(
            "capacity",
            ["bandwidth", "bw", "cap", "link capacity", "speed", "link speed", "rate", "data rate", .. Rates]
        )
        {
            Optional = true,
        };

    public static Column CapacityUnit { get; } =
        new("unit", "units", "capacity unit", "capacity units", "bandwidth unit", "speed unit", "link speed units")
        {
            Optional = true,
        };

    public static Column Id { get; } =
        new("id", "commodity", "commodity id", "demand id", "flow id", "name", "label", "service", "tunnel", "lsp")
        {
            Optional = true,
        };

    public static Column Origin { get; } = new("origin", ["from", .. Sources]);

    public static Column Destination { get; } = new("destination", ["to", .. Targets]);

    public static Column Demand { get; } =
        new(
            "demand",
            [
                "traffic",
                "volume",
                "bandwidth",
                "bw",
                "rate",
                "load",
                "demand value",
                "amount",
                "value",
                "size",
                "flow",
                .. Rates,
            ]
        );

    public static Column DemandUnit { get; } =
        new("unit", "units", "demand unit", "demand units", "traffic unit", "bandwidth unit", "rate unit")
        {
            Optional = true,
        };

    public static Column Node { get; } = new("node", "name", "label", "site", "city", "id");

    public static Column Longitude { get; } = new("longitude", "lon", "lng", "long", "x") { Optional = true };

    public static Column Latitude { get; } = new("latitude", "lat", "y") { Optional = true };

    public static Column TerminalMark { get; } = new("terminal", "is terminal") { Optional = true };

    public static Column[] OfLinks { get; } = [From, To, Capacity, Step, Date, LinkId, CapacityUnit, Start, End];

    public static Column[] OfLinksWithoutHeader { get; } = [From, To, Capacity];

    public static Column[] OfDemands { get; } = [Origin, Destination, Demand, Step, Date, Id, DemandUnit];

    public static Column[] OfDemandsWithoutHeader { get; } = [Origin, Destination, Demand];
}
