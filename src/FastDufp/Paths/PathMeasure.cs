using System.Runtime.CompilerServices;

namespace FastDufp.Paths;

/// <summary>
/// What each arc adds to one search, load aside: its length, and the price of its delay; and the least of both that is
/// left from each node. One thread at a time.
/// </summary>
internal sealed class PathMeasure(Problem problem)
{
    // Over a longer interval, adding up a table for each step costs more than the better guide saves.
    private const int MostGuides = 16;

    private readonly PathLengths lengths = problem.Lengths;
    private readonly ArcDelays? delays = problem.Delays;
    private double[][] guides = [];
    private double[] guide = [];
    private int guideCount;
    private (Leg Leg, int First, int End) aim;
    private double delayPrice;

    /// <summary>
    /// A path costs at least this much for each unit of the length that <see cref="LeastLeft"/> gives.
    /// </summary>
    public double CostOfLength { get; private set; }

    /// <summary>The leg's steps from <paramref name="first"/> until <paramref name="end"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Aim(Leg leg, int first, int end, double priceOfDelay)
    {
        (aim, delayPrice) = ((leg, first, end), priceOfDelay);
        guideCount = delays is { AreGuidedByStep: true } && end - first <= MostGuides ? end - first : 0;
        guide = guideCount == 0 ? lengths.LeastTo(leg.Destination) : guide;
        guides = guides.Length < guideCount ? new double[MostGuides][] : guides;
        for (int i = 0; i < guideCount; i++)
        {
            guides[i] = delays!.LeastTo(leg.Destination, first + i);
        }

        CostOfLength =
            delayPrice == 0
                ? 0
                : delayPrice * (delays!.AreConstant ? leg.DemandOver(first, end) : LeastDemand() * (end - first));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LengthOf(int arc) => lengths.Of(arc, aim.First, aim.End);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostOf(int arc) =>
        delayPrice == 0 ? 0
        : delays!.AreConstant ? CostOfLength * delays.Least[arc]
        : VaryingCostOf(arc);

    /// <summary>No way on to the destination is shorter; infinite where there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LeastLeft(int node) => guideCount == 0 ? guide[node] : MeanLeft(node);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double MeanLeft(int node)
    {
        double sum = 0;
        for (int i = 0; i < guideCount; i++)
        {
            sum += guides[i][node];
        }

        return sum / guideCount;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double VaryingCostOf(int arc)
    {
        ReadOnlySpan<double> row = delays!.Row(arc, aim.First, aim.End - aim.First);
        double sum = 0;
        for (int i = 0; i < row.Length; i++)
        {
            sum += row[i] * aim.Leg.Demand[aim.First + i];
        }

        return delayPrice * sum;
    }

    private double LeastDemand()
    {
        double least = double.PositiveInfinity;
        for (int step = aim.First; step < aim.End; step++)
        {
            least = Math.Min(least, aim.Leg.Demand[step]);
        }

        return least;
    }
}
