using FastDufp.Model;

namespace FastDufp.Import;

/// <summary>
/// The files to import, and what to make of them. Immutable. A value out of range is refused when it is set.
/// </summary>
public sealed record ImportOptions
{
    /// <summary>The file of links: a table, or a topology file.</summary>
    public required string Network
    {
        get;
        init => field = Arguments.NotNull(value);
    }

    /// <summary>
    /// The traffic: one file, one file a step, or a folder of them. Default: that of the network's file, if any.
    /// </summary>
    public IReadOnlyList<string> Demands
    {
        get;
        init => field = Arguments.CopyOf(value);
    } = [];

    /// <summary>A table of node, longitude, latitude and terminal. Default: none.</summary>
    public string? Nodes { get; init; }

    /// <summary>
    /// The current routes: a table of id and path, or a saved plan, whose last step counts. Default: none.
    /// </summary>
    public string? Routes { get; init; }

    /// <summary>Starts the commodities without a current route on a path of fewest hops. Default: false.</summary>
    public bool ShortestRoutes { get; init; }

    /// <summary>The capacity of every link, in the unit of the demands. Default: as the file states.</summary>
    public double? Capacity
    {
        get;
        init => field = Arguments.InRange(value, 0, Limits.Number);
    }

    /// <summary>
    /// The capacity of links that state none, in the unit of the others. Default: such a link is refused.
    /// </summary>
    public double? DefaultCapacity
    {
        get;
        init => field = Arguments.InRange(value, 0, Limits.Number);
    }

    /// <summary>
    /// Both directions share each link's capacity. Default: as the file says; a table's links are directed.
    /// </summary>
    public bool Undirected { get; init; }

    /// <summary>
    /// Each link has its full capacity in each direction. Not with <see cref="Undirected"/>. Default: false.
    /// </summary>
    public bool Duplex { get; init; }

    /// <summary>Adds up the rows of one commodity at one step. Default: a second row is refused.</summary>
    public bool SumRepeated { get; init; }

    /// <summary>
    /// A commodity has demand 0 at a step without its row, and keeps its path. Default: false, so that it pauses.
    /// </summary>
    public bool KeepIdle { get; init; }

    /// <summary>Multiplies the demands of the files, after any conversion of stated units. Default: none.</summary>
    public double? DemandScale
    {
        get;
        init => field = Arguments.InRange(value, 0, Limits.Number);
    }

    /// <summary>
    /// The number of steps, when the files name none. Default: 1, 24 with <see cref="Gravity"/>, and all of a contact
    /// plan.
    /// </summary>
    public int? Steps
    {
        get;
        init => field = Arguments.InRange(value, 1, Limits.Steps);
    }

    /// <summary>
    /// Cuts a contact plan into steps of so many seconds. A link is present at a step only if it is up for all of it,
    /// with its least rate. Default: none.
    /// </summary>
    public double? StepSeconds
    {
        get;
        init => field = Arguments.InRange(value, 0.001, 1e9);
    }

    /// <summary>Makes traffic by a gravity model, in place of <see cref="Demands"/>. Default: none.</summary>
    public GravityOptions? Gravity { get; init; }

    /// <summary>The cost of one path change. Default: 1.</summary>
    public double ChangePenalty
    {
        get;
        init => field = Arguments.InRange(value, 0, Limits.Number);
    } = 1;

    /// <summary>The cost of one unit of overflow above the allowance. Default: 1.</summary>
    public double OverflowPrice
    {
        get;
        init => field = Arguments.InRange(value, 0, Limits.Number);
    } = 1;

    /// <summary>
    /// The overflow that is free at each step, in the unit of the capacities. Default: 1% of that step's demand.
    /// </summary>
    public double? OverflowAllowance
    {
        get;
        init => field = Arguments.InRange(value, 0, Limits.Number);
    }

    /// <summary>
    /// Reads delays, groups and each commodity's service rules from columns and attributes. Default: false.
    /// </summary>
    public bool Rules { get; init; }

    /// <summary>Limits each commodity to this multiple of its least delay at each step. Default: no limit.</summary>
    public double? MaxStretch
    {
        get;
        init => field = Arguments.InRange(value, 1, Limits.Stretch);
    }

    /// <summary>The share of each capacity that may be used, above 0. Default: 1.</summary>
    public double? MaxUtilization
    {
        get;
        init => field = Arguments.InRange(value, double.Epsilon, Limits.Number);
    }

    /// <summary>The cost of one unit of demand over one millisecond of delay, at each step. Default: 0.</summary>
    public double? DelayPrice
    {
        get;
        init => field = Arguments.InRange(value, 0, Limits.Number);
    }

    /// <summary>
    /// The delay, in milliseconds, of links with no delay, no length and no positions. Default: such a link is refused
    /// where a limit or a price needs its delay.
    /// </summary>
    public double? DefaultDelay
    {
        get;
        init => field = Arguments.InRange(value, 0, Limits.Number);
    }

    /// <summary>How the files are spelt. Default: everything is detected.</summary>
    public ReadOptions Reading
    {
        get;
        init => field = Arguments.NotNull(value);
    } = new();
}
