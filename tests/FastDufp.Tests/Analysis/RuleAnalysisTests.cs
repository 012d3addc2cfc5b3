namespace FastDufp.Tests.Analysis;

public class RuleAnalysisTests
{
    private readonly PlanAnalysis analysis = RuledPlan.Plan.Analyze(RuledPlan.Instance);

    [Theory]
    [InlineData("voice", 2, ChangeCause.DelayLimit, true, null, 2)]
    [InlineData("early", 1, ChangeCause.AheadOfLoss, false, null, 2)]
    [InlineData("bank", 1, ChangeCause.AvoidedGroup, true, 0, 1)]
    [InlineData("state", 1, ChangeCause.AvoidedNode, true, 3, 1)]
    [InlineData("trade", 1, ChangeCause.HopLimit, true, null, 1)]
    [InlineData("quick", 1, ChangeCause.LowerDelay, false, null, null)]
    [InlineData("bulk", 1, ChangeCause.Resumed, false, null, null)]
    [InlineData("bulk", 2, ChangeCause.Congestion, false, 3, 2)]
    [InlineData("bulk", 3, ChangeCause.MustBeServed, true, null, 3)]
    public void A_change_names_its_rule(string id, int step, ChangeCause cause, bool isForced, int? arc, int? at)
    {
        PathChange change = analysis.PathAt(id, step).Change;

        Assert.Equal((cause, isForced, arc, at), (change.Cause, change.IsForced, change.Arc, change.Step));
    }

    [Theory]
    [InlineData("voice", 1, 20, 40.0, 20)]
    [InlineData("voice", 2, 30, 31.0, 30)]
    [InlineData("early", 1, 30, 40.0, 30)]
    [InlineData("trade", 1, 45, null, 32.5)]
    public void A_delay_is_shown_where_it_is_nearest_its_limit(
        string id,
        int step,
        double delay,
        double? limit,
        double mean
    )
    {
        HeldPath path = analysis.PathAt(id, step);

        Assert.Equal(LengthUnit.Delay, analysis.LengthUnit);
        Assert.Equal((delay, limit, mean, mean), (path.Delay, path.DelayLimit, path.Length, path.ShortestLength));
    }

    [Fact]
    public void An_unserved_commodity_has_no_path_and_no_load()
    {
        HeldPath path = analysis.PathAt("bulk", 2);

        Assert.Equal(
            (false, 0, 0, 0, 0),
            (path.IsServed, path.Arcs.Count, path.Length, path.ShortestLength, path.Delay)
        );
        Assert.Equal(0, analysis.LoadAt(3, 2));
    }

    [Fact]
    public void Overflow_begins_at_the_ceiling() =>
        Assert.Equal((17, 1), (analysis.LoadAt(3, 3), analysis.OverflowAt(3, 3)));

    [Fact]
    public void The_check_gives_the_costs_of_the_rules()
    {
        CheckResult check = RuledPlan.Plan.Check(RuledPlan.Instance);

        // 80 for voice, 90 for each of three over Z, 60 for quick, 65 for trade, and 27 * 25 for bulk.
        Assert.Equal(1.15, check.DelayCost!.Value, 1e-12);
        Assert.Equal((2, 30), (check.DropCost, check.DroppedDemand));
    }

    [Fact]
    public void One_that_was_unserved_and_has_no_penalty_must_be_served()
    {
        Instance instance = new InstanceBuilder(1).AddArc("A", "B", 1).AddCommodity("x", "A", "B", 1, []).Build();

        Assert.Equal(ChangeCause.MustBeServed, Solver.Solve(instance).Analyze(instance).PathAt("x", 1).Change.Cause);
    }
}
