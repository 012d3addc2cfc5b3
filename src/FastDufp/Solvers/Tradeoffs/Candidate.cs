using FastDufp.Paths;

namespace FastDufp.Solvers.Tradeoffs;

/// <summary>A plan that was met on the way, with its score at an overflow price of 0.</summary>
/// <param name="Plan">Never changes.</param>
/// <param name="Score">Its objective is what the plan costs apart from the overflow price.</param>
internal sealed record Candidate(Plan Plan, Score Score)
{
    public int Changes => Score.PathChanges;

    public double Overflow => Score.ExcessOverflow;

    public double OtherCost => Score.Objective;

    public double CostAt(double price) => OtherCost + (price * Overflow);

    /// <summary>The price at which it costs as much as a plan with less overflow.</summary>
    public double TieWith(Candidate next) => (next.OtherCost - OtherCost) / (Overflow - next.Overflow);
}
