namespace FastDufp.Import.Tests;

public class DotAndNetJsonTests : ImportFixture
{
    private const string Graph =
        """{"type": "NetworkGraph", "nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a", "target": "b", "cost": 1, "properties": {"capacity": 10}}]}""";

    [Theory]
    [InlineData(
        "digraph topology {\n  a [type=switch];\n  b [type=switch];\n  a -> b [src_port=1, dst_port=1, capacity=\"10Gbps\"];\n}\n",
        " (Gbit/s)"
    )]
    [InlineData(Graph, "")]
    [InlineData(
        """{"type": "NetworkCollection", "collection": [{"type": "DeviceConfiguration"}, """ + Graph + "]}",
        ""
    )]
    public void A_link_and_a_demand_come_through(string network, string unit)
    {
        Instance instance = Import(network, DemandFiles($"origin,destination,demand{unit}\na,b,4\n"));
        Assert.Equal(["a>b 10", "a->b 4"], [.. Arcs(instance), .. Demands(instance)]);
    }

    [Theory]
    [InlineData("graph { edge [bw=1] a -- b -- c; c -- a [bw=2] }", "a>b 1", "b>c 1", "c>a 2")]
    [InlineData(
        "// made\n/* by { hand */ DiGraph \"x y\" { rankdir=LR; a:p:n -> {b c} [bw=3][bw=4] }",
        "a>b 4",
        "a>c 4"
    )]
    [InlineData("digraph { edge [bw=1]; subgraph s { edge [bw=2] a->b } b->a }", "a>b 2", "b>a 1")]
    [InlineData("strict graph { a -- b [bw=1]; b -- a [bw=5] }", "a>b 5")]
    [InlineData("graph { 1--2 [bw=1.5] 1--2 [bw=\"2\" + \"0\"] }", "1>2 1.5", "1>2 20")]
    [InlineData("digraph { \"node\" -> \"K\u00f6ln \\\"Ost\\\"\" [bw=1] }", "node>K\u00f6ln \"Ost\" 1")]
    [InlineData(
        "digraph { node [label=\"\\N\"] a, b -> c [bw=1]; a [label=Paris]; b [label=<<b>B</b>>] }",
        "Paris>c 1",
        "b>c 1"
    )]
    public void The_statements_of_DOT_are_read(string network, params string[] arcs)
    {
        Instance instance = Import(network);
        Assert.Equal(arcs, Arcs(instance));
        Assert.Equal(network.Contains("->", StringComparison.Ordinal), instance.Directed);
    }

    [Fact]
    public void A_matrix_of_YATES_is_between_its_hosts_in_bits()
    {
        const string Network = """
            digraph topology {
            s1[type=switch,id=1]; h1[type=host]; h2[type=host];
            h1 -> s1 [capacity="1Gbps"]; s1 -> h2 [capacity="500Mbps"];
            }
            """;
        Instance instance = Import(Network, DemandFiles("0 2e8 0 0\n"));
        Assert.Equal(["h1>s1 1000", "s1>h2 500", "h1->h2 200"], [.. Arcs(instance), .. Demands(instance)]);
    }

    [Theory]
    [InlineData("digraph {\na -- b }", "line 2, column 3", "expected ->")]
    [InlineData("digraph {\na -> b [bw=1]", "line 1, column 9", "not closed")]
    [InlineData("digraph {\na -> \"b }", "line 2, column 6", "quote")]
    [InlineData("digraph {\na -> b [bw] }", "line 2, column 11", "expected =")]
    [InlineData("digraph {\na -> b [bw=fast] }", "line 2, column 12", "must be a number")]
    [InlineData("graph { a -- b }\ngraph { }", "line 2, column 1", "one graph a file")]
    [InlineData("""{"type": "NetworkCollection", "collection": [""" + Graph + "," + Graph + "]}", "holds 2 graphs")]
    public void A_fault_has_its_place(string network, params string[] words) => AssertRefused(network, Plain, words);

    [Fact]
    public void NetJSON_gives_names_and_places_and_directions_where_it_lists_both()
    {
        const string Network = """
            {"type": "NetworkGraph", "label": "mesh", "nodes": [
              {"id": "10.0.0.1", "label": "Roof", "properties": {"location": {"lat": 41.9, "lng": 12.5}}}, {"id": "10.0.0.2"}],
             "links": [{"source": "10.0.0.1", "target": "10.0.0.2", "properties": {"bandwidth": 5}},
                       {"source": "10.0.0.2", "target": "10.0.0.1", "properties": {"bandwidth": 7}}]}
            """;
        Instance instance = Import(Network);

        Assert.Equal(["Roof>10.0.0.2 5", "10.0.0.2>Roof 7"], Arcs(instance));
        Assert.Equal(("mesh", true, (12.5, 41.9)), (instance.Name, instance.Directed, instance.Nodes[0].Positions[0]));
        Assert.False(Import(Graph).Directed);
    }
}
