namespace FastDufp.Import.Tests;

public sealed class UnitTests : ImportFixture
{
    [Theory]
    [InlineData("capacity (Mbit/s)", "1000", "demand (MB/s)", "50")]
    [InlineData("capacity", "100Gbps", "demand", "40000 Mbit/s")]
    [InlineData("capacity", "100GE", "demand", "\"40,000.0M\"")]
    [InlineData("capacityGbps", "1", "demand_MBps", "50")]
    [InlineData("CAPACITY_GBPS", "1", "demand_bytes_per_sec", "5e7")]
    [InlineData("capacitygbps", "1", "Traffic in megabits per second", "400")]
    [InlineData("capacity [Gbit]", "1", "kbps", "400000")]
    [InlineData("capacity (KiB/s)", "5120", "demand (Mibit/s)", "16")]
    [InlineData("capacity (Gb/s)", "1", "demand (GB/5min)", "15")]
    [InlineData("capacity (Gb/s)", "1000 Mb/s", "demand (Mo/s)", "50")]
    [InlineData("capacity (G)", "1", "demand [M]", "400")]
    [InlineData("capacity,capacity_unit", "10,waves", "demand,demand_unit", "4,waves")]
    [InlineData("capacity (GB)", "1", "demand (MB)", "400")]
    [InlineData("capacity (Mpps)", "1", "demand (kpps)", "400")]
    [InlineData("capacity,unit", "1,Gbps", "demand,Units", "50,MB/s")]
    [InlineData("capacity\n,,GB/s", "1", "demand\n,,Mbit/s", "3200")]
    [InlineData("capacity (Gbps)", "1", "demand,unit", "0.4,sales")]
    public void A_demand_is_converted(string linkHeading, string capacity, string demandHeading, string demand) =>
        AssertFortyPercent(
            Import($"from,to,{linkHeading}\na,b,{capacity}\n", DemandFiles($"from,to,{demandHeading}\na,b,{demand}\n"))
        );

    [Theory]
    [InlineData(
        """
            <graphml><key id="c" for="edge" attr.name="capacity_gbps"/><graph><node id="a"/><node id="b"/>
            <edge source="a" target="b"><data key="c">10</data></edge></graph></graphml>
            """
    )]
    [InlineData("graph [ edge [ source \"a\" target \"b\" bandwidthMBps 1250 ] ]")]
    [InlineData("graph [ edge [ source \"a\" target \"b\" speed 10 speed_unit \"Gbps\" ] ]")]
    [InlineData("""{"links": [{"source": "a", "target": "b", "capacity": "10 Gbit/s"}]}""")]
    [InlineData("""{"links": [{"source": "a", "target": "b", "capacity (kbit/s)": 1e7}]}""")]
    [InlineData("LINKS (\nL ( a b ) 1250 0 0 0 ( )\n)\nMETA (\nunit = MBYTEPERSEC\n)\n")]
    [InlineData("a,b,10G\n")]
    [InlineData("Capacities in Gbit/s\nfrom,to,capacity\na,b,10\n")]
    [InlineData("Backbone\nUnit:,Gbps\nfrom,to,capacity\na,b,10\n")]
    [InlineData("Capacities in Gbit/s\nfrom,to,capacity (Mbit/s)\na,b,10000\n")]
    [InlineData("Our 100 Gbit/s ring\nfrom,to,capacity\na,b,10000\n")]
    [InlineData("graph [ edge [ source a target b capacity 10 ] unit \"Gbps\" ]")]
    [InlineData("graph [ unit \"Gbps\" edge [ source a target b capacity_mbps 1e4 ] ]")]
    [InlineData(
        "<graphml><graph><data key='bw_unit'>Gbps</data><edge source='a' target='b' bw='10'/></graph></graphml>"
    )]
    [InlineData("""{"graph": {"capacity_unit": "Gbps"}, "links": [{"from": "a", "to": "b", "capacity": 10}]}""")]
    [InlineData("from,to,LinkSpeed,LinkSpeedUnits\na,b,10,G\n")]
    [InlineData("graph [ edge [ source a target b capacity_mbps 1e4 LinkSpeedUnits G length 5 unit m ] ]")]
    public void A_network_s_unit_is_found_wherever_it_stands(string network) =>
        AssertFortyPercent(Import(network, DemandFiles("origin,destination,demand (Mbit/s)\na,b,4000\n")));

    [Fact]
    public void The_Zoo_s_units_belong_to_its_own_speeds_alone()
    {
        const string edge = "graph [ edge [ source a target b LinkSpeed 2.5 LinkSpeedUnits G";
        ImportOptions demands = DemandFiles("from,to,Mbps\na,b,1000\n");
        Assert.Equal(["a>b 2500000000"], Arcs(Import($"{edge} ] ]", demands)));
        AssertFortyPercent(Import($"{edge} capacity 2500 ] ]", demands));
    }

    [Theory]
    [InlineData("from,to,capacity,capacity unit\na,b,10,waves\n")]
    [InlineData("graph [ edge [ source a target b capacity 10 capacity_unit waves ] ]")]
    public void An_unknown_unit_is_not_taken_for_the_other_file_s(string network) =>
        AssertRefused(network, DemandFiles("from,to,Mbps\na,b,4\n"), "does not convert to waves");

    [Theory]
    [InlineData("1,250", ',', "1.25")]
    [InlineData("1,250", '.', "1250")]
    [InlineData("1.250", ',', "1.25")]
    [InlineData("1.250,5 Mbit/s", null, "1250.5")]
    [InlineData("1,250,000", null, "1250000")]
    public void A_comma_in_a_graph_s_capacity_is_read_as_meant(string text, char? mark, string capacity) =>
        Assert.Equal(
            [$"a>b {capacity}"],
            Arcs(
                Import(
                    $"graph [ edge [ source a target b capacity \"{text}\" ] ]",
                    Plain with
                    {
                        Reading = Plain.Reading with { DecimalMark = mark },
                    }
                )
            )
        );

    [Fact]
    public void Mixed_units_become_the_smallest()
    {
        Instance instance = Import(
            "from;to;capacity\na;b;2,5 Gbps\nb;c;400Mbps\nc;d;0\n",
            out string warnings,
            DemandFiles("a,b,7\n")
        );
        Assert.Equal(["a>b 2500", "b>c 400", "c>d 0"], Arcs(instance));
        Assert.Contains("the demands state no unit, and are taken to be in Mbit/s", warnings, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("demand (GB)", "GB")]
    [InlineData("demand (gb)", "gb")]
    [InlineData("demand (kpps)", "kpacket/s")]
    [InlineData("demand (%)", "%")]
    [InlineData("demand (Mbit/step)", "Mbit/step")]
    [InlineData("demand (100 Mbit/s)", "100 Mbit/s")]
    [InlineData("demand (thousands of Mbit/s)", "thousands of Mbit/s")]
    public void A_unit_that_does_not_convert_needs_its_factor(string heading, string unit)
    {
        const string links = "from,to,Gbps\na,b,10\n";
        ImportOptions demands = DemandFiles($"from,to,{heading}\na,b,2\n");
        AssertRefused(links, demands, $"in {unit}, which does not convert to Gbit/s", "DemandScale");
        AssertFortyPercent(Import(links, demands with { DemandScale = 2 }));
    }

    [Theory]
    [InlineData("from,to,capacity\na,b,1G\nb,c,400\n", "line 3, column 1 (from): this capacity states no unit")]
    [InlineData("from,to,capacity\na,b,1G\nb,c,4GB\n", "does not convert")]
    [InlineData("graph [ edge [ source a target b capacity \"1,250\" ] ]", "may group thousands")]
    [InlineData("from,to,capacity\na,b,1 furlong\n", "must be a number")]
    [InlineData("from,to,capacity,unit\na,b,1,Gbps\nb,c,1,STM\n", "line 3, column 4 (unit): must be a unit")]
    [InlineData("graph [ edge [ source 1 target 2 bw 10 ] edge [ source 2 target 3 LinkSpeedRaw 1e9 ] ]", "no unit")]
    [InlineData("LINKS (\nL ( a b ) 9 0 0 0 ( )\n)\nDEMANDS (\nD ( a b ) 0 4 UNLIMITED\n)\n", "routing unit")]
    public void Units_in_doubt_are_refused(string network, string cause) => AssertRefused(network, Plain, cause);

    [Theory]
    [InlineData(
        "NODES (\na\nb ( 1 2 ) () ()\n)\n"
            + "LINKS (\nL ( a b ) 100 0 0 0 ( )\n)\nDEMANDS (\nD ( a b ) 16 4 UNLIMITED\n)"
    )]
    [InlineData(
        """
            <network><link source="a" target="b"><preInstalledModule capacity="100"/></link>
            <demand id="D" source="a" target="b">
            <routingUnit>16</routingUnit><demandValue>4</demandValue></demand></network>
            """
    )]
    public void SNDlib_counts_a_demand_in_routing_units(string network) =>
        Assert.Equal(["D 64"], Demands(Import(network)));

    [Theory]
    [InlineData("from,to,capacity\na,b,inf\nb,c,5\n")]
    [InlineData("a,b,Unlimited\nb,c,5 Gbps\n")]
    [InlineData("graph [ edge [ source a target b capacity +INF ] edge [ source b target c capacity 5 ] ]")]
    [InlineData("""{"links": [{"from": "a", "to": "b", "bw": Infinity}, {"from": "b", "to": "c", "bw": 5}]}""")]
    public void No_load_reaches_a_capacity_without_limit(string network)
    {
        Assert.Equal(["a>b 100000000000", "b>c 5"], Arcs(Import(network, DemandFiles("a,b,40\n"))));
        Assert.InRange(
            Import(network, Plain with { Gravity = new(), Steps = 1 }).Commodities.Max(flow => flow.Demand[1]!.Value),
            0.1,
            5
        );
    }

    private static void AssertFortyPercent(Instance instance) =>
        Assert.Equal(0.4, instance.Commodities[0].Demand[1]!.Value / instance.Arcs[0].Capacity[1]!.Value, 1e-12);
}
