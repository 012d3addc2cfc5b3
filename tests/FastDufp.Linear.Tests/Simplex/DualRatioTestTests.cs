using FastDufp.Linear.Simplex;
using static FastDufp.Linear.Tests.RandomModels;

namespace FastDufp.Linear.Tests.Simplex;

public class DualRatioTestTests
{
    private const double SmallestPivot = 1e-9;

    // The wide rows have so many breakpoints that they are first narrowed down.
    [Theory]
    [InlineData(10)]
    [InlineData(150)]
    public void The_choice_and_the_flips_are_those_of_a_walk_over_the_sorted_breakpoints(int columns)
    {
        int withFlips = 0;
        for (int seed = 0; seed < 200; seed++)
        {
            var simplex = new SeededSimplex(seed, rows: 8, columns);
            simplex.Pivot(6);
            ScatterNonbasics(simplex, shareOfOpen: 2.0 / columns);
            int position = seed % 8;
            double violation = (seed % 3 == 0 ? 1 : -1) * 0.1 * columns * simplex.Random.NextDouble();

            simplex.SolveRow(position);
            var test = new DualRatioTest(simplex.State);
            int chosen = test.Choose(simplex.Row, violation, SmallestPivot);

            Breakpoint[] points = SortedBreakpoints(simplex, position, Math.Sign(violation));
            (int entering, int[] flips, bool isUnblocked) = Walk(points, Math.Abs(violation));
            Assert.Equal((entering, isUnblocked), (chosen, test.IsUnblocked));
            Assert.Equal(flips.Order(), Enumerable.Range(0, test.FlipCount).Select(test.Flipped).Order());
            withFlips += flips.Length > 0 ? 1 : 0;
        }

        Assert.True(withFlips > 50, $"{withFlips} with flips");
    }

    [Theory]
    [InlineData(0.5, 0, 0, false)]
    [InlineData(1.5, 1, 1, false)]
    [InlineData(2.5, 2, 2, false)]
    [InlineData(3.5, 2, 2, true)]
    public void It_flips_the_cheapest_columns_until_one_can_fill_the_row(
        double need,
        int entering,
        int flips,
        bool isUnblocked
    )
    {
        (DualRatioTest test, int chosen) = ChooseDual(need, costs: [1, 2, 3], entries: [1, 1, 1], upper: 1);
        Assert.Equal((entering, flips, isUnblocked), (chosen, test.FlipCount, test.IsUnblocked));
        Assert.Equal(Enumerable.Range(0, flips), Enumerable.Range(0, flips).Select(test.Flipped));
    }

    [Theory]
    [InlineData(1.00000001, 1)]
    [InlineData(1.1, 0)]
    public void It_takes_the_larger_pivot_only_in_a_near_tie(double cost, int entering) =>
        Assert.Equal(entering, ChooseDual(1, costs: [0.001, cost], entries: [0.001, 1], Infinity).Chosen);

    [Fact]
    public void It_finds_no_column_when_all_lead_away() =>
        Assert.Equal(-1, ChooseDual(1, costs: [1, 1], entries: [-1, -2], Infinity).Chosen);

    // One row, which must reach the need, with every column at zero.
    private static (DualRatioTest Test, int Chosen) ChooseDual(
        double need,
        double[] costs,
        double[] entries,
        double upper
    )
    {
        var model = new LinearModel();
        model.AddRow(need, Infinity, [.. costs.Select(cost => model.AddColumn(cost, 0, upper))], entries);
        var limit = new SolveLimit();
        SimplexEngine engine = new SimplexEngine().Load(model.Problem, null, limit, scale: false);
        engine.State.Refactor();
        engine.State.ComputeDuals();
        engine.Row.SolveMultipliers(0);
        engine.Row.ComputeEntries();
        var test = new DualRatioTest(engine.State);
        return (test, test.Choose(engine.Row, need, SmallestPivot));
    }

    // Puts each nonbasic variable at a bound, with a dual that suits it.
    private static void ScatterNonbasics(SeededSimplex simplex, double shareOfOpen)
    {
        (SimplexState state, Random random) = (simplex.State, simplex.Random);
        foreach (int variable in simplex.Nonbasic)
        {
            double range = random.NextDouble() < shareOfOpen ? Infinity : random.Next(8) * 0.125;
            bool atUpper = random.Next(2) == 0;
            (state.Lower[variable], state.Upper[variable]) = atUpper ? (-range, 0.0) : (0.0, range);
            state.PlaceAtBound(variable, atUpper);
            state.Dual[variable] = (atUpper ? -1 : 1) * (0.1 + random.NextDouble());
        }
    }

    private static Breakpoint[] SortedBreakpoints(SeededSimplex simplex, int position, int sign)
    {
        SimplexState state = simplex.State;
        double[][] tableau = simplex.Tableau();
        return
        [
            .. from variable in simplex.Nonbasic
            let range = state.Upper[variable] - state.Lower[variable]
            let pivot = sign * Math.Sign(state.Dual[variable]) * tableau[variable][position]
            where range > 0 && pivot > SmallestPivot
            orderby Math.Abs(state.Dual[variable]) / pivot
            select new Breakpoint(variable, pivot, range),
        ];
    }

    // Goes on while the dual objective rises, then back to a pivot that is not far smaller than those passed.
    private static (int Entering, int[] Flips, bool IsUnblocked) Walk(Breakpoint[] points, double slope)
    {
        var passed = new List<Breakpoint>();
        foreach (Breakpoint point in points.TakeWhile(_ => slope > 0))
        {
            slope -= point.Pivot * point.Range;
            passed.Add(point);
        }

        int last = passed.FindLastIndex(point => point.Pivot >= Math.Min(1, 0.1 * passed.Max(other => other.Pivot)));
        int[] flips = [.. passed.Take(last).Select(point => point.Variable)];
        return (last < 0 ? -1 : passed[last].Variable, flips, slope > 0);
    }

    private sealed record Breakpoint(int Variable, double Pivot, double Range);
}
