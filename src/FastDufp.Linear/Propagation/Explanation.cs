using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Propagation;

/// <summary>
/// A set of steps of the trail that together rule out every solution of interest. A step can be replaced by the earlier
/// ones that caused it.
/// </summary>
internal sealed class Explanation(Domain domain)
{
    private readonly Trail trail = domain.Trail;
    private ulong[] members = new ulong[1];
    private int topWord;

    // The terms of an inequality whose bounds differ from the root's.
    private Term[] terms = new Term[64];
    private double[] losses = new double[64];
    private int termCount;

    public int Count { get; private set; }

    /// <summary>The place of the latest step, or -1.</summary>
    public int Latest
    {
        get
        {
            while (topWord > 0 && members[topWord] == 0)
            {
                topWord--;
            }

            return (64 * topWord) + 63 - (int)ulong.LeadingZeroCount(members[topWord]);
        }
    }

    public void Clear()
    {
        Array.Clear(members, 0, topWord + 1);
        if (64 * members.Length <= trail.Count)
        {
            members = new ulong[(trail.Count / 32) + 1];
        }

        Count = topWord = termCount = 0;
    }

    public int TakeLatest()
    {
        int place = Latest;
        members[place >> 6] &= ~(1UL << place);
        Count--;
        return place;
    }

    /// <summary>Adds what made the domain infeasible. False if that is not known.</summary>
    public bool AddFailure()
    {
        if (!domain.Failure.IsKnown)
        {
            return false;
        }

        if (domain.Crossing is { } change)
        {
            AddEarliest(change.Opposite, trail.Count);
        }

        AddCauses(domain.Failure, domain.Crossing, trail.Count);
        return true;
    }

    /// <summary>Adds what caused a step, whose reason must be known.</summary>
    public void AddCauses(int place) => AddCauses(trail[place].Reason, trail[place].Change, place);

    /// <summary>Notes a term of an inequality that the present bounds violate.</summary>
    public void NoteTerm(int column, double entry)
    {
        int place = trail.Latest(BoundChange.SlotOf(column, entry < 0));
        if (place >= 0)
        {
            Note(place, Math.Abs(entry));
        }
    }

    /// <summary>
    /// Adds the bounds of the noted terms. As many as the excess allows go back to the root's, or to earlier ones.
    /// </summary>
    /// <param name="excess">By how much the inequality is violated, less a margin for rounding.</param>
    public void AddTerms(double excess)
    {
        domain.Work += 20 * termCount;
        if (excess > 0 && termCount > 1)
        {
            Array.Sort(losses, terms, 0, termCount);
        }

        for (int k = 0; k < termCount; k++)
        {
            int place = terms[k].Place;
            while (place >= 0 && !Contains(place))
            {
                ref readonly TrailStep step = ref trail[place];
                double loss = terms[k].Size * Math.Abs(step.Change.Value - step.Before);
                if (!(loss <= excess))
                {
                    Add(place);
                    break;
                }

                (place, excess) = (step.Previous, excess - loss);
            }
        }

        termCount = 0;
    }

    private bool Contains(int place) => (members[place >> 6] & (1UL << place)) != 0;

    private void Add(int place)
    {
        Count += Contains(place) ? 0 : 1;
        members[place >> 6] |= 1UL << place;
        topWord = Math.Max(topWord, place >> 6);
    }

    private void Note(int place, double size)
    {
        if (termCount == terms.Length)
        {
            Array.Resize(ref terms, 2 * termCount);
            Array.Resize(ref losses, 2 * termCount);
        }

        // The cheapest are dropped first, and of equals the latest.
        BoundChange change = trail[place].Change;
        losses[termCount] = size * Math.Abs(change.Value - domain.RootBound(change.Slot)) * (1 - (1e-9 * place));
        terms[termCount++] = new Term { Place = place, Size = size };
    }

    // The first step before some place from which on a bound held, unless it holds at the root.
    private void AddEarliest(BoundChange bound, int before)
    {
        for (int place = trail.Latest(bound.Slot, before); place >= 0; place = trail[place].Previous)
        {
            if (bound.IsUpper ? trail[place].Before > bound.Value : trail[place].Before < bound.Value)
            {
                Add(place);
                return;
            }
        }
    }

    private void AddCauses(Reason reason, BoundChange? change, int before)
    {
        if (reason.Nogood is not { } nogood)
        {
            AddCausesInRow(reason.Row, change, before);
            return;
        }

        nogood.LastUse = domain.Nogoods.Learned;
        domain.Work += 8 * nogood.Parts.Length;
        foreach (BoundChange part in nogood.Parts)
        {
            if (part.Slot != (change?.Slot ^ 1))
            {
                AddEarliest(part, before);
            }
        }
    }

    private void AddCausesInRow(int row, BoundChange? change, int before)
    {
        SparseLists rows = domain.Inequalities.Rows;
        int narrowed = change?.Column ?? -1;
        double side = domain.Inequalities.Sides[row],
            least = 0,
            size = Math.Abs(side);
        for (int at = rows.Start[row], end = rows.End[row]; at < end; at++)
        {
            int column = rows.Index[at];
            double entry = rows.Value[at],
                bound;
            if (column == narrowed)
            {
                // The row is violated by the first value that the change rules out.
                bound = domain.IsInteger[column] ? change!.Value.Opposite.Value : change!.Value.Value;
            }
            else
            {
                int slot = BoundChange.SlotOf(column, entry < 0),
                    place = trail.Latest(slot, before);
                bound = place < 0 ? domain.RootBound(slot) : trail[place].Change.Value;
                if (place >= 0)
                {
                    Note(place, Math.Abs(entry));
                }
            }

            least += entry * bound;
            size += Math.Abs(entry * bound);
        }

        domain.Work += 5 * rows.Length(row);
        AddTerms(least - side - (10 * RowPropagator.Slack(size)));
    }

    private struct Term
    {
        public int Place;
        public double Size;
    }
}
