using FastDufp.Solvers.Runs;

namespace FastDufp.Solvers.Tradeoffs;

/// <summary>
/// A lower bound at one overflow price is a line under all plans: other cost + price * overflow is at least the bound.
/// </summary>
internal sealed class BoundLines
{
    // A solve that is near enough states its objective as its bound, and a small price would magnify that difference.
    private const double Doubt = 2 * Incumbent.Meets;

    private readonly List<(double Price, double Bound)> lines = [];

    public void Add(double price, double bound) => lines.Add((price, bound * (1 - Doubt)));

    /// <summary>No plan with at most this other cost has less overflow.</summary>
    public double LeastOverflow(double otherCost) =>
        lines.Select(line => (line.Bound - otherCost) / line.Price).Append(0).Max();

    /// <summary>No plan with at most this overflow has a lower other cost.</summary>
    public double LeastOtherCost(double overflow) =>
        lines.Select(line => line.Bound - (line.Price * overflow)).Append(0).Max();
}
