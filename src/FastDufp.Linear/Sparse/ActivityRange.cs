using System.Runtime.CompilerServices;

namespace FastDufp.Linear.Sparse;

/// <summary>
/// The least and greatest sums that a row can reach within its columns' bounds. Infinite terms are counted apart, so
/// that one column can be taken out again.
/// </summary>
internal struct ActivityRange
{
    private double least;
    private double greatest;
    private int leastInfinities;
    private int greatestInfinities;

    public readonly double Least => leastInfinities > 0 ? double.NegativeInfinity : least;

    public readonly double Greatest => greatestInfinities > 0 ? double.PositiveInfinity : greatest;

    /// <summary>How far the row's upper bound is from the least sum, leaving aside one infinite term.</summary>
    public readonly double RoomBelow(double rowUpper) =>
        leastInfinities > 1 ? double.PositiveInfinity : rowUpper - least;

    public readonly double RoomAbove(double rowLower) =>
        greatestInfinities > 1 ? double.PositiveInfinity : greatest - rowLower;

    public static ActivityRange Of(SparseLists rows, int row, double[] lower, double[] upper)
    {
        ActivityRange range = default;
        for (int at = rows.Start[row], end = rows.End[row]; at < end; at++)
        {
            double entry = rows.Value[at],
                atLower = entry * lower[rows.Index[at]],
                atUpper = entry * upper[rows.Index[at]];
            range.AddLeast(double.MinNative(atLower, atUpper), 1);
            range.AddGreatest(double.MaxNative(atLower, atUpper), 1);
        }

        return range;
    }

    /// <summary>Adds a term to the least sum, or with a sign of -1 takes it out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddLeast(double term, int sign) => Add(ref least, ref leastInfinities, term, sign);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddGreatest(double term, int sign) => Add(ref greatest, ref greatestInfinities, term, sign);

    /// <summary>The bounds that the row puts on one of its columns, given the others' bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Imply(
        double rowLower,
        double rowUpper,
        double entry,
        double lower,
        double upper,
        out double impliedLower,
        out double impliedUpper
    )
    {
        double atLower = entry * lower,
            atUpper = entry * upper;
        double most =
            rowUpper
            - Without(this.least, leastInfinities, double.MinNative(atLower, atUpper), double.NegativeInfinity);
        double least =
            rowLower
            - Without(greatest, greatestInfinities, double.MaxNative(atLower, atUpper), double.PositiveInfinity);
        impliedLower = (entry > 0 ? least : most) / entry;
        impliedUpper = (entry > 0 ? most : least) / entry;
    }

    // Terms so large that they would swallow the others' digits count as infinite, which only weakens the range.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsHuge(double term) => !(Math.Abs(term) < 1e10);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(ref double sum, ref int infinities, double term, int sign)
    {
        if (IsHuge(term))
        {
            infinities += sign;
        }
        else
        {
            sum += sign * term;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Without(double sum, int infinities, double term, double infinity) =>
        IsHuge(term) ? (infinities == 1 ? sum : infinity) : (infinities == 0 ? sum - term : infinity);
}
