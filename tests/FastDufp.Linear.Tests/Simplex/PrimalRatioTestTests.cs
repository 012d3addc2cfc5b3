using FastDufp.Linear.Simplex;
using static FastDufp.Linear.Tests.RandomModels;

namespace FastDufp.Linear.Tests.Simplex;

public class PrimalRatioTestTests
{
    private const double SmallestPivot = 1e-9;

    [Theory]
    [InlineData(1)]
    [InlineData(1e-7)]
    public void The_choice_is_that_of_the_two_passes_of_Harris(double scaleOfRooms)
    {
        int blocked = 0,
            free = 0;
        for (int seed = 0; seed < 300; seed++)
        {
            var simplex = new SeededSimplex(seed, rows: 10, columns: 15);
            simplex.Pivot(8);
            ScatterBasics(simplex, scaleOfRooms);
            int entering = simplex.Nonbasic.ElementAt(seed % 15),
                direction = seed % 2 == 0 ? 1 : -1;
            double range = seed % 3 == 0 ? scaleOfRooms * simplex.Random.NextDouble() : Infinity;

            simplex.State.SolveColumn(entering);
            int chosen = new PrimalRatioTest(simplex.State).Choose(direction, range, SmallestPivot);

            double[] falls = Array.ConvertAll(simplex.Tableau()[entering], entry => direction * entry);
            Assert.Equal(Harris(simplex.State, falls, range), chosen);
            (blocked, free) = chosen < 0 ? (blocked, free + 1) : (blocked + 1, free);
        }

        Assert.True(blocked > 20 && free > 20, $"{blocked} blocked, {free} free");
    }

    [Theory]
    [InlineData(1.00000001, Infinity, BasisStatus.Basic, BasisStatus.AtUpper)]
    [InlineData(1.1, Infinity, BasisStatus.AtUpper, BasisStatus.Basic)]
    [InlineData(1.1, 0.5, BasisStatus.Basic, BasisStatus.Basic)]
    public void The_simplex_stops_at_the_first_bound_or_at_the_larger_pivot_of_a_near_tie(
        double side,
        double upper,
        BasisStatus flat,
        BasisStatus steep
    )
    {
        var model = new LinearModel();
        model.AddColumn(-1, 0, upper, [model.AddRow(-Infinity, 0.001), model.AddRow(-Infinity, side)], [0.001, 1]);
        var limit = new SolveLimit();
        SimplexEngine engine = new SimplexEngine().Load(model.Problem, new LpBasis(1, 2), limit, scale: false);
        Assert.Equal((SimplexOutcome.Optimal, true), (engine.Solve(limit), engine.State.Iterations <= 1));
        Assert.Equal([flat, steep], engine.State.GetBasis().Rows.ToArray());
    }

    // Gives each basic variable room to either side: none, some, or without end.
    private static void ScatterBasics(SeededSimplex simplex, double scale)
    {
        double Room() =>
            simplex.Random.Next(10) switch
            {
                0 => 0,
                < 7 => 5 * scale * simplex.Random.NextDouble(),
                _ => Infinity,
            };

        SimplexState state = simplex.State;
        foreach (int variable in state.Basic)
        {
            double value = state.Value[variable] = simplex.Random.NextDouble();
            (state.Lower[variable], state.Upper[variable]) = (value - Room(), value + Room());
        }
    }

    private static int Harris(SimplexState state, double[] falls, double range)
    {
        (int Position, double Pivot, double Room)[] blockers =
        [
            .. from position in Enumerable.Range(0, falls.Length)
            let variable = state.Basic[position]
            let bound = falls[position] > 0 ? state.Lower[variable] : state.Upper[variable]
            where Math.Abs(falls[position]) > SmallestPivot
            select (position, Math.Abs(falls[position]), Math.Abs(state.Value[variable] - bound)),
        ];
        double step = blockers.Select(blocker => (blocker.Room + state.Tolerance) / blocker.Pivot).Append(range).Min();
        return step == range
            ? -1
            : blockers.Where(blocker => blocker.Room / blocker.Pivot <= step).MaxBy(blocker => blocker.Pivot).Position;
    }
}
