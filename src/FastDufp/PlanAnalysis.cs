using FastDufp.Analysis;
using FastDufp.Model;

namespace FastDufp;

/// <summary>
/// A plan as an operator asks about it: where each commodity goes, why it moves, and what each arc carries.
/// <see cref="Solution.Analyze"/> makes one. Immutable, and safe to share between threads.
/// </summary>
/// <remarks>Steps count from 1, and arcs are known by their position in the instance, from 0.</remarks>
public sealed class PlanAnalysis
{
    private readonly Dictionary<string, IReadOnlyList<HeldPath>> pathsById;
    private readonly ArcLoads loads;
    private readonly double[] prices;

    internal PlanAnalysis(ScoredPlan scored, Solution solution, CancellationToken cancellation)
    {
        Instance = scored.Problem.Instance;
        Solution = scored.WithFigures(solution);
        LengthUnit =
            scored.Problem.Lengths.AreDelays ? LengthUnit.Delay
            : scored.Problem.Lengths.AreKilometres ? LengthUnit.Kilometres
            : LengthUnit.Hops;
        loads = new ArcLoads(scored);
        pathsById = new HeldPaths(scored, loads).ByCommodity(cancellation);
        prices = new double[Instance.ArcCount * Instance.Steps];
        foreach ((int arc, int step, double price) in solution.Certificate?.Prices ?? [])
        {
            prices[CellOf(arc, step)] = price;
        }
    }

    /// <summary>What was planned.</summary>
    public Instance Instance { get; }

    /// <summary>The solution, with every figure that its routes give, even those that its file left out.</summary>
    public Solution Solution { get; }

    /// <summary>The unit of <see cref="HeldPath.Length"/>.</summary>
    public LengthUnit LengthUnit { get; }

    /// <summary>The paths of the commodity with this id, in order of time.</summary>
    /// <exception cref="ArgumentException">The instance has no such commodity.</exception>
    public IReadOnlyList<HeldPath> PathsOf(string commodity)
    {
        ArgumentNullException.ThrowIfNull(commodity);
        return pathsById.GetValueOrDefault(commodity)
            ?? throw new ArgumentException($"There is no commodity {Wording.Quote(commodity)}.", nameof(commodity));
    }

    /// <summary>The path of the commodity with this id at a step; null where it is inactive.</summary>
    /// <exception cref="ArgumentException">The instance has no such commodity or step.</exception>
    public HeldPath? PathAt(string commodity, int step)
    {
        RequireStep(step);
        return PathsOf(commodity).FirstOrDefault(path => path.From <= step && step <= path.To);
    }

    /// <summary>The sum of the demands that cross an arc at a step; 0 where it is absent.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The instance has no such arc or step.</exception>
    public double LoadAt(int arc, int step) => loads[CellOf(arc, step)];

    /// <summary>
    /// An arc's load above its capacity times <see cref="Instance.MaxUtilization"/>. A load that passes it by rounding
    /// alone has none.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The instance has no such arc or step.</exception>
    public double OverflowAt(int arc, int step) => loads.OverflowAt(CellOf(arc, step));

    /// <summary>
    /// An arc's price in the certificate, in units of the objective for each unit of demand; 0 without a certificate.
    /// It is the rate at which the certified bound falls as the capacity under the ceiling grows.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The instance has no such arc or step.</exception>
    public double PriceAt(int arc, int step) => prices[CellOf(arc, step)];

    private int CellOf(int arc, int step)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(arc);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(arc, Instance.ArcCount);
        RequireStep(step);
        return (arc * Instance.Steps) + step - 1;
    }

    private void RequireStep(int step)
    {
        if (step < 1 || step > Instance.Steps)
        {
            throw new ArgumentOutOfRangeException(nameof(step), step, $"Steps count from 1 to {Instance.Steps}.");
        }
    }
}
