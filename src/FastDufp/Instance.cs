using FastDufp.Files;
using FastDufp.Formats;
using FastDufp.Graphs.Lanes;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Running;

namespace FastDufp;

/// <summary>
/// A network that changes over time, and the commodities to route through it. Read one with <see cref="Load(string)"/> or make one
/// with an <see cref="InstanceBuilder"/>. Immutable, and safe to share between threads.
/// </summary>
public sealed class Instance
{
    internal Instance(int steps, Topology topology, Commodity[] commodities)
    {
        Steps = steps;
        Topology = topology;
        Commodities = commodities;
    }

    /// <summary>Takes over every setting of another instance with the same nodes. Those that are by step must then be set to fit.</summary>
    internal Instance(Instance settings, int steps, Topology topology, Commodity[] commodities)
        : this(steps, topology, commodities)
    {
        Name = settings.Name;
        Warnings = settings.Warnings;
        ChangePenalty = settings.ChangePenalty;
        StatedAllowance = settings.StatedAllowance;
        OverflowPrice = settings.OverflowPrice;
        OverflowTiers = settings.OverflowTiers;
        Positions = settings.Positions;
    }

    /// <summary>The instance's name, if it has one. No solver looks at it.</summary>
    public string? Name { get; internal init; }

    /// <summary>The number of steps to plan.</summary>
    public int Steps { get; }

    /// <summary>The number of nodes.</summary>
    public int NodeCount => Topology.Nodes.Length;

    /// <summary>The number of arcs, including those that are absent at some steps.</summary>
    public int ArcCount => Topology.Arcs.Length;

    /// <summary>The number of commodities, including those that are inactive at some steps.</summary>
    public int CommodityCount => Commodities.Length;

    /// <summary>What looked wrong in the input without making it unusable, such as a misspelt field.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    internal Topology Topology { get; }

    internal Commodity[] Commodities { get; }

    internal ByStep<double> ChangePenalty { get; init; } = new(1);

    /// <summary>Null stands for 1% of each step's active demand.</summary>
    internal ByStep<double>? StatedAllowance { get; init; }

    internal double OverflowPrice { get; init; } = 1;

    internal OverflowTier[] OverflowTiers { get; init; } = [];

    /// <summary>By node index; nodes without a position are left out.</summary>
    internal IReadOnlyDictionary<int, ByStep<Position>> Positions { get; init; } = new Dictionary<int, ByStep<Position>>();

    /// <summary>Reads a <c>dufp-instance/1</c> file, plain or gzipped.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read, or holds no valid instance.</exception>
    public static Instance Load(string path) => InvalidInputException.Blaming(path, () => InstanceReader.Read(InputFile.ReadBytes(path)));

    /// <summary>Reads a <c>dufp-instance/1</c> document, plain or gzipped, to the end of the stream, which stays open.</summary>
    /// <exception cref="InvalidInputException">The stream holds no valid instance.</exception>
    public static Instance Load(Stream stream) => InstanceReader.Read(InputFile.ReadBytes(stream));

    /// <summary>Writes a <c>dufp-instance/1</c> file, gzipped when the name ends in <c>.gz</c>. The file appears whole or not at all.</summary>
    /// <exception cref="IOException">The file cannot be written; an older one is left as it was.</exception>
    public void Save(string path) => OutputFile.Write(path, Save);

    /// <summary>Writes a <c>dufp-instance/1</c> document to a stream, which stays open.</summary>
    public void Save(Stream stream) => InstanceWriter.Write(this, stream);

    /// <summary>
    /// The instance with each commodity inactive at the steps where no path joins its ends, so that the rest can be planned and
    /// checked against it. As after any pause, the first path after those steps is no change. Uses all cores.
    /// </summary>
    /// <param name="leftOut">Those commodities and steps, by commodity and then by time; empty when everything has a route.</param>
    /// <param name="cancellationToken">Ends the search.</param>
    /// <exception cref="OperationCanceledException">The caller cancelled.</exception>
    public Instance WithoutUnroutable(out IReadOnlyList<UnroutableSteps> leftOut, CancellationToken cancellationToken = default)
    {
        using var team = new WorkerTeam(Environment.ProcessorCount);
        leftOut = Unroutable.In(new Problem(this, team, VectorWidths.Widest, cancellationToken)).AsReadOnly();
        return Unroutable.Without(this, leftOut);
    }

    /// <summary>The same network and costs with other commodities.</summary>
    internal Instance With(Commodity[] commodities) => new(this, Steps, Topology, commodities);

    internal ByStep<double> PenaltyOf(Commodity commodity) => commodity.OwnPenalty ?? ChangePenalty;

    /// <summary>The cost of overflow at each step.</summary>
    internal OverflowCost[] OverflowCosts()
    {
        var activeDemand = new double[Steps];
        foreach (Commodity commodity in StatedAllowance is null ? Commodities : [])
        {
            for (int step = 0; step < Steps; step++)
            {
                activeDemand[step] += commodity.IsActive(step) ? commodity.Demand[step] : 0;
            }
        }

        var costs = new OverflowCost[Steps];
        for (int step = 0; step < Steps; step++)
        {
            costs[step] = new OverflowCost(StatedAllowance?[step] ?? activeDemand[step] / 100, OverflowPrice, OverflowTiers);
        }

        return costs;
    }
}
