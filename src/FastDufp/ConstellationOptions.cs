using FastDufp.Model;

namespace FastDufp;

/// <summary>
/// What <see cref="Generator.Constellation"/> makes. Immutable. A value out of range is refused when it is set.
/// </summary>
public sealed record ConstellationOptions
{
    private const double LeastAmount = 1e-9;
    private const double LargestAmount = 1e18;

    /// <summary>The orbits. Default: <see cref="WalkerShell.Starlink"/>.</summary>
    public WalkerShell Shell
    {
        get;
        init => field = Arguments.NotNull(value);
    } = WalkerShell.Starlink;

    /// <summary>Real satellites, in place of <see cref="Shell"/>. Default: null.</summary>
    public OrbitOptions? Orbits { get; init; }

    /// <summary>Your own stations. Default: none, for <see cref="RandomStations"/>.</summary>
    public IReadOnlyList<GroundStation> Stations
    {
        get;
        init => field = Arguments.CopyOf(value);
    } = [];

    /// <summary>
    /// Without <see cref="Stations"/>: how many to spread evenly under the orbits, from 2. Default: 100.
    /// </summary>
    public int RandomStations
    {
        get;
        init => field = Arguments.InRange(value, 2, 100_000);
    } = 100;

    /// <summary>
    /// Your own traffic, each commodity between the same two stations at all steps. One without an initial path gets
    /// that of one step before the first. Default: null, for modelled traffic.
    /// </summary>
    public IReadOnlyList<CommodityInfo>? Demands
    {
        get;
        init => field = value is null ? null : Arguments.CopyOf(value);
    }

    /// <summary>
    /// Without <see cref="Demands"/>: how many commodities to draw by the stations' weights. Default: 10,000.
    /// </summary>
    public int Commodities
    {
        get;
        init => field = Arguments.InRange(value, 1, Limits.Commodities);
    } = 10_000;

    /// <summary>
    /// Their mean demand. Default: null, for a load that the network can about carry, whatever their number.
    /// </summary>
    public double? MeanDemand
    {
        get;
        init => field = Arguments.InRange(value, LeastAmount, LargestAmount);
    }

    /// <summary>The steps to plan. A shell's step 1 is one step after its time 0. Default: 12.</summary>
    public int Steps
    {
        get;
        init => field = Arguments.InRange(value, 1, Limits.Steps);
    } = 12;

    /// <summary>The time between steps, in seconds. Default: 20.</summary>
    public double StepSeconds
    {
        get;
        init => field = Arguments.InRange(value, 0.001, 1e7);
    } = 20;

    /// <summary>Of a link between satellites, each way, in the unit of the demands. Default: 10,000.</summary>
    public double LinkCapacity
    {
        get;
        init => field = Arguments.InRange(value, LeastAmount, LargestAmount);
    } = 10_000;

    /// <summary>Of a link between a station and a satellite, each way. Default: 4,000.</summary>
    public double GroundCapacity
    {
        get;
        init => field = Arguments.InRange(value, LeastAmount, LargestAmount);
    } = 4_000;

    /// <summary>Whether each arc states its light delay at each step, in milliseconds. Default: false.</summary>
    public bool Delays { get; init; }

    /// <summary>
    /// Limits each commodity to this many times its least delay at each step, from 1. It implies
    /// <see cref="Delays"/>. Default: null, for no limit.
    /// </summary>
    public double? MaxStretch
    {
        get;
        init => field = Arguments.InRange(value, 1, Limits.Stretch);
    }

    /// <summary>Seeds the random stations and the modelled traffic. Default: 0.</summary>
    public int Seed { get; init; }
}
