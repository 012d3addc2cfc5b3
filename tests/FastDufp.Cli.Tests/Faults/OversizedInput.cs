using System.Text;
using FastDufp.Cli.Tests.Fuzzing;

namespace FastDufp.Cli.Tests.Faults;

/// <summary>A command whose input is past a limit, though its files are small.</summary>
/// <param name="Name">What is too large.</param>
/// <param name="Refusal">Part of the message that it must get.</param>
/// <param name="Command">
/// Its arguments. FILE stands for the file, LINKS for a valid table, and OUT for an output.
/// </param>
/// <param name="Content">Makes the file.</param>
internal sealed record OversizedInput(string Name, string Refusal, string Command, Func<byte[]>? Content = null)
{
    public const string HeapLimit = "DOTNET_GCHeapHardLimit",
        OneGibibyte = "0x40000000";

    private const string Orbits = "generate constellation --orbits FILE -o OUT";
    private const string Satellites = "limit is 100,000 satellites";
    private const string Solve = "solve FILE",
        Import = "import --network FILE --capacity 1 -o OUT",
        Expands = "expands to more than the limit of 1024 MiB",
        Deep = "deeper than the limit of 64";
    private const string Arc = """{"from":1,"to":2,"capacity":1},""",
        Commodity = """{"origin":1,"destination":2,"demand":1},""";
    private const string Links = "from,to,capacity\nA,B,1\n";
    private const string Traffic = "import --network LINKS --demands FILE -o OUT";
    private const string Nodes = "limit is 2,000,000 nodes",
        Arcs = "limit is 4,000,000 arcs";
    private const string Commodities = "limit is 2,000,000 commodities";
    private const int Million = 1_000_000;

    public static IReadOnlyList<OversizedInput> All { get; } =
    [
        new("gzip instance", Expands, Solve, Bomb),
        new("gzip solution", Expands, "demo --start FILE", Bomb),
        new("gzip MPS", Expands, "lp FILE", Bomb),
        new("gzip table", Expands, Import, Bomb),
        new("gzip results", Expands, "compare FILE -o OUT", Bomb),
        new("nested instance", Deep, Solve, () => Repeated("{\"x\":", "[", Million)),
        new("nested solution", Deep, "demo --start FILE", () => Repeated("", "{\"x\":", Million)),
        new("nested node-link", Deep, Import, () => Repeated("{\"nodes\":", "[", Million)),
        new("nested GML", Deep, Import, () => Repeated("", "graph [ ", Million)),
        new("nested GraphML", Deep, Import, () => Repeated("<graphml>", "<graph>", Million)),
        new("nested SNDlib", Deep, Import, () => Repeated("<network>", "<link>", Million)),
        new("nested pickle", Deep, Solve, () => Repeated("\u0080\u0002", "](", Million)),
        new("steps", "must be from 1 to 200000", Solve, () => Repeated("{\"steps\":2000000000}")),
        new("series", "limit of 200,000 items", Solve, () => Repeated("{\"changePenalty\":[", "1,", 5 * Million)),
        new("nodes", "limit of 2,000,000 items", Solve, () => Repeated("{\"nodes\":[", "1,", 5 * Million)),
        new("arcs", "limit is 4,000,000 arcs", Solve, () => Repeated("{\"arcs\":[", Arc, 5 * Million)),
        new("commodities", "limit is 2,000,000 commodities", Solve, () =>
            Repeated("{\"commodities\":[", Commodity, 3 * Million)
        ),
        new("tiers", "limit of 100 items", Solve, () =>
            Repeated("{\"overflowTiers\":[", """{"above":1,"price":1},""", Million)
        ),
        new("name", "limit of 10,000 characters", Solve, () => Repeated("{\"name\":\"", "x", 10 * Million, "\"}")),
        new("steps x nodes", "steps times nodes", Solve, () =>
            Numbered("{\"steps\":200000,\"arcs\":[],\"commodities\":[],\"nodes\":[", i => $"{i},", 2000, "]}")
        ),
        new("steps x arcs", "steps times arcs", Solve, () =>
            Repeated("{\"arcs\":[", Arc, 2000, "],\"commodities\":[],\"steps\":200000}")
        ),
        new("steps x commodities", "steps times commodities", Solve, () =>
            Repeated("{\"steps\":200000,\"commodities\":[", Commodity, 2000, "],\"arcs\":[]}")
        ),
        new("segments", "limit of 200,000 items", "demo --start FILE", () =>
            Repeated("{\"routes\":[{\"segments\":[", """{"from":1,"to":1,"nodes":[]},""", Million)
        ),
        new("pickled steps x arcs", "steps times arcs", Solve, PickleOfOneStepRepeated),
        new("pickled values", "limit of 4,000,000 values", Solve, () => Repeated("\u0080\u0002", "N", 10 * Million)),
        new("MPS lines", "limit of 50 million lines", "lp FILE", () => Repeated("", "\n", 60 * Million)),
        new("MPS line", "limit of 65536 bytes", "lp FILE", () => Repeated("NAME ", "x", 10 * Million)),
        new("LP lines", "limit of 50 million lines", "lp FILE.lp", () => Repeated("min", "\n", 60 * Million)),
        new("LP line", "limit of 67108864 bytes", "lp FILE.lp", () => Repeated("min\n", "x", 70 * Million)),
        new("table lines", "limit of 50 million lines", Import, () => Repeated(Links, "A\n", 60 * Million)),
        new("table columns", "limit of 16,384 cells", Import, () => Repeated(Links, ",", 20 * Million)),
        new("table steps", "limit of 200,000 steps", Import, () =>
            Numbered("from,to,step\n", i => $"A,B,{i}\n", 200_001)
        ),
        new("table steps x links", "steps times arcs", Import, () =>
            Numbered("from,to,step,id\n", i => $"A,B,{i},{i}\n", 20_000)
        ),
        new("table steps x demands", "steps times commodities", "import --network LINKS --demands FILE -o OUT", () =>
            Numbered("id,from,to,demand,step\n", i => $"{i},A,B,1,{i}\n", 20_000)
        ),
        new("REPETITA steps x arcs", "steps times arcs", Import + " --steps 200000", () =>
            Repeated("NODES 2\nA 0 0\nB 0 0\nEDGES 2000\n", "e 0 1 1 1 1\n", 2000)
        ),
        new("table links", Arcs, Import, () => Repeated(Links, "Bern,Basel,10\n", 40 * Million)),
        new("table nodes", Nodes, Import, () => Numbered("from,to\n", i => $"a{i},b{i}\n", Million + 1)),
        new("table links of a step", Arcs, Import, () => Repeated("from,to,step\n", "A,B,1\n", 5 * Million)),
        new("table name", "limit of 10,000 characters", Import, () => Repeated(Links, "x", 200 * Million, ",B,1")),
        new("table demands", Commodities, Traffic, () => Repeated("from,to,demand\n", "A,B,1\n", 40 * Million)),
        new("table ids", Commodities, Traffic, () =>
            Numbered("id,from,to,bw,t\n", i => $"{i},A,B,1,1\n", 2 * Million + 1)
        ),
        new("table routes", Commodities, "import --network LINKS --gravity --routes FILE -o OUT", () =>
            Repeated("id,path\n", "x,A > B\n", 30 * Million)
        ),
        new("stations", Nodes, "generate constellation --stations FILE -o OUT", () =>
            Repeated("name,lat,lon\n", "A,1,2\n", 9 * Million)
        ),
        new("two-line elements", Satellites, Orbits, () => Repeated("", OrbitSamples.TwoLine + "\n", Million)),
        new("OMM table", Satellites, Orbits, () => Repeated("", OrbitSamples.Table + "\n", Million)),
        new("OMM JSON", Satellites, Orbits, () => Repeated("[", "{\"MEAN_ANOMALY\":1},", 9 * Million)),
        new("OMM XML", Satellites, Orbits, () =>
            Repeated("<ndm>", "<omm><MEAN_ANOMALY>1</MEAN_ANOMALY></omm>", 5 * Million)
        ),
        new("GML nodes", Nodes, Import, () => Repeated("graph [\n", "node [ id 1 label \"A\" ]\n", 9 * Million)),
        new("GML edges", Arcs, Import, () => Repeated("graph [\n", "edge [ source 1 target 2 ]\n", 9 * Million)),
        new("GML attributes", "limit of 16,384 attributes", Import, () =>
            Repeated("graph [ node [ ", "a 1 ", 40 * Million)
        ),
        new("GraphML nodes", Nodes, Import, () => Repeated("<graphml><graph>", "<node id='a'/>", 9 * Million)),
        new("GraphML edges", Arcs, Import, () =>
            Repeated("<graphml><graph>", "<edge source='a' target='b'/>", 9 * Million)
        ),
        new("node-link nodes", Nodes, Import, () => Repeated("{\"nodes\":[", "{\"id\":1,\"x\":NaN},", 9 * Million)),
        new("node-link links", Arcs, Import, () =>
            Repeated("{\"links\":[", "{\"source\":1,\"target\":2},", 9 * Million)
        ),
        new("node-link demands", Commodities, Import, () =>
            Repeated("{\"graph\":{\"demands\":{\"0\":{", "\"1\":2,", 9 * Million)
        ),
        new("NetJSON links", Arcs, Import, () =>
            Repeated("{\"collection\":[{\"links\":[", "{\"source\":1,\"target\":2},", 9 * Million)
        ),
        new("nested DOT", Deep, Import, () => Repeated("graph ", "{", Million)),
        new("DOT edges", Arcs, Import, () => Repeated("digraph {", "a -> b;", 9 * Million)),
        new("DOT nodes", Nodes, Import, () => Numbered("digraph {", i => $"{i};", 2 * Million + 1)),
        new("DOT subgraphs", Arcs, Import, () =>
            Numbered("digraph {{", i => i == 3000 ? "} -> {" : $"{i} ", 6000, "}}")
        ),
        new("ION commands", "limit of 4,000,000 commands", Import + " --step-seconds 1", () =>
            Repeated("", "a contact +0 +1 1 2 1\n", 9 * Million)
        ),
        new("contacts", "limit of 4,000,000 contacts", Import + " --step-seconds 1", () =>
            Repeated("from,to,start,end\n", "A,B,0,1\n", 20 * Million)
        ),
        new("contact steps x links", "steps times arcs", Import + " --step-seconds 1", () =>
            Numbered("from,to,start,end\n", i => $"A,{i},0,200000\n", 2000)
        ),
        new("matrix lines", "limit of 200,000 steps", Traffic, () => Repeated("", "0 1 1 0\n", 30 * Million)),
        new("matrix cells", Commodities, Traffic, () =>
            Repeated(
                $",{string.Join(',', Enumerable.Range(0, 99).Select(i => $"n{i}"))}\n",
                "A" + string.Concat(Enumerable.Repeat(",1", 99)) + "\n",
                90_000
            )
        ),
        new("step columns x demands", "steps times commodities", Traffic, () =>
            Repeated($"from,to,{string.Join(',', Enumerable.Range(1, 1000))}\n", "A,B,1\n", Million)
        ),
        new("workbook", Expands, Import, WorkbookBomb),
        new("sheet cells", "limit of 200,000,000 cells", Import, () =>
            Workbooks.Of(("Links", "<sheetData><row r='1000000'><c r='XFD1000000'><v>1</v></c></row></sheetData>"))
        ),
        new("REPETITA edges", Arcs, Import, () => Repeated("NODES 0\nEDGES 9000000\n", "e 0 1 1 1 1\n", 9 * Million)),
        new("SNDlib links", Arcs, Import, () => Repeated("LINKS (\n", "L ( a b ) 1 0 0 0 ( )\n", 9 * Million)),
        new("SNDlib XML demands", Commodities, Traffic, () =>
            Repeated("<network>", "<demand id='d'></demand>", 9 * Million)
        ),
        new("pickled list", "limit of 2,000,000", Solve, () =>
            Repeated("\u0080\u0002]", "K\u0001K\u0002K\u0003\u0087a", 40 * Million)
        ),
        new("pickled steps", "limit of 200,000 steps", Solve, () => Repeated("\u0080\u0002]", "]}a]\u0086a", Million)),
        new("pickled memo", "damaged", Solve, () => Repeated("\u0080\u0004]", "\u0094", 200 * Million)),
        new("gravity pairs", "lower --pairs or --steps", Import + " --undirected --gravity", () =>
            Numbered("from,to\n", i => $"hub,{i}\n", 20_000)
        ),
        new("grid steps x arcs", "steps times arcs", "generate grid --side 100 --steps 200000 -o OUT"),
        new(
            "grid commodities",
            "limit is 2,000,000 commodities",
            "generate grid --side 100 --capacity 1000000000 --max-demand 1 -o OUT"
        ),
        new("shell steps x nodes", "steps times nodes", "generate constellation --steps 200000 --commodities 1 -o OUT"),
        new("shell steps x arcs", "steps times arcs", "generate constellation --steps 15000 --commodities 1 -o OUT"),
        new(
            "shell steps x commodities",
            "steps times commodities",
            "generate constellation --steps 1000 --commodities 1000000 -o OUT"
        ),
        new(
            "shell arcs",
            "limit is 4,000,000 arcs",
            "generate constellation --altitude 100000 --mask 0 --random-stations 100000 -o OUT"
        ),
    ];

    /// <summary>Writes the files, and returns the arguments.</summary>
    public string[] Prepare(ScratchFolder folder) =>
        [
            .. Command
                .Split(' ')
                .Select(word =>
                    word switch
                    {
                        "FILE" => folder.Write("input", Content!()),
                        "FILE.lp" => folder.Write("input.lp", Content!()),
                        "LINKS" => folder.Write("links.csv", Links),
                        "OUT" => folder.PathOf("output"),
                        _ => word,
                    }
                ),
        ];

    /// <summary>Gzip members may follow each other, so a large text is packed from one block.</summary>
    public static byte[] Repeated(string head, string unit = " ", int times = 0, string tail = "")
    {
        const int PerBlock = 100_000;
        byte[] block = Packed(string.Concat(Enumerable.Repeat(unit, PerBlock)));
        return
        [
            .. Packed(head + string.Concat(Enumerable.Repeat(unit, times % PerBlock))),
            .. Enumerable.Repeat(block, times / PerBlock).SelectMany(bytes => bytes),
            .. Packed(tail),
        ];
    }

    private static byte[] Packed(string text) => FuzzTarget.Gzipped(Encoding.Latin1.GetBytes(text));

    private static byte[] Bomb() => Repeated("", new string(' ', 100), 11 * Million);

    private static byte[] WorkbookBomb()
    {
        var block = new byte[1 << 20];
        return Workbooks.Zipped([
            ("xl/workbook.xml", part => Enumerable.Range(0, 1025).ToList().ForEach(_ => part.Write(block))),
        ]);
    }

    private static byte[] Numbered(string head, Func<int, string> item, int count, string tail = "") =>
        Packed(head + string.Concat(Enumerable.Range(0, count).Select(item)) + tail);

    /// <summary>
    /// 200 nodes that share one dict of 200 neighbours, in a step that is repeated at two bytes a time.
    /// </summary>
    private static byte[] PickleOfOneStepRepeated() =>
        Repeated(
            $"\u0080\u0002](](}}q\u0001({string.Concat(Enumerable.Range(0, 200).Select(node => $"K{(char)node}K\u0001"))}u{string.Concat(Enumerable.Repeat("h\u0001", 199))}e]\u0086q\u0002",
            "h\u0002",
            100_000,
            "e]\u0086."
        );
}
