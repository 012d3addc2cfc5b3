using FastDufp.Import.Sources;
using FastDufp.Tables;
using static FastDufp.Import.Readers.MeasureSpelling;

namespace FastDufp.Import.Readers;

/// <summary>The columns and attributes of service rules. They are read only when the user asks for them.</summary>
internal static class RuleColumns
{
    private static readonly string[] Times =
    [
        "ms",
        "msec",
        "us",
        "\u00b5s",
        "usec",
        "ns",
        "s",
        "sec",
        "seconds",
        "milliseconds",
        "microseconds",
    ];
    private static readonly string[] Lengths = ["km", "m", "mi", "miles"];

    public static Column LinkDelay { get; } =
        Optional(WithUnits(["delay", "latency", "one way delay", "propagation delay", "link delay", "owlt"], Times));

    public static Column LinkDelayUnit { get; } =
        Optional("delay unit", "delay units", "latency unit", "latency units");

    public static Column Length { get; } =
        Optional(WithUnits(["length", "distance", "dist", "range"], Lengths).Append("km").ToArray());

    public static Column Groups { get; } =
        Optional("groups", "group", "srlg", "srlgs", "affinity", "admin group", "admin groups");

    public static Column MaxDelay { get; } =
        Optional(WithUnits(["maxDelay", "max latency", "delay limit", "latency limit", "delay bound"], Times));

    public static Column MaxHops { get; } = Optional("maxHops", "hop limit", "max hop count", "max path length");

    public static Column AvoidGroups { get; } =
        Optional("avoidGroups", "avoid group", "exclude groups", "exclude group", "avoid srlg", "exclude srlg");

    public static Column AvoidNodes { get; } = Optional("avoidNodes", "avoid node", "exclude nodes", "exclude node");

    public static Column Pinned { get; } = Optional("pinned", "is pinned", "locked");

    public static Column DropPenalty { get; } = Optional("dropPenalty", "drop cost");

    public static Column ChangePenalty { get; } = Optional("changePenalty", "change cost");

    private static Column[] OfFlows { get; } =
    [MaxDelay, MaxHops, AvoidGroups, AvoidNodes, Pinned, DropPenalty, ChangePenalty];

    public static Column[] OfLinks(ImportJob job) =>
        job.Options.Rules ? [LinkDelay, LinkDelayUnit, Length, Groups]
        : job.ReadsDelays ? [LinkDelay, LinkDelayUnit, Length]
        : [];

    public static Column[] OfDemands(ImportJob job) => job.Options.Rules ? OfFlows : [];

    /// <summary>Says so when a table has columns of rules that went unread.</summary>
    public static string? NoteOnUnread(Table table, bool isOfLinks)
    {
        HashSet<string> keys = [.. (isOfLinks ? [LinkDelay, Groups] : OfFlows).SelectMany(column => column.Keys)];
        return table.OtherHeadings.Where(heading => keys.Contains(Column.KeyOf(heading))).ToArray() is [_, ..] unread
            ? SourceFile.Tally(
                unread.Length,
                "column",
                "of service rules, which only ImportOptions.Rules reads",
                unread
            )
            : null;
    }

    private static Column Optional(params string[] headings) => new(headings[0], headings[1..]) { Optional = true };
}
