using FastDufp.Linear.Cuts;
using FastDufp.Linear.Propagation;
using FastDufp.Linear.Searching;
using FastDufp.Linear.Simplex;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Tests.Branching;

public class CutTests
{
    [Theory]
    [InlineData("cover", Family.MixedKnapsacks)]
    [InlineData("tableau", Family.MixedKnapsacks)]
    [InlineData("tableau", Family.FixedCharge)]
    [InlineData("tableau", Family.Equations)]
    [InlineData("path", Family.MixedKnapsacks)]
    [InlineData("path", Family.LotSizing)]
    [InlineData("path", Family.FixedCharge)]
    [InlineData("half", Family.StableSet)]
    [InlineData("half", Family.Equations)]
    [InlineData("implication", Family.StableSet)]
    [InlineData("implication", Family.FixedCharge)]
    [InlineData("grown", Family.LotSizing)]
    [InlineData("grown", Family.FixedCharge)]
    [InlineData("grown", Family.SharedCapacity)]
    [InlineData("minimum", Family.FixedCharge)]
    [InlineData("minimum", Family.SharedCapacity)]
    public void No_solution_violates_a_cut_from_the_root_or_a_node(string kind, Family family)
    {
        int count = 0;
        for (int seed = 0; seed < (kind == "cover" ? 100 : 25); seed++)
        {
            LinearModel model = Families.Of(family, seed, family == Family.SharedCapacity ? 3 : 5);
            foreach (Cut cut in CutsOf(Families.SearchOf(model), kind))
            {
                count++;
                SparseProblem against = model.Problem.Copy();
                Array.Clear(against.Cost);
                for (int k = 0; k < cut.Columns.Length; k++)
                {
                    against.Cost[cut.Columns[k]] = -cut.Entries[k];
                }

                double violating = PlainSearch.Solve(against, cutoff: -cut.Side - (1e-6 * cut.Norm)).Objective;
                Assert.True(violating == double.PositiveInfinity, $"seed {seed}: {-violating} passes {cut.Side}");
            }
        }

        Assert.True(count >= 10, $"only {count} cuts");
    }

    [Fact]
    public void Grown_sets_alone_solve_lot_sizing_without_capacities()
    {
        var random = new Random(1);
        var model = new LinearModel();
        for (int period = 0, stock = -1; period < 12; period++)
        {
            int row = stock < 0 ? model.AddRow(5, 5) : model.AddRow(period, period, [stock], [1]),
                made = model.AddColumn(0, 0, double.PositiveInfinity, [row], [1]),
                setup = model.AddColumn(random.Next(10, 40), 0, 1, isInteger: true);
            stock = model.AddColumn(1, 0, double.PositiveInfinity, [row], [-1]);
            model.AddRow(double.NegativeInfinity, 0, [made, setup], [1, -1000]);
        }

        Search search = Families.SearchOf(model);
        CutsOf(search, "grown", rounds: 40, branches: false);
        Assert.Equal(PlainSearch.Solve(model.Problem).Objective, search.Lp.Bound, 1e-6);
    }

    private static List<Cut> CutsOf(Search search, string kind, int rounds = 3, bool branches = true)
    {
        var pool = new CutPool(search);
        var implications = new Implications(search) { WorkEnd = double.PositiveInfinity };
        var point = new CutPoint(search, implications, mostRows: 1000);
        var sums = new SumCuts(search, point, pool);
        var switches = new Switches(search);
        Dicuts[] networks =
        [
            .. FlowNetwork.Find(search, switches).Select(network => new Dicuts(network, switches, point, pool)),
        ];
        Action<double> separate = kind switch
        {
            "cover" => new KnapsackCuts(search, point, pool).Separate,
            "tableau" => new TableauCuts(search, point, sums).Separate,
            "path" => new PathCuts(search, point, sums).Separate,
            "half" => new ZeroHalfCuts(search, point, sums).Separate,
            "implication" => new ImplicationCuts(search, point, pool, implications).Separate,
            "grown" => end => Array.ForEach(networks, dicuts => new GrownSets(search, dicuts).Separate(end)),
            _ => end => Array.ForEach(networks, dicuts => new MinimumCuts(search, dicuts).Separate(end)),
        };
        var found = new List<Cut>();
        search.ReturnToRoot();
        for (int round = 0; round < rounds; round++)
        {
            if (!search.Propagate() || search.Lp.Solve() != SimplexOutcome.Optimal || search.Lp.Fractional.Count == 0)
            {
                break;
            }

            point.Update();
            Array.ForEach(networks, dicuts => dicuts.Update());
            separate(double.PositiveInfinity);
            List<Cut> cuts = pool.Take(mostCuts: 4, mostEntries: 1000);
            found.AddRange(cuts);
            search.Lp.Exchange(cuts, mostIdle: 100);
            if (branches && round > 0)
            {
                int column = search.Lp.Fractional[0];
                search.Try(BoundChange.Round(column, search.Lp.Values[column], up: column % 2 == 0));
            }
        }

        return found;
    }
}
