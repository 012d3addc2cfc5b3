using FastDufp.Paths;
using FastDufp.Pricing;
using FastDufp.Pricing.Schemes;

namespace FastDufp.Solvers.Runs;

/// <summary>The best plan and the best bound so far. Solvers offer what they find, on the solve's own thread.</summary>
internal sealed class Incumbent(Problem problem)
{
    /// <summary>A bound this near the objective, as a share of it, meets it.</summary>
    public const double Meets = 1e-7;

    private const double Rounding = 1e-12;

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

    /// <summary>How far the objective is above the bound.</summary>
    public double Gap => Objective - (LowerBound ?? 0);

    public Certificate? Certificate { get; private set; }

    /// <summary>The certificate's tariff, while that may prove more than the certificate claims.</summary>
    public Tariff? LooseTariff { get; private set; }

    public ObjectiveGrid Grid => grid ??= new ObjectiveGrid(problem);

    /// <summary>
    /// Scores a complete, valid plan, and keeps a copy when it is the best so far. Returns its score.
    /// </summary>
    public Score Offer(Plan plan, bool evenIfCancelled = false)
    {
        Score score = scorer.Score(plan, evenIfCancelled);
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

    /// <summary>Takes a plan that was made from the best one, and is no worse but for rounding.</summary>
    public void Replace(Plan plan)
    {
        Score score = scorer.Score(plan);
        if (score.Objective <= Objective * (1 + Rounding))
        {
            (Plan, Score) = (plan, score);
        }
    }

    /// <summary>Offers a tariff with what a double-precision pricer found it to prove.</summary>
    /// <param name="tariff">Must not change any more if the proof is loose.</param>
    /// <param name="proof">What it proves.</param>
    /// <param name="isLoose">Whether it may prove more than that.</param>
    public void Offer(Tariff tariff, Proof proof, bool isLoose = false)
    {
        // Prices can overflow where demands are near the smallest numbers, and then prove nothing.
        bool isBetter = tariff == LooseTariff || !(proof.Best.Value <= Certificate?.Proves);
        if (!double.IsFinite(proof.ByPrices.Magnitude + proof.Best.Magnitude) || !isBetter)
        {
            return;
        }

        LooseTariff = isLoose ? tariff : null;
        ArcPrice[] prices = PriceBound.List(problem, tariff.Prices);
        Certificate =
            proof.Best.Value > proof.ByPrices.Value
                ? new Certificate(proof.ByPrices.Value, prices, [.. tariff.Levels!], proof.Best.Value)
                : new Certificate(proof.ByPrices.Value, prices);
        Offer(proof.ByPrices);
        Offer(proof.Best);
    }

    /// <summary>Offers a bound from prices, to be rounded up. As <see cref="OfferLowerBound"/> otherwise.</summary>
    public void Offer(PriceBound proven) =>
        OfferLowerBound(
            !double.IsFinite(proven.Magnitude) ? 0
            : proven.Value >= Objective ? proven.Value
            : Grid.RoundUp(proven)
        );

    /// <summary>Offers a bound that holds for the whole instance, never for a restricted or one-step model.</summary>
    public void OfferLowerBound(double value) => bound = double.IsNaN(value) ? bound : Math.Max(bound ?? 0, value);
}
