namespace FastDufp.Solvers.Auto.Search;

/// <summary>A setting that moves geometrically as an annealing goes from 0 to 1.</summary>
internal readonly record struct Ramp(float From, float To)
{
    public float At(float progress) => From * MathF.Pow(To / From, progress);
}

/// <summary>How an annealing proceeds. Costs are in typical costs and loads in typical demands, so nothing depends on the user's units.</summary>
internal sealed record Schedule
{
    public Ramp Temperature { get; init; } = new(0.06f, 0.02f);

    /// <summary>What a typical demand pays for one hop over the whole horizon.</summary>
    public Ramp HopCost { get; init; } = new(0.12f, 0.01f);

    /// <summary>The rise of a cell's marginal energy for each unit of load. The last value is multiplied by the step's level.</summary>
    public Ramp Stiffness { get; init; } = new(0.05f, 20);

    /// <summary>The share of its price by which a cell's marginal energy may fall below it.</summary>
    public Ramp Fall { get; init; } = new(0.4f, 0.5f);

    /// <summary>The share of the way to the level by which a cell's marginal energy may rise above its price.</summary>
    public Ramp Rise { get; init; } = new(0.3f, 0.9f);

    /// <summary>How far one steering moves a price for each unit of excess load, as a share of the level.</summary>
    public Ramp PriceRate { get; init; } = new(0.01f, 0.03f);

    /// <summary>The most that the logarithm of a level may move over the whole annealing. Raising it fast buys changes that are hard to give back.</summary>
    public Ramp LevelRate { get; init; } = new(12, 40);

    /// <summary>No level falls below this.</summary>
    public float LeastLevel { get; init; } = 0.03f;

    /// <summary>Settings that scale with the level take it to be at least this.</summary>
    public float UsualLevel { get; init; } = 0.3f;

    /// <summary>The progress by which levels answer to all overflow, rather than to that which the prices no longer resist.</summary>
    public float AllOverflowAt { get; init; } = 0.8f;

    /// <summary>The last share of the annealing, in which the true cost of overflow, with its cliff at the allowance, takes over.</summary>
    public float Ending { get; init; } = 0.2f;

    /// <summary>What overflowing by a typical demand adds at the start of the ending.</summary>
    public float FirstCliff { get; init; } = 0.01f;

    /// <summary>The factor by which the temperature falls during the ending.</summary>
    public float Quench { get; init; } = 0.3f;

    /// <summary>The share of new paths that come from a search rather than from the pool.</summary>
    public float FreshPaths { get; init; } = 0.15f;
}
