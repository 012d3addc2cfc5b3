using FastDufp.Graphs;
using FastDufp.Paths;
using FastDufp.Pricing.Selective;
using FastDufp.Running;
using FastDufp.Solvers.Columns;

namespace FastDufp.Solvers.Tree;

/// <summary>
/// Restrictions for one leg, of which every plan obeys at least one, and the share of the LP solution that each takes
/// away.
/// </summary>
internal sealed record Branch(Restriction[] Sides, double[] SharesLost, bool IsOnChanges)
{
    public int Leg => Sides[0].Leg;
}

/// <summary>
/// Chooses how to split a node. The objective counts changes, so a leg's number of changes moves the bound most. Where
/// those are whole, a leg's paths are split at the node where they diverge (Barnhart, Hane and Vance, 2000). Candidates
/// are ranked by pseudocosts, and tried on the LP until theirs are known.
/// </summary>
internal sealed class Brancher(Master master)
{
    private const int ReliableAfter = 2;
    private const int MostProbes = 8;

    private readonly Problem problem = master.Problem;

    // By leg, kind of branch and side: the gains seen for each unit of share lost.
    private readonly (double Sum, int Count)[,,] gains = new (double, int)[master.Problem.Legs.Length, 2, 3];

    /// <summary>Null when every leg has just one sequence of paths.</summary>
    public Branch? Choose(Budget budget)
    {
        List<Branch> candidates = Candidates();
        double value = master.Value;
        foreach (
            Branch branch in candidates
                .Where(branch => Math.Min(Gain(branch, 0).Count, Gain(branch, 1).Count) < ReliableAfter)
                .OrderByDescending(Score)
                .Take(MostProbes)
        )
        {
            ContestedLeg leg = master[branch.Leg];
            for (int side = 0; side < 2 && candidates.Count > 1; side++)
            {
                leg.Restrictions.Add(branch.Sides[side]);
                if (master.Obey(leg) && master.Probe(budget) is { } probed)
                {
                    Learn(branch, side, probed - value);
                }

                leg.Restrictions.RemoveAt(leg.Restrictions.Count - 1);
            }

            master.Obey(leg);
        }

        return candidates.MaxBy(Score);
    }

    /// <summary>
    /// A gain is capped at one typical cost, since overflow that pricing has not yet relieved can make it huge.
    /// </summary>
    public void Learn(Branch branch, int side, double gain)
    {
        ref (double Sum, int Count) seen = ref Gain(branch, side);
        seen = (
            seen.Sum + (Math.Clamp(gain / problem.TypicalCost, 0, 1) / Math.Max(0.05, branch.SharesLost[side])),
            seen.Count + 1
        );
    }

    private ref (double Sum, int Count) Gain(Branch branch, int side) =>
        ref gains[branch.Leg, branch.IsOnChanges ? 0 : 1, side];

    private double Score(Branch branch)
    {
        Leg leg = problem.Legs[branch.Leg];
        double size = leg.PeakDemand / problem.TypicalDemand,
            score = 1;
        for (int side = 0; side < 2; side++)
        {
            // Where nothing moves the bound, large demands go first.
            (double sum, int count) = Gain(branch, side);
            score *= ((count == 0 ? size : sum / count) + (1e-3 * (size + 1e-3))) * branch.SharesLost[side];
        }

        return score;
    }

    private List<Branch> Candidates()
    {
        Sequence[][] split = [.. master.Split.Select(SharesOf).Where(shares => shares.Length > 1)];
        List<Branch> onChanges = [.. split.SelectMany(OnChanges)];
        return onChanges.Count > 0 ? onChanges : [.. split.Select(OnPaths).OfType<Branch>()];
    }

    private static Sequence[] SharesOf(ContestedLeg leg) =>
        [
            .. leg
                .Sequences.Where(sequence => sequence.Share > Master.Negligible)
                .OrderByDescending(sequence => sequence.Share),
        ];

    private IEnumerable<Branch> OnChanges(Sequence[] shares) =>
        from changes in shares.Select(sequence => sequence.Changes).Distinct().Order().SkipLast(1)
        select Between(
            shares,
            isOnChanges: true,
            Restriction.AtMost(shares[0].Leg, changes),
            Restriction.AtLeast(shares[0].Leg, changes + 1)
        );

    private Branch? OnPaths(Sequence[] shares)
    {
        // The dearest step at which the two largest different sequences part.
        Leg leg = problem.Legs[shares[0].Leg];
        int[] main = shares[0].Paths;
        if (
            leg.Origin == leg.Destination
            || Array.Find(shares, sequence => !sequence.Paths.AsSpan().SequenceEqual(main))?.Paths is not { } other
        )
        {
            return null;
        }

        int index = Enumerable
            .Range(0, leg.Length)
            .Where(i => main[i] != other[i])
            .MaxBy(i =>
                leg.Demand[leg.First + i] * (PriceOf(main[i], leg.First + i) + PriceOf(other[i], leg.First + i))
            );
        int[] first = master.Paths[main[index]].ToArray(),
            second = master.Paths[other[index]].ToArray();
        int common = first.AsSpan().CommonPrefixLength(second);
        int node = first.Take(common).Aggregate(leg.Origin, (from, arc) => problem.Instance.Topology.Across(arc, from));

        // A simple path leaves the node by one arc, so it avoids one of two sets of them. An undirected path could come
        // in by the other set, so there the sets are single arcs, and a third side holds the paths that use just those
        // two.
        bool hasThirdSide = !problem.Instance.Topology.Directed && node != leg.Origin;
        List<int>[] arcs =
        [
            [first[common]],
            [second[common]],
            [],
        ];
        foreach (Edge edge in problem.Network.Leaving[node])
        {
            if (edge.Arc != first[common] && edge.Arc != second[common])
            {
                arcs[
                    hasThirdSide ? 2
                    : arcs[0].Count < arcs[1].Count ? 0
                    : 1
                ]
                    .Add(edge.Arc);
            }
        }

        return Between(
            shares,
            isOnChanges: false,
            [
                .. from side in arcs
                where side.Count > 0
                select new Restriction(
                    shares[0].Leg,
                    ChangeRange.Any,
                    [.. side.Select(arc => (arc * problem.Steps) + leg.First + index)]
                ),
            ]
        );
    }

    private double PriceOf(int path, int step)
    {
        double price = 0;
        foreach (int arc in master.Paths[path])
        {
            price += master.Tariff.Prices[(arc * problem.Steps) + step];
        }

        return price;
    }

    private Branch Between(Sequence[] shares, bool isOnChanges, params Restriction[] sides) =>
        new(
            sides,
            [
                .. sides.Select(side =>
                    shares
                        .Where(sequence => !side.Allows(sequence, problem, master.Paths))
                        .Sum(sequence => sequence.Share)
                ),
            ],
            isOnChanges
        );
}
