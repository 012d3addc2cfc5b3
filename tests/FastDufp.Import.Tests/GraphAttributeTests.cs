namespace FastDufp.Import.Tests;

public sealed class GraphAttributeTests : ImportFixture
{
    private const string Named = """{"name": "a"}, {"name": "b"}""";
    private const string Numbered = """
        graph [ node [ id 0 label "1" ] node [ id 1 label "2" ] node [ id 2 label "3" ]
        edge [ source 0 target 1 capacity 9 ] edge [ source 1 target 2 capacity 9 ] ]
        """;

    [Theory]
    [InlineData(
        """{"ID": 1, "name": "a", "id": 0}, {"ID": 0, "name": "b", "id": 1}""",
        """ "source": 0, "target": 1"""
    )]
    [InlineData("""{"_id": 1, "name": "a"}, {"_id": 0, "name": "b"}""", """ "source": 0, "target": 1""")]
    [InlineData(Named, """ "Source": 1, "source": 0, "target": 1""")]
    [InlineData(Named, """ "source": "survey", "from": 0, "to": 1""")]
    [InlineData(Named, """ "source": "a", "target": "b" """)]
    [InlineData(Named, """ "source": {"name": "a", "index": 0}, "target": {"name": "b", "index": 1}""")]
    [InlineData("""{"id": "a"}, {"id": "b"}""", """ "source": 0, "target": 1""")]
    [InlineData("""{"id": "a"}, {"id": "b"}""", """ "source": {"id": "a"}, "target": {"id": "b"}""")]
    [InlineData("""{"id": 7, "name": "a"}, {"id": 8, "name": "b"}""", """ "source": "a", "target": "b" """)]
    [InlineData(
        """{"id": "a", "pos": [NaN, NaN]}, {"id": "b", "name": NaN}""",
        """ "from": "a", "to": "b", "x": [-Infinity]"""
    )]
    public void Node_link_JSON_finds_the_ends(string nodes, string ends)
    {
        Instance instance = Import(
            $$"""{"directed": true, "nodes": [{{nodes}}], "links": [{{{ends}}, "capacity": 10}]}"""
        );
        Assert.Equal(["a>b 10"], Arcs(instance));
        Assert.All(instance.Nodes, node => Assert.Empty(node.Positions));
    }

    [Theory]
    [InlineData(
        """
            graph [ directed 1 node [ ID 1 id 0 label "a" Latitude NAN Longitude NAN ]
            node [ ID 0 id 1 Label "x" label "b" ]
            edge [ Source 1 source 0 target 1 capacity 10 capacity 10 note 1 note 2 ] ]
            """
    )]
    [InlineData(
        """
            <graphml><key id="k" for="node" attr.name="id"/><key id="k" for="edge" attr.name="capacity"/>
            <key id="s" attr.name="source"/><key id="d" attr.name="directed"><default>false</default></key>
            <graph edgedefault="directed">
            <node id="a"><data key="k">b</data><data key="x">nan</data><data key="y">1</data></node>
            <node id="b"><data key="extra"><node id="c"/></data></node>
            <edge source="a" target="b"><data key="s">b</data><data key="k">10</data></edge></graph></graphml>
            """
    )]
    public void Attributes_do_not_shadow_the_structure(string network)
    {
        Instance instance = Import(network);
        Assert.Equal(["a>b 10"], Arcs(instance));
        Assert.Equal(
            (true, 2, 0),
            (instance.Directed, instance.NodeCount, instance.Nodes.Sum(node => node.Positions.Count))
        );
    }

    [Fact]
    public void Words_in_texts_and_comments_stay_as_they_are() =>
        Assert.Equal(
            ["NaN>\"Infinity 3"],
            Arcs(
                Import(
                    """{/* " */ "links": [{"source": "NaN", "target": "\"Infinity", "bw": NaN}]}""",
                    Plain with
                    {
                        DefaultCapacity = 3,
                    }
                )
            )
        );

    [Theory]
    [InlineData("graph [ edge [ source 0 target 1 capacity 10 capacity 5 ] ]", "two capacities")]
    [InlineData("graph [ edge [ source 0 target 1 capacity_gbps 1 capacity_mbps 1 ] ]", "Columns capacity=NAME")]
    [InlineData("graph [ edge [ source 0 target 1 target 2 capacity 1 ] ]", "two values for \"target\"")]
    [InlineData("""{"links": [{"source": 0, "target": 1, "capacity": 10, "capacity": 5}]}""", "two capacities")]
    [InlineData("""{"links": [{"source": 0, "target": 1}], "links": []}""", "\"links\" is repeated")]
    [InlineData("""{"links": [{"source": 0, "target": 1}], "edges": [{"source": 1, "target": 2}]}""", "keep one")]
    [InlineData("""{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 0, "target": 1}]}""", "ambiguous")]
    [InlineData(
        """{"nodes": [{"name": "a"}], "links": [{"source": "a", "target": "c"}]}""",
        "no node has the name \"c\""
    )]
    [InlineData(
        "<graphml><graph><edge source='a' target='b' bw='1'><data key='bw'>2</data></edge></graph></graphml>",
        "two"
    )]
    [InlineData("<graphml><graph edgedefault='both'/></graphml>", "directed or undirected")]
    [InlineData("<graphml><graph><node id='a'><locator/></node></graph></graphml>", "another file")]
    [InlineData("<network><link><source>a</source><source>b</source></link></network>", "a second \"source\"")]
    public void What_may_mean_two_things_is_refused(string network, string cause) =>
        AssertRefused(network, Plain, cause);

    [Theory]
    [InlineData(
        """
            <graphml><graph edgedefault="directed"><node id="site"><graph edgedefault="undirected">
            <node id="p"/><node id="q"/><edge source="p" target="q"/></graph></node>
            <node id="a"/><edge source="a" target="p"/></graph></graphml>
            """
    )]
    [InlineData(
        """
            graph [ node [ id "site" graph [ node [ id "p" ] node [ id "q" ] edge [ source "p" target "q" ] directed 0 ] ]
            node [ id "a" ] edge [ source "a" target "p" ] directed 1 ]
            """
    )]
    public void A_nested_graph_has_its_own_direction(string network) =>
        Assert.Equal(["p>q 5", "q>p 5", "a>p 5"], Arcs(Import(network, Plain with { Capacity = 5, Duplex = true })));

    [Theory]
    [InlineData("0,2,4", "1->3 4", "by id")]
    [InlineData("1,2,4", "1->2 4", "by name")]
    [InlineData("1,3,4", "1->3 4", "")]
    public void A_table_uses_names_or_ids_throughout(string row, string demand, string note)
    {
        Assert.Equal([demand], Demands(Import(Numbered, out string warnings, DemandFiles(row))));
        Assert.Contains(note, warnings, StringComparison.Ordinal);
    }

    [Fact]
    public void Ids_among_names_are_refused_where_they_could_be_either() =>
        AssertRefused(Numbered, DemandFiles("0,3,4\n", "1,3,4\n"), "demands2.txt", "ambiguous");

    [Fact]
    public void Routes_and_nodes_may_use_ids_too()
    {
        string routes = Write("routes.csv", "path\n0 > 1 > 2\n");
        string nodes = Write("nodes.csv", "node,terminal,x,y\n0,yes,NaN,NaN\n2,yes,,\n");
        Instance instance = Import(Numbered, DemandFiles("1,3,4") with { Routes = routes, Nodes = nodes });
        Assert.Equal(["1", "2", "3"], instance.Commodities[0].InitialPath!);
        Assert.Equal([true, false, true], instance.Nodes.Select(node => node.IsTerminal));
    }
}
