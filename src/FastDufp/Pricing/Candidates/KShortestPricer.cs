using FastDufp.Graphs;
using FastDufp.Paths;
using FastDufp.Running;

namespace FastDufp.Pricing.Candidates;

/// <summary>
/// The pricing of Gamvros and Raghavan. A step's candidates are the paths within two penalties of its shortest: from
/// any dearer one, changing to the shortest and back would pay. They can be exponentially many, so at most
/// <paramref name="cap"/> are taken.
/// </summary>
internal sealed class KShortestPricer(Problem problem, int cap) : CandidatePricer(problem)
{
    private readonly List<LegGroup> groups = LegGroup.ByOrigin(problem);
    private readonly KShortestPaths?[] finders = new KShortestPaths[problem.Steps];
    private readonly Dictionary<(int Step, int Destination), Ranking> rankings = [];
    private readonly RunList candidates = new();
    private PathStore store = new();

    /// <summary>
    /// Whether the cap has ever left out a candidate. Such a pricing may miss the cheapest sequence, and proves
    /// nothing.
    /// </summary>
    public bool ReachedCap { get; private set; }

    protected override PathStore Candidates => store;

    protected override bool PriceOpenLegs(double[] prices, Budget budget)
    {
        store = new PathStore();
        double[][] weights = [.. Enumerable.Range(0, Problem.Steps).Select(step => WeightsAt(step, prices))];
        foreach (LegGroup group in groups)
        {
            rankings.Clear();
            for (int step = 0; step < Problem.Steps && budget.Exhausted is null; step++)
            {
                (finders[step] ??= new KShortestPaths(Problem.Network)).SetOrigin(group.Origin, weights[step]);
                budget.Charge(20.0 * Problem.ArcCount);
            }

            foreach (int index in group.Legs)
            {
                if (OpenLegs[index] is not { } leg)
                {
                    continue;
                }

                if (!ListCandidates(leg, budget))
                {
                    return false;
                }

                Choose(index, candidates.Runs, prices, budget);
            }
        }

        return true;
    }

    private double[] WeightsAt(int step, double[] prices) =>
        [
            .. Enumerable
                .Range(0, Problem.ArcCount)
                .Select(arc => (arc * Problem.Steps) + step)
                .Select(cell => Problem.IsPresent[cell] ? prices[cell] : double.PositiveInfinity),
        ];

    private bool ListCandidates(Leg leg, Budget budget)
    {
        using var _ = PhaseClock.Enter(Phase.ShortestPaths);
        candidates.Clear();
        for (int step = leg.First; step < leg.End; step++)
        {
            if (budget.Exhausted is not null)
            {
                return false;
            }

            if (!rankings.TryGetValue((step, leg.Destination), out Ranking? ranking))
            {
                rankings[(step, leg.Destination)] = ranking = new Ranking(
                    finders[step]!.To(leg.Destination).GetEnumerator(),
                    store
                );
            }

            // At the ends of a leg, one of the two changes is free.
            double penalties =
                (step > leg.First || leg.InitialPath != PathStore.NoPath ? leg.Penalty[step] : 0)
                + (step + 1 < leg.End ? leg.Penalty[step + 1] : 0);
            for (int rank = 0; ranking.Reaches(rank, budget); rank++)
            {
                bool isCandidate =
                    rank == 0 || leg.Demand[step] * (ranking.Paths[rank].Length - ranking.Paths[0].Length) < penalties;
                ReachedCap |= isCandidate && rank == cap;
                if (!isCandidate || rank == cap)
                {
                    break;
                }

                candidates.Add(ranking.Paths[rank].Path, step, step + 1);
            }
        }

        return budget.Exhausted is null;
    }

    /// <summary>The paths between two nodes at one step, as far as any leg has needed them.</summary>
    private sealed class Ranking(IEnumerator<(int[] Arcs, double Length)> source, PathStore store)
    {
        public List<(int Path, double Length)> Paths { get; } = [];

        public bool Reaches(int rank, Budget budget)
        {
            if (rank == Paths.Count && budget.Exhausted is null && source.MoveNext())
            {
                Paths.Add((store.Intern(source.Current.Arcs), source.Current.Length));
                budget.Charge(1500);
            }

            return rank < Paths.Count;
        }
    }
}
