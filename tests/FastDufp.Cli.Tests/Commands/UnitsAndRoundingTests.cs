using System.Text.Json;
using static System.FormattableString;

namespace FastDufp.Cli.Tests.Commands;

/// <summary>Rounding is forgiven, and nothing else is, whatever units the instance is in.</summary>
public sealed class UnitsAndRoundingTests : IDisposable
{
    private const string NoCost = """ "objective": 0, "excessOverflow": 0 """;

    private readonly ScratchFolder folder = new();

    public static IEnumerable<object[]> Solvers =>
        Enum.GetValues<SolverKind>().Select(solver => new object[] { solver });

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(0.3, 0, new[] { 0.1, 0.2 })]
    [InlineData(3.3, 0, new[] { 1.1, 2.2 })]
    [InlineData(3e-9, 0, new[] { 1e-9, 2e-9 })]
    [InlineData(0.6, 0, new[] { 0.1, 0.2, 0.3 })]
    [InlineData(30000000000.3, 0, new[] { 10000000000.1, 20000000000.2 })]
    [InlineData(0.2, 0.1, new[] { 0.1, 0.2 })]
    [InlineData(0, 0.3, new[] { 0.1, 0.2 })]
    public void A_link_or_an_allowance_that_decimals_fill_exactly_costs_nothing(
        double capacity,
        double allowance,
        double[] demands
    )
    {
        JsonElement plan = SolveAndCheck(OneLink(capacity, allowance, demands));

        Assert.Equal(
            ("optimal", "gap"),
            (plan.GetProperty("status").GetString(), plan.GetProperty("stopReason").GetString())
        );
        Assert.Equal((0, 0), (plan.GetProperty("objective").GetDouble(), plan.GetProperty("gap").GetDouble()));
    }

    [Fact]
    public void The_rounding_of_many_demands_is_forgiven_too() =>
        Assert.Equal(
            0,
            SolveAndCheck(OneLink(300, 0, [.. Enumerable.Repeat(0.3, 1000)])).GetProperty("objective").GetDouble()
        );

    [Theory]
    [MemberData(nameof(Solvers))]
    public void Every_solver_forgives_it(SolverKind solver)
    {
        Instance instance = OneLink(0.3, 0, [0.1, 0.2]);

        Solution plan = Solver.Solve(
            instance,
            new SolveOptions
            {
                Solver = solver,
                WorkLimit = 2000,
                Threads = 1,
            }
        );

        Assert.Equal(0, plan.Objective);
        Assert.NotEqual(StopReason.WorkLimit, plan.StopReason);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-12)]
    [InlineData(1e12)]
    public void A_small_real_overflow_is_paid_for_and_proven(double unit)
    {
        JsonElement plan = SolveAndCheck(OneLink(0.3 * unit, 0, [0.1 * unit, 0.20001 * unit]));

        Assert.Equal(1e-5, plan.GetProperty("objective").GetDouble() / unit, tolerance: 1e-12);
        Assert.Equal("optimal", plan.GetProperty("status").GetString());
    }

    [Theory]
    [InlineData(0, 1, 1, true)]
    [InlineData(0, 1e-9, 1, true)]
    [InlineData(0, 1e9, 1, true)]
    [InlineData(0, 1, 40, true)]
    [InlineData(0, 1, 1, false)]
    [InlineData(4, 1, 3, true)]
    public void A_flow_goes_round_a_link_without_room_even_where_the_allowance_would_pay(
        double capacity,
        double unit,
        int steps,
        bool directed
    )
    {
        Instance instance = new InstanceBuilder(steps) { Directed = directed }
            .AddArc("a", "b", capacity * unit)
            .AddArc("a", "c", 999 * unit)
            .AddArc("c", "b", 999 * unit)
            .AddCommodity("small", "a", "b", 5 * unit)
            .AddCommodity("large", "a", "c", 600 * unit)
            .Build();

        SolveAndCheck(instance);

        var plan = Solution.Load(folder.PathOf("plan.json"));
        Assert.Equal(["a", "c", "b"], Assert.Single(plan.Routes[0].Segments).Nodes);
        Assert.Equal((0, 0), (plan.Objective, plan.OverflowByStep.Max()));
    }

    [Theory]
    [InlineData(1e-8, 1e-9, 1)]
    [InlineData(1e-8, 1, 1)]
    [InlineData(1e-30, 1e9, 1)]
    [InlineData(1, 1, 1e-12)]
    [InlineData(1e12, 0, 1e-24)]
    public void Check_finds_five_times_the_capacity_in_any_units(double capacity, double penalty, double price)
    {
        Instance instance = OneLink(capacity, 0, [5 * capacity], penalty, price);

        AssertFault("objective: is stated as 0", instance, NoCost);
        AssertFault(
            "excessOverflow: is stated as 0",
            instance,
            Invariant($""" "objective": {4 * capacity * price}, "excessOverflow": 0 """)
        );
    }

    [Theory]
    [InlineData(
        """ "changesByStep": [7], "overflowByStep": [3] """,
        "changesByStep at step 1: is stated as 7 but is 0"
    )]
    [InlineData(""" "overflowByStep": [3] """, "overflowByStep at step 1: is stated as 3 but is 0")]
    [InlineData(""" "overflowByStep": [1e-9] """, "overflowByStep at step 1")]
    [InlineData(""" "changesByStep": [0, 0] """, "changesByStep: has 2 values, but the instance has 1 step")]
    [InlineData(""" "minimumChanges": 1 """, "minimumChanges")]
    [InlineData(""" "pathChangeRatio": 1 """, "pathChangeRatio")]
    [InlineData(""" "overflowRatio": 0.5 """, "overflowRatio")]
    [InlineData(""" "lowerBound": 1e-9 """, "lowerBound")]
    [InlineData(""" "lowerBound": 0, "gap": 0.5 """, "gap")]
    [InlineData(""" "trace": [{"seconds": 0, "objective": 1, "lowerBound": 1e-9}] """, "trace[0].lowerBound")]
    [InlineData(""" "certificate": {"bound": 1e-9, "prices": []} """, "certificate: claims")]
    [InlineData(
        """ "certificate": {"bound": 0, "prices": [], "levels": [1], "boundWithLevels": 1e-9} """,
        "boundWithLevels: claims"
    )]
    public void Check_verifies_every_figure_that_is_stated(string figures, string fault) =>
        AssertFault(fault, OneLink(1, 0, [5e-8], penalty: 1e-9), $"{NoCost}, {figures}");

    [Fact]
    public void Check_accepts_figures_that_another_program_has_rounded() =>
        Check(OneLink(1e-8, 0, [4e-8 / 3]), """ "objective": 3.333333e-9, "excessOverflow": 3.333333e-9 """)
            .AssertDone();

    [Fact]
    public void Check_says_how_much_of_a_lower_bound_it_verified()
    {
        const string Figures = """
            "status": "optimal", "objective": 4, "excessOverflow": 4, "lowerBound": 4,
            "certificate": {"bound": 2, "prices": [{"arc": 0, "step": 1, "price": 0.5}]}
            """;

        string summary = Check(OneLink(1, 0, [5]), Figures).AssertDone().Out;

        Assert.Contains("4, verified only up to 2; the rest is the solver's word", summary, StringComparison.Ordinal);
        Assert.Contains("rests on the part that is not verified", summary, StringComparison.Ordinal);
    }

    private static Instance OneLink(
        double capacity,
        double allowance,
        double[] demands,
        double penalty = 1,
        double price = 1
    )
    {
        var builder = new InstanceBuilder(1)
        {
            OverflowAllowance = allowance,
            ChangePenalty = penalty,
            OverflowPrice = price,
        };
        builder.AddArc("a", "b", capacity);
        Array.ForEach(demands, demand => builder.AddCommodity(id: null, "a", "b", demand));
        return builder.Build();
    }

    private JsonElement SolveAndCheck(Instance instance)
    {
        instance.Save(folder.PathOf("net.json"));
        CliRun solve = CliRun
            .Of(folder.Words("solve @net.json -o @plan.json --work-limit 2000 --threads 1 --json"))
            .AssertDone();
        CliRun.Of(folder.Words("check @net.json @plan.json")).AssertDone();
        return solve.Json;
    }

    private CliRun Check(Instance instance, string figures)
    {
        instance.Save(folder.PathOf("net.json"));
        folder.Write(
            "plan.json",
            $$"""
            {"pathChanges": 0, {{figures}},
             "routes": [{"commodity": "0", "segments": [{"from": 1, "to": 1, "nodes": ["a", "b"]}]}]}
            """
        );
        return CliRun.Of(folder.Words("check @net.json @plan.json"));
    }

    private void AssertFault(string fault, Instance instance, string figures)
    {
        CliRun run = Check(instance, figures);

        Assert.Equal(1, run.ExitCode);
        Assert.Contains(fault, run.Error, StringComparison.Ordinal);
    }
}
