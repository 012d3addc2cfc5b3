using FastDufp.Paths;
using FastDufp.Pricing;

namespace FastDufp.Solvers;

/// <summary>The best plan and the best bound so far. Solvers offer what they find, on the solve's own thread.</summary>
internal sealed class Incumbent(Problem problem)
{
    /// <summary>A bound this near the objective, as a share of it, meets it.</summary>
    public const double Meets = 1e-7;

    private readonly Scorer scorer = new(problem);
    private ObjectiveGrid? grid;
    private double? bound;

    /// <summary>Null until a plan is offered.</summary>
    public Plan? Plan { get; private set; }

    public Score? Score { get; private set; }

    public double Objective => Score?.Objective ?? double.PositiveInfinity;

    /// <summary>Holds for the whole instance, and is never above <see cref="Objective"/>.</summary>
    public double? LowerBound => bound is { } value ? (IsOptimal ? Objective : value) : null;

    public bool IsOptimal => Score is not null && bound >= Objective * (1 - Meets);

    public Certificate? Certificate { get; private set; }

    public ObjectiveGrid Grid => grid ??= new ObjectiveGrid(problem);

    /// <summary>Scores a complete, valid plan, and keeps a copy when it is the best so far. Returns its score.</summary>
    public Score Offer(Plan plan)
    {
        Score score = scorer.Score(plan);
        if (score.Objective < Objective)
        {
            Plan = plan.Copy();
            Score = score;
        }

        return score;
    }

    /// <summary>What this would be if the plan were offered.</summary>
    public Incumbent With(Plan plan)
    {
        var copy = (Incumbent)MemberwiseClone();
        copy.Offer(plan);
        return copy;
    }

    /// <summary>Offers prices with the bound that a double-precision pricer found for them.</summary>
    public void Offer(ReadOnlySpan<double> prices, PriceBound proven)
    {
        // Prices can overflow where demands are near the smallest numbers, and then prove nothing.
        if (double.IsFinite(proven.Magnitude) && (Certificate is null || proven.Value > Certificate.Bound))
        {
            Certificate = new Certificate(proven.Value, PriceBound.List(problem, prices));
            Offer(proven);
        }
    }

    /// <summary>Offers a bound from prices, to be rounded up. As <see cref="OfferLowerBound"/> otherwise.</summary>
    public void Offer(PriceBound proven) => OfferLowerBound(proven.Value >= Objective ? proven.Value : Grid.RoundUp(proven));

    /// <summary>Offers a bound that holds for the whole instance, never for a restricted or one-step model.</summary>
    public void OfferLowerBound(double value) => bound = double.IsNaN(value) ? bound : Math.Max(bound ?? 0, value);
}
