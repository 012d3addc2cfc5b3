namespace FastDufp.Solvers.Annealing;

/// <summary>A setting that moves geometrically as an annealing goes from 0 to 1.</summary>
internal readonly record struct Ramp(float From, float To)
{
    public float At(float progress) => From * MathF.Pow(To / From, progress);

    public Ramp Towards(Ramp other, float share) =>
        new(new Ramp(From, other.From).At(share), new Ramp(To, other.To).At(share));
}

/// <summary>
/// How an annealing proceeds. Costs are in typical costs and loads in typical demands, so nothing depends on the user's
/// units.
/// </summary>
internal sealed record Schedule
{
    /// <summary>
    /// For networks so full that loads must be packed exactly: hotter, stiffer, and with many legs trading places.
    /// </summary>
    public static Schedule Packing { get; } =
        new()
        {
            Temperature = new(0.05f, 0.015f),
            HopCost = new(0.03f, 0.025f),
            Stiffness = new(0.25f, 15),
            Ejections = 0.35f,
        };

    /// <summary>
    /// For when the best plan is within a few changes of the bound. A free annealing buys a whole change for the last
    /// sliver of overflow. This one cannot, and has to pack better instead.
    /// </summary>
    public static Schedule Squeezing { get; } =
        new()
        {
            HasCeiling = true,
            HopCost = new(0.008f, 0.004f),
            Stiffness = new(0.02f, 15),
            FreshPaths = 0.5f,
            Ejections = 0.2f,
            Focus = 0.6f,
        };

    /// <summary>
    /// For when each leg gets only some tens of moves: it begins cold and on short paths, and its prices move fast.
    /// </summary>
    public static Schedule Hurried { get; } =
        new()
        {
            Temperature = new(0.0065f, 0.012f),
            HopCost = new(0.22f, 0.015f),
            Stiffness = new(0.33f, 18),
            Fall = new(0.08f, 1.6f),
            Rise = new(0.18f, 0.8f),
            PriceRate = new(0.007f, 0.13f),
            LevelRate = new(55, 60),
            LeastLevel = 0.4f,
            UsualLevel = 0.2f,
            LastForgiveness = 0.18f,
            Ending = 0.1f,
            FirstCliff = 0.8f,
            Quench = 0.6f,
        };

    /// <summary>
    /// For a plan that ignores capacity, with no prices to go by: it looks for the overflow, and for new paths around
    /// it.
    /// </summary>
    public static Schedule Relief { get; } = Hurried with { Focus = 0.9f };

    /// <summary>
    /// For very many legs, whose needless changes there would be no time to take back. No leg makes way for another,
    /// since listing the legs on each arc takes much memory.
    /// </summary>
    public static Schedule ThriftyRelief { get; } = Relief with { Thrift = 0.7f, Ejections = 0 };

    public Ramp Temperature { get; init; } = new(0.022f, 0.007f);

    /// <summary>What a typical demand pays for one hop over the whole horizon.</summary>
    public Ramp HopCost { get; init; } = new(0.02f, 0.012f);

    /// <summary>
    /// The rise of a cell's marginal energy for each unit of load. The last value is multiplied by the step's level.
    /// </summary>
    public Ramp Stiffness { get; init; } = new(0.05f, 15);

    /// <summary>The share of its price by which a cell's marginal energy may fall below it.</summary>
    public Ramp Fall { get; init; } = new(0.55f, 0.55f);

    /// <summary>The share of the way to the level by which a cell's marginal energy may rise above its price.</summary>
    public Ramp Rise { get; init; } = new(0.13f, 0.62f);

    /// <summary>
    /// How far one steering moves a price for each unit of excess load. The last value is multiplied by the step's
    /// level.
    /// </summary>
    public Ramp PriceRate { get; init; } = new(0.0035f, 0.027f);

    /// <summary>
    /// The most that the logarithm of a level may move over the whole annealing. Raising it fast buys changes that are
    /// hard to give back.
    /// </summary>
    public Ramp LevelRate { get; init; } = new(30, 100);

    /// <summary>No level falls below this.</summary>
    public float LeastLevel { get; init; } = 0.11f;

    /// <summary>Settings that scale with the level take it to be at least this.</summary>
    public float UsualLevel { get; init; } = 0.22f;

    /// <summary>
    /// Levels answer only to the overflow that the prices no longer resist. This is the share of the rest that they
    /// still overlook at the end.
    /// </summary>
    public float LastForgiveness { get; init; } = 0.55f;

    /// <summary>
    /// The last share of the annealing, in which the true cost of overflow, with its cliff at the allowance, takes
    /// over.
    /// </summary>
    public float Ending { get; init; } = 0.2f;

    /// <summary>What overflowing by a typical demand adds at the start of the ending.</summary>
    public float FirstCliff { get; init; } = 0.02f;

    /// <summary>The factor by which the temperature falls during the ending.</summary>
    public float Quench { get; init; } = 0.3f;

    /// <summary>The share of new paths that come from a search rather than from the pool.</summary>
    public float FreshPaths { get; init; } = 0.28f;

    /// <summary>The share of moves in which a second leg may make way.</summary>
    public float Ejections { get; init; } = 0.02f;

    /// <summary>The share of moves that are passed over when they cross no overflow.</summary>
    public float Focus { get; init; }

    /// <summary>
    /// No change is added while the overflow falls fast enough to be gone by this share of the annealing. Where all is
    /// overloaded nearly any change seems to pay, though new paths for those that must be made anyway may be enough.
    /// </summary>
    public float Thrift { get; init; }

    /// <summary>Whether no change is added once the changes alone would cost as much as the best plan.</summary>
    public bool HasCeiling { get; init; }

    /// <summary>Each setting moved a share of the way to that of another schedule.</summary>
    public Schedule Towards(Schedule other, float share) =>
        this with
        {
            Temperature = Temperature.Towards(other.Temperature, share),
            HopCost = HopCost.Towards(other.HopCost, share),
            Stiffness = Stiffness.Towards(other.Stiffness, share),
            Fall = Fall.Towards(other.Fall, share),
            Rise = Rise.Towards(other.Rise, share),
            PriceRate = PriceRate.Towards(other.PriceRate, share),
            LevelRate = LevelRate.Towards(other.LevelRate, share),
            LeastLevel = new Ramp(LeastLevel, other.LeastLevel).At(share),
            UsualLevel = new Ramp(UsualLevel, other.UsualLevel).At(share),
            LastForgiveness = new Ramp(LastForgiveness, other.LastForgiveness).At(share),
            Ending = new Ramp(Ending, other.Ending).At(share),
            FirstCliff = new Ramp(FirstCliff, other.FirstCliff).At(share),
            Quench = new Ramp(Quench, other.Quench).At(share),
            FreshPaths = new Ramp(FreshPaths, other.FreshPaths).At(share),
            Ejections = new Ramp(Ejections, other.Ejections).At(share),
        };
}
