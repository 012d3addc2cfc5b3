namespace FastDufp.Linear.Propagation;

/// <summary>Bounds of integer columns that no solution of interest keeps all at once.</summary>
internal sealed class Nogood(BoundChange[] parts)
{
    /// <summary>The first two are watched.</summary>
    public readonly BoundChange[] Parts = parts;

    /// <summary>How many nogoods had been learned when it was last of use.</summary>
    public long LastUse;
}

/// <summary>
/// The nogoods of a search. Each is looked at only when one of two watched parts comes to hold (Moskewicz et al.,
/// 2001).
/// </summary>
internal sealed class Nogoods(Domain domain)
{
    private const int MostKept = 4000;

    private readonly WatchList[] watches = new WatchList[2 * domain.Lower.Length];
    private readonly List<Nogood> kept = [];
    private readonly List<Nogood> fresh = [];

    // Those of one part or none, until the root takes them over.
    private readonly List<Nogood> rootFacts = [];

    public long Learned { get; private set; }

    public bool HasNewsForRoot => rootFacts.Count > 0;

    /// <summary>Takes a nogood. It begins to act with the next propagation.</summary>
    public void Add(BoundChange[] parts)
    {
        (parts.Length > 1 ? fresh : rootFacts).Add(new Nogood(parts) { LastUse = ++Learned });
    }

    public void Commit() => rootFacts.Clear();

    public void PropagateFresh()
    {
        foreach (Nogood fact in rootFacts)
        {
            Assert(fact);
        }

        if (fresh.Count == 0 || domain.IsInfeasible)
        {
            return;
        }

        if (kept.Count > MostKept)
        {
            ForgetIdleHalf();
        }

        foreach (Nogood nogood in fresh)
        {
            MoveLatestTo(nogood.Parts, 0);
            MoveLatestTo(nogood.Parts, 1);
            kept.Add(nogood);
            Watch(nogood);
            if (domain.Holds(nogood.Parts[1]))
            {
                Assert(nogood);
            }
        }

        fresh.Clear();
    }

    public void Propagate(BoundChange change)
    {
        ref WatchList list = ref watches[change.Slot];
        domain.Work += 3 * list.Count;
        for (int k = list.Count - 1; k >= 0 && !domain.IsInfeasible; k--)
        {
            ref Watcher watcher = ref list.Items[k];
            if (domain.Excludes(watcher.Other))
            {
                continue;
            }

            Nogood nogood = watcher.Nogood;
            BoundChange[] parts = nogood.Parts;
            if (parts[0].Slot == change.Slot)
            {
                (parts[0], parts[1]) = (parts[1], parts[0]);
            }

            watcher.Other = parts[0];
            if (!domain.Holds(parts[1]) || domain.Excludes(parts[0]))
            {
                continue;
            }

            int open = 2;
            while (open < parts.Length && domain.Holds(parts[open]))
            {
                open++;
            }

            domain.Work += 25 + (2 * open);
            if (open == parts.Length)
            {
                Assert(nogood);
                continue;
            }

            (parts[1], parts[open]) = (parts[open], parts[1]);
            watcher = list.Items[--list.Count];
            watches[parts[1].Slot].Add(nogood, parts[0]);
        }
    }

    // All parts but the first hold.
    private void Assert(Nogood nogood)
    {
        if (nogood.Parts.Length > 0 && !domain.Holds(nogood.Parts[0]))
        {
            domain.Tighten(nogood.Parts[0].Opposite, Reason.Of(nogood));
        }
        else if (!domain.IsInfeasible)
        {
            domain.Fail(Reason.Of(nogood));
        }
    }

    // A part that does not hold is best to watch, and next the one that backtracking will release first.
    private void MoveLatestTo(BoundChange[] parts, int target)
    {
        int best = target,
            latest = -2;
        for (int k = target; k < parts.Length; k++)
        {
            int place = domain.Holds(parts[k]) ? domain.Trail.Latest(parts[k].Slot) : int.MaxValue;
            if (place > latest)
            {
                (best, latest) = (k, place);
            }
        }

        (parts[target], parts[best]) = (parts[best], parts[target]);
        domain.Work += 5 * parts.Length;
    }

    private void Watch(Nogood nogood)
    {
        watches[nogood.Parts[0].Slot].Add(nogood, nogood.Parts[1]);
        watches[nogood.Parts[1].Slot].Add(nogood, nogood.Parts[0]);
    }

    private void ForgetIdleHalf()
    {
        double[] idleness = new double[kept.Count];
        Nogood[] nogoods = [.. kept];
        for (int k = 0; k < nogoods.Length; k++)
        {
            BoundChange[] parts = nogoods[k].Parts;
            idleness[k] = (double)(Learned - nogoods[k].LastUse + 100) * parts.Length;
            watches[parts[0].Slot].Count = watches[parts[1].Slot].Count = 0;
        }

        Array.Sort(idleness, nogoods);
        kept.Clear();
        kept.AddRange(nogoods.AsSpan(0, nogoods.Length / 2));
        kept.ForEach(Watch);
        domain.Work += 100 * nogoods.Length;
    }

    private struct Watcher
    {
        public Nogood Nogood;

        /// <summary>Another of its parts. While that cannot hold, the nogood needs no look.</summary>
        public BoundChange Other;
    }

    private struct WatchList
    {
        public Watcher[] Items;
        public int Count;

        public void Add(Nogood nogood, BoundChange other)
        {
            if (Items is null || Count == Items.Length)
            {
                Array.Resize(ref Items, 2 * (Count + 1));
            }

            Items[Count++] = new Watcher { Nogood = nogood, Other = other };
        }
    }
}
