using FastDufp.Pricing;
using FastDufp.Pricing.Selective;
using FastDufp.Running;

namespace FastDufp.Solvers.Columns;

/// <summary>Brings the master the rows and columns that it lacks. One thread at a time.</summary>
internal sealed class ColumnGenerator(Master master, WorkerTeam team)
{
    // A column must gain this share of a typical cost.
    private const double LeastGain = 1e-7;

    private const int MostColumns = 300;

    private readonly SelectivePricing pricing = new(master.Problem, team);
    private readonly List<ContestedLeg> restricted = [];

    public Master Master => master;

    /// <summary>
    /// By leg, from the last <see cref="Price"/>: no sequence that its restrictions allow costs less.
    /// </summary>
    public double[] LegCosts => pricing.Costs;

    /// <summary>Whether the last <see cref="Price"/> found every leg's cheapest sequence.</summary>
    public bool IsExact => pricing.Unsearched == 0;

    /// <summary>
    /// Solves the LP until it overloads no cell without a row, or for so many turns. Null when it cannot finish.
    /// </summary>
    /// <returns>Whether all that it overloads have rows.</returns>
    public bool? Solve(Budget budget, int mostTurns = int.MaxValue)
    {
        for (int turn = 0; turn < mostTurns; turn++)
        {
            if (!master.Solve(budget))
            {
                return null;
            }

            if (master.Cells.AddOverloaded() == 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Adds the sequences that beat their legs' main ones by the most. Returns how many; null when the budget ends
    /// first.
    /// </summary>
    public int? Price(Tariff tariff, Budget budget)
    {
        if (!pricing.Screen(tariff, master.Main, budget, master.Terms))
        {
            return null;
        }

        int added = 0;
        for (int batch = MostColumns; pricing.Unsearched > 0 && 2 * added < MostColumns; batch *= 2)
        {
            if (pricing.Search(batch) is not { } legs)
            {
                return null;
            }

            double GainOf(int leg) => pricing.KnownCostOf(leg) - pricing.Costs[leg];
            int[] gaining = Array.FindAll(legs, leg => GainOf(leg) > LeastGain * master.Problem.TypicalCost);
            Array.Sort(Array.ConvertAll(gaining, leg => -GainOf(leg)), gaining);
            for (int i = 0; i < gaining.Length && added < MostColumns; i++)
            {
                added += master.Add(gaining[i], pricing.Routes[gaining[i]]!) ? 1 : 0;
            }
        }

        return added;
    }

    /// <summary>Makes these the only restrictions.</summary>
    /// <returns>Whether every leg has a sequence that obeys them; null when the budget ends first.</returns>
    public bool? Restrict(List<Restriction> restrictions, Budget budget)
    {
        ContestedLeg[] freed = [.. restricted];
        restricted.Clear();
        Array.ForEach(freed, leg => leg.Restrictions.Clear());
        restrictions.ForEach(Note);
        Array.ForEach(freed, leg => master.Obey(leg));
        budget.Charge(300.0 * (freed.Length + restrictions.Count));
        foreach (ContestedLeg leg in restricted)
        {
            if (Obey(leg, budget) is var isPossible && isPossible != true)
            {
                return isPossible;
            }
        }

        return true;
    }

    private void Note(Restriction restriction)
    {
        ContestedLeg leg = master[restriction.Leg];
        if (leg.Restrictions.Count == 0)
        {
            restricted.Add(leg);
        }

        leg.Restrictions.Add(restriction);
    }

    /// <summary>Overflow can always be bought, so one sequence for each leg makes the LP feasible.</summary>
    private bool? Obey(ContestedLeg leg, Budget budget)
    {
        if (master.Obey(leg))
        {
            return true;
        }

        if (!pricing.Screen(master.Tariff, master.Main, budget, master.Terms, [leg.Index]) || pricing.Search(1) is null)
        {
            return null;
        }

        return pricing.Routes[leg.Index] is { } route && master.Add(leg.Index, route);
    }
}
