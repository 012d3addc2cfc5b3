using FastDufp.Linear.Sparse;
using FastDufp.Linear.Symmetry;

namespace FastDufp.Linear.Tests.Branching;

public class SymmetryTests
{
    [Theory]
    [InlineData(Family.BinPacking)]
    [InlineData(Family.Colouring)]
    public void The_ordering_rows_keep_an_optimum_under_any_costs_that_the_symmetry_keeps(Family family)
    {
        for (int seed = 0; seed < 25; seed++)
        {
            SparseProblem problem = RandomModels.Disguise(Families.Of(family, seed, 5), new Random(seed), 0).Problem,
                narrowed = problem.Copy();
            List<(int Larger, int Smaller)> pairs = PairsOf(problem);
            Assert.NotEmpty(pairs);
            pairs.ForEach(pair => narrowed.AddRow(0, double.PositiveInfinity, [pair.Larger, pair.Smaller], [1, -1]));
            Assert.Equal(PlainSearch.Solve(problem).Objective, PlainSearch.Solve(narrowed).Objective, 1e-9);
        }
    }

    [Fact]
    public void Columns_that_are_all_alike_are_put_in_one_chain()
    {
        var model = new LinearModel();
        int row = model.AddRow(2, 4);
        for (int column = 0; column < 9; column++)
        {
            model.AddColumn(column == 4 ? 2 : 1, 0, 1, [row], [1], isInteger: true);
        }

        List<(int Larger, int Smaller)> pairs = PairsOf(model.Problem);
        Assert.Equal(
            (7, 7, 7),
            (pairs.Count, pairs.DistinctBy(pair => pair.Larger).Count(), pairs.DistinctBy(pair => pair.Smaller).Count())
        );
        Assert.DoesNotContain(pairs, pair => pair.Larger == 4 || pair.Smaller == 4);
    }

    // Every node of these rings has two neighbours, so counting alone cannot tell the rings apart.
    [Fact]
    public void Columns_that_only_look_alike_are_not_paired()
    {
        var model = new LinearModel();
        int[] ringOf = [0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 2];
        Array.ForEach(ringOf, _ => model.AddColumn(-1, 0, 1, isInteger: true));
        for (int node = 0; node < ringOf.Length; node++)
        {
            bool isLast = node == Array.LastIndexOf(ringOf, ringOf[node]);
            model.AddRow(0, 1, [node, isLast ? Array.IndexOf(ringOf, ringOf[node]) : node + 1], [1, 1]);
        }

        List<(int Larger, int Smaller)> pairs = PairsOf(model.Problem);
        Assert.NotEmpty(pairs);
        Assert.All(pairs, pair => Assert.Equal(ringOf[pair.Larger], ringOf[pair.Smaller]));
    }

    private static List<(int Larger, int Smaller)> PairsOf(SparseProblem problem) =>
        SymmetryBreaking.Find(problem, problem.BuildRows(), new SolveLimit());
}
