using FastDufp.Linear.Propagation;
using FastDufp.Linear.Searching;
using FastDufp.Linear.Simplex;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Tests.Branching;

public class NogoodTests
{
    [Theory]
    [InlineData(Family.FixedCharge)]
    [InlineData(Family.LotSizing)]
    [InlineData(Family.BinPacking)]
    [InlineData(Family.Colouring)]
    [InlineData(Family.MixedKnapsacks)]
    [InlineData(Family.Equations)]
    public void No_solution_under_the_cutoff_is_lost_to_a_nogood_or_to_propagation(Family family)
    {
        int learned = 0,
            shortened = 0;
        for (int seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            LinearModel model = Families.Of(family, seed, 6);
            Search search = Families.SearchOf(model);
            (double optimum, double[] best) = PlainSearch.Solve(model.Problem);
            if (seed % 3 > 0 && double.IsFinite(optimum))
            {
                search.Run.Improve(best, optimum + random.Next(1, 8));
            }

            int decisions = 0;
            search.Learner.Listener = parts =>
            {
                (learned, shortened) = (learned + 1, shortened + (parts.Length < decisions ? 1 : 0));
                Assert.False(HasSolution(search, parts), $"seed {seed}");
            };
            for (int dive = 0; dive < 8 && search.ReturnToRoot(); dive++)
            {
                var made = new List<BoundChange>();
                while (RandomChoice(search, random) is { } choice)
                {
                    made.Add(choice);
                    decisions = made.Count;
                    if (!search.Try(choice) || (dive % 2 == 1 && search.Lp.Solve() != SimplexOutcome.Optimal))
                    {
                        Assert.False(HasSolution(search, made), $"seed {seed}");
                        break;
                    }
                }
            }
        }

        Assert.True(learned >= 10 && shortened >= 3, $"{learned} learned, {shortened} shorter than the choices");
    }

    [Fact]
    public void A_nogood_rules_out_its_last_part_whichever_that_is()
    {
        var model = new LinearModel();
        BoundChange[] parts =
        [
            .. Enumerable
                .Range(0, 4)
                .Select(k => new BoundChange(model.AddColumn(0, 0, 5, isInteger: true), k % 2 == 0, 2)),
        ];
        Domain domain = Families.SearchOf(model).Domain;
        domain.Nogoods.Add(parts[..]);
        Assert.True(domain.Commit());
        var random = new Random(1);
        for (int trial = 0; trial < 30; trial++)
        {
            random.Shuffle(parts);
            Assert.True(domain.Try(parts[0]) && domain.Try(parts[1]) && !domain.Excludes(parts[3]));
            Assert.True(domain.Try(parts[2]) && domain.Excludes(parts[3]));
            domain.Backtrack(0);
        }
    }

    private static BoundChange? RandomChoice(Search search, Random random)
    {
        Domain domain = search.Domain;
        int[] free = Array.FindAll(search.Integers, column => !domain.IsFixed(column));
        if (free.Length == 0)
        {
            return null;
        }

        int column = free[random.Next(free.Length)];
        return BoundChange.Round(
            column,
            domain.Lower[column] + 0.5,
            up: random.Next(2) == 0 && domain.Lower[column] < 9
        );
    }

    private static bool HasSolution(Search search, IEnumerable<BoundChange> bounds)
    {
        SparseProblem part = search.Problem.Copy();
        foreach (BoundChange bound in bounds)
        {
            (bound.IsUpper ? part.Upper : part.Lower)[bound.Column] = bound.Value;
        }

        return PlainSearch.Solve(part, search.Cutoff).Objective < double.PositiveInfinity;
    }
}
