namespace FastDufp.Linear.Propagation;

/// <summary>
/// Conflict analysis (Achterberg, 2007). It traces a dead end back to a few bounds, and keeps those as a nogood.
/// </summary>
internal sealed class Learner(Domain domain, int longest)
{
    private const double Decay = 1.02;

    private readonly Trail trail = domain.Trail;
    private readonly double[] activities = new double[2 * domain.Lower.Length];
    private readonly long[] lastSeen = new long[2 * domain.Lower.Length];
    private readonly List<BoundChange> parts = [];
    private double increment = 1;
    private double total;
    private long analyses;

    /// <summary>To be cleared and filled before <see cref="Learn"/>.</summary>
    public Explanation Explanation { get; } = new(domain);

    /// <summary>Hears of each nogood, which it must copy to keep.</summary>
    public Action<BoundChange[]>? Listener { get; set; }

    /// <summary>
    /// The least mark at which the last nogood rules out its first part, or -1 if the last dead end gave none.
    /// </summary>
    public int ActsAt { get; private set; }

    /// <summary>How often a bound has been part of recent dead ends.</summary>
    public double Activity(int slot) => activities[slot] / (total + 1e-9);

    /// <summary>Learns why the domain is infeasible.</summary>
    public void LearnFromFailure()
    {
        Explanation.Clear();
        ActsAt = -1;
        if (Explanation.AddFailure())
        {
            Learn();
        }
    }

    /// <summary>
    /// Replaces the steps of the explanation's last level by their causes until one is left: the first unique
    /// implication point. Steps of continuous columns are replaced at every level.
    /// </summary>
    public void Learn()
    {
        parts.Clear();
        analyses++;
        int levelStart = Explanation.Latest,
            actsAt = 0;
        while (levelStart > 0 && !trail[levelStart].Reason.IsDecision)
        {
            levelStart--;
        }

        ActsAt = -1;
        while (Explanation.Count > 0)
        {
            if (Explanation.Count > 10 * longest || parts.Count > longest)
            {
                return;
            }

            int place = Explanation.TakeLatest();
            ref readonly TrailStep step = ref trail[place];
            if (lastSeen[step.Change.Slot] == analyses)
            {
                // A tighter bound of the same column is a part already.
                continue;
            }

            bool isInteger = domain.IsInteger[step.Change.Column];
            if (isInteger)
            {
                activities[step.Change.Slot] += increment;
                total += increment;
            }

            if (step.Reason.IsKnown && (!isInteger || (place > levelStart && Explanation.Latest >= levelStart)))
            {
                Explanation.AddCauses(place);
            }
            else if (!isInteger)
            {
                return;
            }
            else
            {
                actsAt = parts.Count == 1 ? place + 1 : actsAt;
                lastSeen[step.Change.Slot] = analyses;
                parts.Add(step.Change);
            }
        }

        ActsAt = actsAt;
        BoundChange[] nogood = [.. parts];
        Listener?.Invoke(nogood);
        domain.Nogoods.Add(nogood);
        Age();
    }

    private void Age()
    {
        increment *= Decay;
        if (increment > 1e100)
        {
            for (int slot = 0; slot < activities.Length; slot++)
            {
                activities[slot] /= increment;
            }

            (total, increment) = (total / increment, 1);
        }
    }
}
