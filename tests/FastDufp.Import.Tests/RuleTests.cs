using System.Text;

namespace FastDufp.Import.Tests;

public class RuleTests : ImportFixture
{
    private const string Links = "from,to,capacity,Latency (ms),SRLG\nA,B,10,2,sea; north\nB,C,10,3,\nA,C,5,8,sea\n";
    private const string Flow = "origin,destination,demand\nA,C,1\n";

    // A degree of the equator is 111.195 km.
    private const string Placed =
        "graph [ node [ id 0 label \"A\" lon 0 lat 0 ] node [ id 1 label \"C\" lon 9 lat 0 ] node [ id 2 label \"D\" ] "
        + "edge [ source 0 target 1 capacity 1 ] ";

    [Fact]
    public void Without_a_flag_no_rule_is_read_and_a_note_says_so()
    {
        Instance instance = Import(Links, out string notes, DemandFiles("from,to,demand,max hops\nA,C,1,x\n"));

        using var saved = new MemoryStream();
        instance.Save(saved);
        Assert.Contains("dufp-instance/1", Encoding.UTF8.GetString(saved.ToArray()), StringComparison.Ordinal);
        Assert.Contains("only ImportOptions.Rules reads: \"Latency (ms)\", \"SRLG\"", notes, StringComparison.Ordinal);
        Assert.Contains("only ImportOptions.Rules reads: \"max hops\"", notes, StringComparison.Ordinal);
    }

    [Fact]
    public void Every_rule_is_read_from_its_column()
    {
        const string Flows = """
            id;from;to;demand;max_delay_us;max hops;avoid groups;avoid nodes;pinned;drop penalty;change penalty
            voice;A;C;1;5500;2;north, sea;B;yes;;3
            bulk;A;C;2;inf;;;;no;0,5;
            """;

        Instance instance = Import(
            Links,
            DemandFiles(Flows) with
            {
                Rules = true,
                ShortestRoutes = true,
                Duplex = true,
            }
        );

        Assert.Equal(
            ["2 sea+north", "2 sea+north", "3 ", "3 ", "8 sea", "8 sea"],
            instance.Arcs.Select(arc => $"{arc.Delay} {string.Join('+', arc.Groups)}")
        );
        Assert.Equal(
            ["||||False|0.5|", "5.5|2|north+sea|B|True||3"],
            instance.Commodities.Select(flow =>
                string.Join(
                    '|',
                    flow.MaxDelay,
                    flow.MaxHops,
                    string.Join('+', flow.AvoidGroups),
                    string.Join('+', flow.AvoidNodes),
                    flow.IsPinned,
                    flow.DropPenalty,
                    flow.ChangePenalty
                )
            )
        );
    }

    [Theory]
    [InlineData("delay", "2.5", 2.5)]
    [InlineData("delay", "2500 \u00b5s", 2.5)]
    [InlineData("delay (\u03bcs)", "2500", 2.5)]
    [InlineData("delayMs", "0.5 s", 500)]
    [InlineData("OWLT [seconds]", "2", 2000)]
    [InlineData("delay,delay unit", "2500,us", 2.5)]
    [InlineData("length_km", "500", 2.5)]
    [InlineData("dist", "500", 2.5)]
    [InlineData("distance (m)", "500000", 2.5)]
    [InlineData("length,delay", "500,7", 7)]
    [InlineData("length,delay", "500,n/a", 2.5)]
    public void A_delay_is_in_milliseconds(string heading, string cell, double expected) =>
        Assert.Equal(
            expected,
            Import($"from,to,capacity,{heading}\nA,B,1,{cell}\n", Plain with { DelayPrice = 1 }).Arcs[0].Delay[1]
        );

    [Theory]
    [InlineData("graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 bw 1 delay \"4ms\" srlg 7 srlg 9 ] ]")]
    [InlineData("""{"nodes":[0,1],"links":[{"source":0,"target":1,"bw":1,"dist":800,"groups":[7,"9"]}]}""")]
    [InlineData(
        "<graphml><graph><node id='0'/><node id='1'/><edge source='0' target='1' bw='1' latency_us='4000' srlg='7 9'/></graph></graphml>"
    )]
    public void Attributes_give_delays_and_groups(string network)
    {
        ArcInfo arc = Import(network, Plain with { Rules = true }).Arcs[0];
        Assert.Equal("4 7+9", $"{arc.Delay} {string.Join('+', arc.Groups)}");
    }

    [Fact]
    public void Repetita_gives_delays_and_SNDlib_limits_on_hops()
    {
        const string Sndlib = "NODES (\nA\nB\n)\nLINKS (\nL ( A B ) 5 0 0 0 ( )\n)\nDEMANDS (\nD ( A B ) 1 4 3\n)\n";
        ImportOptions options = Plain with { Rules = true };
        Assert.Equal(7, Import("NODES 2\nA 0 0\nB 0 0\nEDGES 1\ne 0 1 1 9 7\n", options).Arcs[0].Delay[1]);
        Assert.Equal(3, Import(Sndlib, options).Commodities[0].MaxHops);
        Assert.Null(Import(Sndlib).Commodities[0].MaxHops);
    }

    [Fact]
    public void The_flags_set_the_stretch_the_ceiling_and_the_price_and_read_no_groups()
    {
        Instance instance = Import(
            Links,
            DemandFiles(Flow) with
            {
                MaxStretch = 1.5,
                MaxUtilization = 0.8,
                DelayPrice = 0.01,
            }
        );

        Assert.Equal(
            (7.5, 0.8, 0.01),
            (instance.Commodities[0].MaxDelay!.Value[1], instance.MaxUtilization, instance.DelayPrice)
        );
        Assert.Empty(instance.Arcs[0].Groups);
    }

    [Fact]
    public void Positions_give_the_delays_that_the_file_lacks()
    {
        const string Network = Placed + "edge [ source 1 target 2 capacity 1 ] ]";
        ImportOptions options = DemandFiles(Flow) with { MaxStretch = 2 };

        AssertRefused(Network, options, "\"C - D\" states no delay", "\"D\" has no position", "DefaultDelay");
        Instance instance = Import(Network, options with { DefaultDelay = 1 });
        Assert.Equal(9 * 111.195 / 200, instance.Arcs[0].Delay[1]!.Value, 1e-4);
        Assert.Equal(1, instance.Arcs[1].Delay[1]);
        Import(Network, out string notes, DemandFiles(Flow) with { MaxUtilization = 0.5 });
        Assert.Contains("got 0 ms: \"C - D\"", notes, StringComparison.Ordinal);
    }

    [Fact]
    public void Delays_limits_and_penalties_vary_by_step()
    {
        Instance instance = Import(
            "step,from,to,capacity,delay\n1,A,C,1,4\n3,A,C,1,6\n2,A,B,1,1\n",
            DemandFiles("step,from,to,demand,max delay,drop penalty\n1,A,C,1,5,2\n3,A,C,1,,4\n") with
            {
                Rules = true,
                KeepIdle = true,
            }
        );

        CommodityInfo flow = instance.Commodities[0];
        Assert.Equal(
            "[4, null, 6] [5, 5, null] [2, 2, 4]",
            $"{instance.Arcs[0].Delay} {flow.MaxDelay} {flow.DropPenalty}"
        );
    }

    [Theory]
    [InlineData("max delay", "-1", "must not be negative")]
    [InlineData("max delay", "3 parsecs", "must be a time or a length")]
    [InlineData("max hops", "2.5", "must be a whole number")]
    [InlineData("avoid groups", "see", "no link is in the group \"see\"; the nearest is \"sea\"")]
    [InlineData("avoid nodes", "B;Q", "unknown node \"Q\"")]
    [InlineData("pinned", "yes", "is pinned, but has no current route")]
    [InlineData("pinned", "maybe", "must be yes or no")]
    [InlineData("drop penalty", "low", "must be a number")]
    public void A_bad_rule_is_refused_with_its_place(string heading, string cell, string cause) =>
        AssertRefused(
            Links,
            DemandFiles($"from,to,demand,{heading}\nA,C,1,{cell}\n") with
            {
                Rules = true,
            },
            $"demands1.txt: line 2, column 4 ({heading})",
            cause
        );

    [Fact]
    public void Rules_that_contradict_each_other_are_refused()
    {
        AssertRefused("from,to,bw,delay\nA,B,1,-2\n", Plain with { Rules = true }, "line 2, column 4", "negative");
        AssertRefused(
            Links,
            DemandFiles("t,from,to,demand,max hops\n1,A,C,1,2\n2,A,C,1,3\n") with
            {
                Rules = true,
            },
            "line 3, column 5",
            "holds for all steps"
        );
        AssertRefused(
            Links,
            DemandFiles("from,to,demand,max hops\nA,C,1,2\nA,C,1,3\n") with
            {
                Rules = true,
                SumRepeated = true,
            },
            "cannot be added up"
        );
        AssertRefused(Links, Plain with { DefaultDelay = 1 }, "needs a service rule");
    }
}
