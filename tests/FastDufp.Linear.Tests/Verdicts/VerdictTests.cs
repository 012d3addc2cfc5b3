using FastDufp.Linear.Mps;
using static FastDufp.Linear.Tests.RandomModels;

namespace FastDufp.Linear.Tests.Verdicts;

public class VerdictTests
{
    private const string Whole = "M 'MARKER' 'INTORG'|",
        EndWhole = "M 'MARKER' 'INTEND'|";

    [Theory]
    [InlineData(false, 600)]
    [InlineData(true, 200)]
    public void Extreme_models_get_the_verdict_of_exact_arithmetic(bool padded, int count)
    {
        var seen = new HashSet<LinearStatus>();
        for (int seed = 0; seed < count; seed++)
        {
            var check = VerdictCheck.Of(seed, padded);
            Assert.True(check.Agreement is Agreement.Exact or Agreement.WithinRounding, $"seed {seed}: {check}");
            seen.Add(check.Truth);
        }

        Assert.Equal([LinearStatus.Optimal, LinearStatus.Infeasible, LinearStatus.Unbounded], seen.Order());
    }

    [Theory]
    [InlineData(72001161)]
    [InlineData(72003863)]
    [InlineData(72006003)]
    [InlineData(914000741)]
    [InlineData(914001549)]
    [InlineData(914002775)]
    [InlineData(914004545)]
    [InlineData(914002157)]
    [InlineData(914008283)]
    [InlineData(915007084)]
    [InlineData(915007153)]
    public void A_large_model_is_not_settled_by_a_solution_that_only_nearly_fits(int seed) =>
        Assert.Equal(Agreement.Exact, VerdictCheck.Of(seed, padded: true).Agreement);

    [Theory]
    [InlineData(LinearStatus.Optimal, 3, 3, "Wrong")]
    [InlineData(LinearStatus.Optimal, 2, 1, "Wrong")]
    [InlineData(LinearStatus.Infeasible, 0, 0, "Wrong")]
    [InlineData(LinearStatus.Feasible, 2, 2, "Missing")]
    [InlineData(LinearStatus.Optimal, 2, 2, "Exact")]
    public void The_check_tells_right_from_wrong(LinearStatus status, int objective, int value, string expected)
    {
        var model = new LinearModel();
        model.AddRow(3, Infinity, [model.AddColumn(1, isInteger: true)], [2]);
        Assert.Equal(expected, $"{VerdictCheck.Of(model, new Answer(status, objective, [value])).Agreement}");
    }

    [Theory]
    [InlineData(1, "G a|COLUMNS|x cost 1 a 1e6|RHS|R a 1|BOUNDS|BV B x")]
    [InlineData(53, "G a|L b|COLUMNS|x cost 1 a 1|x b 1|y cost 50 b -1e7|RHS|R a 3|BOUNDS|BV B y")]
    [InlineData(
        0,
        "L a|G b|COLUMNS|x a 1 b -90000|y cost 1 a -8000|y b -0.01|z cost 1 a -1|RHS|R a -20000|"
            + "BOUNDS|FR B x|UP B y 9"
    )]
    [InlineData(
        5.5,
        $"E a|G b|COLUMNS|{Whole}n cost 1 b 2|{EndWhole}x cost 1 a 1|y cost 1 a 1|RHS|R a 3.5 b 3|"
            + "BOUNDS|UP B n 5|LO B x -1e20|UP B x 1e20|LO B y -1e20|UP B y 1e20"
    )]
    [InlineData(7, "G a|COLUMNS|x cost 1 a 1e-11|RHS|R a 7e-11")]
    [InlineData(
        1,
        "E a|E b|COLUMNS|x cost 1 a 0.1|x b 0.3|y cost 2 a 0.2|y b 0.6|RHS|R a 0.1 b 0.3|"
            + "BOUNDS|LO B x -1e20|LO B y -1e20"
    )]
    [InlineData(3, "G a|COLUMNS|x cost 1 a 0.3333333333|y cost 1e7 a 1|RHS|R a 1|BOUNDS|UI B x 3|BV B y")]
    [InlineData(3, "G a|COLUMNS|x cost 1 a 0.3333333333|y cost 1e7|RHS|R a 1|BOUNDS|UP B x 3")]
    [InlineData(
        0.7,
        "L a|COLUMNS|x cost 1 a 1|y cost 1000 a 1|RHS|R a 100000000.7|RANGES|R a 1e8|" + "BOUNDS|FX B x 0.7|BV B y"
    )]
    public void Delicate_models_reach_their_optimum_at_any_size(double optimum, string lines)
    {
        string text = $"ROWS|N cost|{lines}|ENDATA".Replace('|', '\n');
        LinearModel Read() => MpsFile.Read(new ModelText(System.Text.Encoding.UTF8.GetBytes(text), ""));
        foreach (LinearModel model in new[] { Read(), ExtremeModels.Padded(Read()) })
        {
            Answer answer = VerdictCheck.Solve(model);
            Assert.Equal(LinearStatus.Optimal, answer.Status);
            Assert.Equal(optimum, answer.Objective, 1e-8);
            Assert.Null(LinearCheck.PrimalFault(model, answer.Values, integers: true));
        }
    }

    [Fact]
    public void A_row_of_small_terms_is_not_met_by_a_miss_below_the_tolerance()
    {
        var model = new LinearModel();
        int[] columns = [model.AddColumn(1, isInteger: true), model.AddColumn(0, -Infinity, 3.7e-6)];
        model.AddRow(0.000125, 0.000125, columns, [2510, 33.7]);
        Assert.Equal(1, MipSolver.Solve(model).Objective);
    }

    [Theory]
    [InlineData(1e5)]
    [InlineData(1e7)]
    [InlineData(1e9)]
    [InlineData(1e12)]
    public void A_needlessly_large_M_leaves_the_optimum_unchanged(double large)
    {
        for (int seed = 0; seed < 8; seed++)
        {
            Answer tight = VerdictCheck.Solve(LargeM.Of(seed, 1000));
            Answer loose = VerdictCheck.Solve(LargeM.Of(seed, large));
            Assert.Equal((LinearStatus.Optimal, LinearStatus.Optimal), (tight.Status, loose.Status));
            Assert.True(LinearCheck.AreClose(tight.Objective, loose.Objective), $"seed {seed}: {loose.Objective}");
        }
    }

    [Theory]
    [InlineData(1e12)]
    [InlineData(1e20)]
    [InlineData(double.MaxValue)]
    public void Far_bounds_in_place_of_none_leave_the_optimum_unchanged(double far)
    {
        int compared = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            LinearModel model = Lp(new Random(seed), 60, 70, feasible: true);
            var solver = new LpSolver(model);
            if (solver.Solve() is not { Status: LinearStatus.Optimal } open)
            {
                continue;
            }

            for (int column = 0; column < model.ColumnCount; column++)
            {
                (_, double lower, double upper, _, _) = model.GetColumn(column);
                model.SetColumnBounds(column, Math.Max(lower, -far), Math.Min(upper, far));
            }

            foreach (LpResult boxed in new[] { new LpSolver(model).Solve(), solver.Solve() })
            {
                Assert.Equal(LinearStatus.Optimal, boxed.Status);
                Assert.True(LinearCheck.AreClose(open.Objective, boxed.Objective), $"seed {seed}: {boxed.Objective}");
            }

            compared++;
        }

        Assert.True(compared >= 20);
    }
}
