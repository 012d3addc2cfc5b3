using System.Text;

namespace FastDufp.Import.Tests;

public sealed class NetworkFormatTests : ImportFixture
{
    private const string Gml = """
        # exported
        Creator "a tool"
        graph [
          edge [ source 1 target 2 LinkSpeed "2.5" LinkSpeedUnits "G" id "e1" ]
          node [ id 1 label "Z&#252;rich" Longitude 8.5 Latitude 47.4 graphics [ x 1 ] ]
          node [ id 2 label "Paris" ]
          node [ id 3 label "Paris" ]
          edge [ source 2 target 1 LinkSpeedRaw 1e9 ]
          edge [ source 3 target 3 ]
          edge [ source 2 target 3 ]
        ]
        """;

    private const string NodeLink = """
        // exported
        {"directed": true, "graph": {"demands": {"1": {"2": 3}}}, "nodes": [{"id": 1, "name": "Zürich", "pos": [8.5, 47.4]}, {"id": "2"},],
         "links": [{"source": 1.0, "target": 2, "capacity": "4"}]}
        """;

    [Fact]
    public void GML_keeps_parallel_links_renames_repeated_labels_and_says_so()
    {
        Instance instance = Import(Gml, out string warnings, Plain with { DefaultCapacity = 5 });
        Assert.Equal(
            ["Zürich>Paris #2 2500000000", "Paris #2>Zürich 1000000000", "Paris #2>Paris #3 5"],
            Arcs(instance)
        );
        Assert.Equal([(8.5, 47.4)], instance.Nodes[0].Positions);
        Assert.All(
            new[] { "1 self-loop", "1 parallel link", "2 nodes share a label", "1 link without a capacity" },
            note => Assert.Contains(note, warnings, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_capacity_is_never_invented()
    {
        AssertRefused(Gml, Plain, "line 10, column 17", "ImportOptions.DefaultCapacity", "ImportOptions.Capacity");
        Assert.All(Import(Gml, Plain with { Capacity = 3 }).Arcs, arc => Assert.Equal(3, arc.Capacity[1]!.Value));
    }

    [Fact]
    public void Demands_name_a_node_by_label_or_id_and_take_the_network_s_unit()
    {
        AssertRefused(
            Gml,
            DemandFiles("origin,destination,demand\nZürich,Paris,1\n") with
            {
                Capacity = 1,
            },
            "line 2, column 2",
            "\"Paris #2\", \"Paris #3\""
        );
        Assert.Equal(
            ["Zürich->Paris #3 1500000"],
            Demands(Import(Gml, DemandFiles("src,dst,Traffic (Mbit/s)\nZürich,3,1.5\n") with { DefaultCapacity = 1 }))
        );
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void Node_link_JSON_may_have_a_mark_comments_and_trailing_commas(string encodingName)
    {
        Encoding encoding = Encoding.GetEncoding(encodingName);
        string graph = Write("graph.json", [.. encoding.Preamble, .. encoding.GetBytes(NodeLink)]);
        Instance instance = Importer.Import(Plain with { Network = graph }).Instance;
        Assert.Equal(["Zürich>2 4"], Arcs(instance));
        Assert.Equal(["Zürich->2 3"], Demands(instance));
        Assert.True(instance.Directed);
    }

    [Fact]
    public void GraphML_has_defaults_and_may_mix_directions()
    {
        const string mixed = """
            <graphml><key id="c" for="edge" attr.name="weight"><default>7</default></key><graph edgedefault="undirected">
            <node id="A"/><node id="B"/><edge source="A" target="B"/><edge source="B" target="A" directed="true"><data key="c">2</data></edge>
            </graph></graphml>
            """;
        AssertRefused(mixed, Plain with { Capacity = 1 }, "line 2", "Duplex", "Undirected");
        Assert.Equal(
            ["A>B 7", "B>A 7", "B>A 2"],
            Arcs(
                Import(
                    mixed,
                    Plain with
                    {
                        Duplex = true,
                        Reading = Plain.Reading with { Columns = [("capacity", "weight")] },
                    }
                )
            )
        );
    }

    [Theory]
    [InlineData(
        "<graphml><graph><node id='A'><data key='label'>&e;</data></node><node id='B'/><edge source='A' target='B'/></graph></graphml>"
    )]
    [InlineData("<network><node id='A'/><node id='B'/><link><source>&e;</source><target>B</target></link></network>")]
    public void XML_entities_are_not_resolved(string body)
    {
        // Were the entity resolved, either document would import.
        using var folder = new ScratchFolder();
        var other = new Uri(folder.Write("other.txt", "A"));
        AssertRefused(
            $"<!DOCTYPE x [<!ENTITY e SYSTEM '{other}'>]>{body}",
            Plain with
            {
                Capacity = 1,
            },
            "never resolved"
        );
        Assert.Equal(
            1,
            Import(
                $"<!DOCTYPE x SYSTEM '{other}'>{body.Replace("&e;", "A", StringComparison.Ordinal)}",
                Plain with
                {
                    Capacity = 1,
                }
            ).ArcCount
        );
    }

    [Fact]
    public void REPETITA_files_are_steps_whose_pairs_come_and_go()
    {
        Instance instance = Import(
            "NODES 2\nlabel x y\nWest 1 2\nEast 3 4\n\nEDGES 2\nlabel src dest weight bw delay\ne0 0 1 1 9 1\ne1 1 0 1 8 1\n",
            DemandFiles(
                "DEMANDS 2\nlabel src dest bw\nd0 0 1 5\nd1 1 0 6\n",
                "DEMANDS 1\nlabel src dest bw\nd0 1 0 7\n"
            )
        );
        Assert.Equal(["West>East 9", "East>West 8"], Arcs(instance));
        Assert.Equal(["East->West 6 7", "West->East 5 -"], Demands(instance));
    }

    [Fact]
    public void SNDlib_files_are_sorted_by_their_time_and_may_be_empty()
    {
        static string Native(string time, string demands) =>
            $"?SNDlib native format\nMETA (\n time = {time}\n)\nLINKS (\n)\nDEMANDS (\n{demands}\n)\n";

        Instance instance = Import(
            Triangle,
            out string warnings,
            DemandFiles(
                Native("20260331-0005", "A_C ( A C ) 1 3.5 UNLIMITED\nA_B ( A B ) 1 1 UNLIMITED"),
                "<network><meta><time>20260330-2355</time></meta><demands><demand id='A_C'><source>A</source><target>C</target><demandValue> 2 </demandValue></demand></demands></network>",
                Native("20260331-0000", "")
            )
        );
        Assert.Equal(["A_B - - 1", "A_C 2 - 3.5"], Demands(instance));
        Assert.Contains("demands3.txt: no demands, so its step is empty", warnings, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Gml)]
    [InlineData(NodeLink)]
    [InlineData("step;from;to;capacity\n30.03.2026 1:00;\"A\";B;1,5\n31.03.2026 1:00;B;C;2\n")]
    [InlineData(
        "<graphml><key id='c' attr.name='capacity'><default>7</default></key><graph><node id='A'/><node id='B'/><edge source='A' target='B'/></graph></graphml>"
    )]
    [InlineData(
        "NODES 2\nlabel x y\nA 1 2\nB 3 4\nEDGES 1\nlabel src dest weight bw delay\ne 0 1 1 9 1\nDEMANDS 1\nd 0 1 5\n"
    )]
    [InlineData("NODES (\nA ( 1 2 )\nB\n)\nLINKS (\nL ( A B ) 5 0 0 0 ( )\n)\nDEMANDS (\nD ( A B ) 1 2 UNLIMITED\n)\n")]
    public void A_damaged_file_is_imported_or_refused_by_name(string text)
    {
        const string letters = "\"'[](){}<>,;:#=-. \n\t\0\u00a0\u200b0Ae";
        var random = new Model.SeededRandom(text.Length);
        for (int trial = 0; trial < 50; trial++)
        {
            int at = random.Next(text.Length);
            string damaged = text.Remove(at, random.Next(Math.Min(8, text.Length - at)))
                .Insert(at, letters.Substring(random.Next(letters.Length), random.Next(2)));
            ImportOptions options =
                trial % 2 == 0 ? Plain with { DefaultCapacity = 1 } : Plain with { Capacity = 1, Gravity = new() };
            if (Record.Exception(() => Import(damaged, options)) is { } fault)
            {
                Assert.Matches("^network.txt|no two nodes", Assert.IsType<InvalidInputException>(fault).Message);
            }
        }
    }

    [Theory]
    [InlineData("graph [\n node [ id 1 ]\n edge [ source 1 target 2 ]\n]", "line 3, column 25: no node")]
    [InlineData(
        "graph [\n node [ id 1 ]\n node [ id 1 ] edge [ source 1 target 1 ]\n]",
        "line 3, column 12: the node \"1\" is repeated"
    )]
    [InlineData("graph [\n node [ label \"A\" ]\n]", "line 2, column 2: this node has no \"id\"")]
    [InlineData("graph [\n node [ id 1 ", "line 2, column 2: the bracket")]
    [InlineData("<graphml>\n<graph>", "line 2, column 8: not valid XML")]
    [InlineData(
        "{\"links\": [{\"source\": 1, \"target\": 2, \"capacity\": -1}]}",
        "links[0].capacity: must not be negative"
    )]
    [InlineData("{\"links\": [", "cut short")]
    [InlineData("{\"arcs\": []}", "an instance already")]
    [InlineData("NODES 2\nlabel x y\nA 1 2\n", "line 1, column 7: 2 rows are announced")]
    [InlineData("LINKS (\n L1 ( A B ) 5\n)", "line 2, column 2: a link must be")]
    [InlineData("LINKS (\n L1 ( A B ) 5 0 0 0 ( )\n", "line 1, column 1: the section")]
    [InlineData("from,to,capacity\n", "holds no links")]
    public void A_fault_names_its_place(string network, string message) =>
        AssertRefused(network, Plain with { Capacity = 1 }, "network.txt", message);
}
