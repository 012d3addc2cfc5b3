using FastDufp.Linear.Searching;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Cuts;

/// <summary>A multiple of a variable's distance from one of its bounds.</summary>
internal struct KnapsackTerm
{
    public int Variable;
    public bool FromUpper;
    public double Entry;
    public double Distance;

    /// <summary>The greatest distance that the bounds allow.</summary>
    public double Range;

    /// <summary>Measures from the other bound, and returns what that adds to the side.</summary>
    public double Complement()
    {
        (Entry, Distance, FromUpper) = (-Entry, Range - Distance, !FromUpper);
        return Entry * Range;
    }
}

/// <summary>
/// A sum of rows, rewritten in distances from bounds: the integer terms, less one continuous term that is never
/// negative, are at most the side.
/// </summary>
internal sealed class MixedKnapsack(Search search, CutPoint point)
{
    public const double Tolerance = 1e-6;

    /// <summary>The integer terms. Those away from their bounds stand first.</summary>
    public readonly KnapsackTerm[] Terms = new KnapsackTerm[point.Values.Length];
    public int Count;
    public int InsideCount;
    public double Side;

    // The continuous term's value, and the sum of its squared entries.
    public double Continuous;
    public double ContinuousSquares;

    private readonly KnapsackTerm[] continuous = new KnapsackTerm[point.Values.Length];
    private readonly SparseVector integerSum = new(point.Values.Length);
    private readonly List<int> inflows = [];
    private int continuousCount;

    /// <summary>Reads "sign times sum is at most zero". False if rounding can gain nothing from it.</summary>
    public bool Read(SparseVector sum, double sign)
    {
        search.Limit.Charge(50 + (12L * sum.Count));
        integerSum.Clear();
        Side = Continuous = ContinuousSquares = Count = InsideCount = continuousCount = 0;
        foreach (int variable in sum.Nonzeros)
        {
            double entry = sign * sum.Values[variable];
            if (point.Lower[variable] == point.Upper[variable])
            {
                Side -= entry * point.Lower[variable];
            }
            else if (Math.Abs(entry) > 1e-12)
            {
                if (point.IsInteger[variable] && !LeansOnVariableBound(variable))
                {
                    integerSum.Add(variable, entry);
                }
                else if (entry < 0 && IsSwitched(variable))
                {
                    inflows.Add(variable);
                }
                else
                {
                    ReadContinuous(variable, entry, IsNearerAbove(variable, entry));
                }
            }
        }

        ReadInflows(sum, sign);
        foreach (int variable in integerSum.Nonzeros)
        {
            ReadInteger(variable, integerSum.Values[variable]);
        }

        return InsideCount > 0 && double.IsFinite(Side);
    }

    /// <summary>
    /// Writes an inequality of the same form over the columns, and returns its side. The weight multiplies the
    /// continuous term.
    /// </summary>
    public double Write(ReadOnlySpan<KnapsackTerm> terms, double weight, double side, SparseVector cut)
    {
        cut.Clear();
        foreach (KnapsackTerm term in terms)
        {
            side += WriteTerm(term, term.Entry, default, cut);
        }

        foreach (KnapsackTerm term in continuous.AsSpan(0, continuousCount))
        {
            VariableBound bound = (term.FromUpper ? point.Ceilings : point.Floors)[term.Variable];
            side += WriteTerm(term, weight * term.Entry, bound, cut);
        }

        search.Limit.Charge(8L * (terms.Length + continuousCount));
        return side + (1e-11 * (1 + Math.Abs(side)));
    }

    // Such an integer column is a flow through an arc that must be opened, and the opening is what to round.
    private bool LeansOnVariableBound(int variable) =>
        (point.Ceilings[variable].Exists && point.RoomAbove(variable) < Tolerance)
        || (point.Floors[variable].Exists && point.RoomBelow(variable) < Tolerance);

    private bool IsSwitched(int variable) =>
        point.Ceilings[variable] is { Slope: > 0, Constant: 0 } && point.Lower[variable] == 0;

    private bool IsNearerAbove(int variable, double entry)
    {
        double below = point.RoomBelow(variable),
            above = point.RoomAbove(variable);
        return Math.Abs(above - below) < Tolerance ? entry < 0 : above < below;
    }

    // Rounding shrinks a switch's huge entry to about the demand. It is then often the better measure of the flow,
    // however far the flow is below its ceiling.
    private void ReadInflows(SparseVector sum, double sign)
    {
        double demand = -Side;
        foreach (int variable in inflows)
        {
            double entry = sign * sum.Values[variable];
            VariableBound ceiling = point.Ceilings[variable];
            bool bySwitch = demand > 0 && demand * point.Values[ceiling.Column] < -entry * point.Values[variable];
            ReadContinuous(variable, entry, bySwitch || IsNearerAbove(variable, entry));
        }

        inflows.Clear();
    }

    // A term that can only help the inequality is dropped.
    private void ReadContinuous(int variable, double entry, bool fromUpper)
    {
        VariableBound bound = (fromUpper ? point.Ceilings : point.Floors)[variable];
        Side -= entry * (bound.Exists ? bound.Constant : (fromUpper ? point.Upper : point.Lower)[variable]);
        if (bound.Exists)
        {
            integerSum.Add(bound.Column, entry * bound.Slope);
        }

        if ((entry > 0) == fromUpper)
        {
            continuous[continuousCount++] = new KnapsackTerm
            {
                Variable = variable,
                FromUpper = fromUpper,
                Entry = -Math.Abs(entry),
            };
            Continuous += Math.Abs(entry) * (fromUpper ? point.RoomAbove(variable) : point.RoomBelow(variable));
            ContinuousSquares += entry * entry;
        }
    }

    private void ReadInteger(int variable, double entry)
    {
        double below = point.Values[variable] - point.Lower[variable],
            above = point.Upper[variable] - point.Values[variable];
        bool fromUpper = above < below;
        Side -= entry * (fromUpper ? point.Upper : point.Lower)[variable];
        var term = new KnapsackTerm
        {
            Variable = variable,
            FromUpper = fromUpper,
            Entry = fromUpper ? -entry : entry,
            Distance = Math.Min(below, above),
            Range = point.Upper[variable] - point.Lower[variable],
        };
        Terms[Count] = term;
        if (term.Distance > Tolerance)
        {
            Terms[Count] = Terms[InsideCount];
            Terms[InsideCount++] = term;
        }

        Count++;
    }

    private double WriteTerm(KnapsackTerm term, double entry, VariableBound bound, SparseVector cut)
    {
        int variable = term.Variable;
        entry = term.FromUpper ? -entry : entry;
        if (entry == 0)
        {
            return 0;
        }

        if (variable < point.ColumnCount)
        {
            cut.Add(variable, entry);
        }
        else
        {
            search.AddRow(cut, variable - point.ColumnCount, entry);
        }

        if (bound.Exists)
        {
            cut.Add(bound.Column, -entry * bound.Slope);
        }

        return entry * (bound.Exists ? bound.Constant : (term.FromUpper ? point.Upper : point.Lower)[variable]);
    }
}
