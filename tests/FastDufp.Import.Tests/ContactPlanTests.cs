namespace FastDufp.Import.Tests;

public class ContactPlanTests : ImportFixture
{
    private const string Header = "from,to,start,end,rate\n";
    private const string Table = Header + "1,2,0,60,1000\n1,2,120,180,500\n1,3,0,180,800\n3,2,60,180,600\n";
    private const string Commands = """
        # one pass
        1 1 ''
        a contact +0 +60 1 2 1000
        a contact +120 +180 1 2 500
        a contact +0 +180 1 3 800
        a contact +60 +180 3 2 600
        a range +0 +180 1 2 1
        m production 1000000
        """;

    private ImportOptions Minutes => Plain with { StepSeconds = 60 };

    [Theory]
    [InlineData(Table)]
    [InlineData(Commands)]
    public void Contacts_are_cut_into_steps(string plan)
    {
        Instance instance = Import(plan, DemandFiles("origin,destination,demand\n1,2,100\n") with { StepSeconds = 60 });

        Assert.Equal(["1>2 1000 - 500", "1>3 800", "3>2 - 600 600"], Arcs(instance));
        Assert.Equal(["1->2 100"], Demands(instance));
        Assert.Equal(["+0 s", "+60 s", "+120 s"], instance.StepLabels);
        AssertRefused(plan, Plain, "is a contact plan", "ImportOptions.StepSeconds");
    }

    [Fact]
    public void A_link_must_be_up_for_all_of_a_step_and_has_its_least_rate()
    {
        const string Plan = Header + "a,b,90,200,4\na,b,0,90,7\na,b,201,330,9\nb,a,10,100,1\n";

        Assert.Equal(["a>b 7 4 4 - 9", "b>a -"], Arcs(Import(Plan, out string notes, Minutes)));
        Assert.Contains("never up for a whole step: \"b - a\"", notes, StringComparison.Ordinal);
        Assert.Contains("span 330 s; what follows step 5 is set aside", notes, StringComparison.Ordinal);
        Assert.Equal(["a>b 7 4", "b>a -"], Arcs(Import(Plan, Minutes with { Steps = 2 })));
    }

    [Theory]
    [InlineData(Header + "1,2,2026-03-30T23:59:00Z,31.03.2026 00:01,5\n")]
    [InlineData("a contact 2026/03/30-23:59:00 2026/03/31-00:01:00 1 2 5\n")]
    [InlineData("@ 2026/03/30-23:58:00\na contact +60 +180 1 2 5 1.0\na contact +0 +99999999 1 1 5\n")]
    public void Dated_contacts_label_their_steps(string plan) =>
        Assert.Equal(["2026-03-30 23:59", "2026-03-31 00:00"], Import(plan, Minutes).StepLabels);

    [Fact]
    public void A_heading_gives_the_unit_of_time() =>
        Assert.Equal(3, Import("from,to,start (min),end (min),rate\na,b,0,3,1\n", Minutes).Steps);

    [Fact]
    public void A_range_holds_both_ways_unless_the_other_way_has_its_own()
    {
        const string Plan = """
            a contact +0 +120 1 2 8
            a contact +0 +120 2 1 8
            a range +0 +90 1 2 1
            a range +90 +120 1 2 2
            a range +0 +60 2 1 3
            """;

        Assert.Equal(
            ["[1000, 2000]", "[3000, 2000]"],
            Import(Plan, Minutes with { Rules = true }).Arcs.Select(arc => $"{arc.Delay}")
        );
    }

    [Fact]
    public void A_rate_of_ION_is_in_bytes() =>
        Assert.Equal(
            ["1->2 100"],
            Demands(Import(Commands, DemandFiles("from,to,bit/s\n1,2,800\n") with { StepSeconds = 60 }))
        );

    [Theory]
    [InlineData("1", "3")]
    [InlineData("0", "120")]
    public void Demands_know_a_step_by_its_number_or_its_start(string first, string last) =>
        Assert.Equal(
            ["1->2 4 - 6"],
            Demands(
                Import(
                    Table,
                    DemandFiles($"time,from,to,demand\n{first},1,2,4\n{last},1,2,6\n") with
                    {
                        StepSeconds = 60,
                    }
                )
            )
        );

    [Theory]
    [InlineData(Header + "a,b,0,100,1\na,b,50,200,1\n", "line 3, column 3", "overlaps that at line 2")]
    [InlineData(Header + "a,b,100,0,1\n", "line 2, column 4", "before the start")]
    [InlineData(Header + "a,b,0,30,1\n", "line 2, column 4", "less than 1 step")]
    [InlineData(Header + "a,b,0,1e9,1\n", "line 2, column 4", "limit of 200,000 steps")]
    [InlineData(Header + "a,b,01/02/2026,02/02/2026,1\n", "line 2, column 3", "day or the month first")]
    [InlineData("a contact +0 +60 1 2\n", "line 1, column 1", "a contact must be")]
    [InlineData("a contact +0 noon 1 2 5\n", "line 1, column 14", "must be a time")]
    [InlineData("a contact +0 +60 1 2 5\nd contact +0 1 2\n", "line 2", "changes or deletes")]
    [InlineData(Triangle, "StepSeconds needs a contact plan")]
    public void A_plan_that_cannot_be_cut_is_refused(string plan, params string[] words) =>
        AssertRefused(plan, Minutes, words);

    [Fact]
    public void A_demand_between_two_steps_is_refused() =>
        AssertRefused(
            Table,
            DemandFiles("time,from,to,demand\n0,1,2,4\n90,1,2,6\n") with
            {
                StepSeconds = 60,
            },
            "line 3",
            "from 1 to 3"
        );

    [Fact]
    public void A_list_of_links_with_the_dates_of_their_leases_is_no_contact_plan() =>
        Assert.Equal(["a>b 5"], Arcs(Import(Header + "a,b,2020-01-01,2030-01-01,5\n")));
}
