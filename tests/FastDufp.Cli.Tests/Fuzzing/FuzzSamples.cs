namespace FastDufp.Cli.Tests.Fuzzing;

/// <summary>The valid files that the fuzzer damages. They are small, since a million of each are read.</summary>
internal static class FuzzSamples
{
    /// <summary>For the tables that need a network and traffic, in the format that is quickest to read.</summary>
    public const string Network =
        "NODES 3\nA 0 0\nB 0 0\nC 0 0\nEDGES 3\ne 0 1 1 9 1\ne 0 1 1 5 1\ne 1 2 1 9 1\nDEMANDS 1\nd 0 2 4\n";

    /// <summary>What the gzip samples hold.</summary>
    public const string Triangle = "from,to,bw\nA,B,9\nB,C,9\nA,C,5\n";

    public static readonly string[] Instances =
    [
        """
            {"format":"dufp-instance/1","steps":2,"overflowAllowance":0,
            "arcs":[{"from":"A","to":"C","capacity":[5,null]},
            {"from":"A","to":"B","capacity":4},
            {"from":"B","to":"C","capacity":4}],
            "commodities":[{"id":"v","origin":"A","destination":"C","demand":[3,5],"initialPath":["A","C"]},
            {"origin":"A","destination":["C",null],"demand":3}]}
            """,
        """
            {"name":"x","steps":2,"directed":false,"changePenalty":[1,2],"overflowPrice":3, // note
            "overflowTiers":[{"above":1,"price":2}],"nodes":[1,2,3],"terminals":[3],
            "positions":{"1":[0,1],"2":[[0,1],[2,3]]},
            "arcs":[{"from":1,"to":2,"capacity":2},{"from":2,"to":1,"capacity":1},{"from":2,"to":3,"capacity":2},],
            "commodities":[{"origin":1,"destination":3,"demand":2,"initialPath":[1,2,3],"initialArcs":[1,2],"changePenalty":0.5}]}
            """,
        """
            {"format":"dufp-instance/2","steps":2,"stepLabels":["9:00",2],"delayPrice":0.1,"maxUtilization":0.8,
            "arcs":[{"from":1,"to":3,"capacity":[5,null],"delay":[2,null],"groups":["s"]},
            {"from":1,"to":2,"capacity":4,"delay":1},{"from":2,"to":3,"capacity":4,"delay":[1,3]}],
            "commodities":[{"origin":1,"destination":3,"demand":3,"initialPath":[1,3],"pinned":true,"maxDelay":[2,null],"maxHops":2},
            {"origin":1,"destination":3,"demand":2,"initialPath":[],"dropPenalty":[1,null],"avoidGroups":["s"]},
            {"origin":1,"destination":3,"demand":1,"avoidNodes":[2],"dropPenalty":3}]}
            """,
    ];

    /// <summary>Of the first instance.</summary>
    public static readonly string[] Solutions =
    [
        """
            {"format":"dufp-solution/1","status":"feasible","stopReason":"gap","seconds":0.1,
            "objective":4,"pathChanges":1,"excessOverflow":3,"lowerBound":1,"minimumChanges":1,
            "routes":[{"commodity":"v","segments":[{"from":1,"to":1,"nodes":["A","C"],"arcs":[0]},{"from":2,"to":2,"nodes":["A","B","C"]}]},
            {"commodity":1,"segments":[{"from":1,"to":1,"nodes":["A","C"]}]}],
            "certificate":{"bound":1,"prices":[{"arc":1,"step":2,"price":0.5}]}}
            """,
        """
            {"version":"0.1.0","solver":"auto","seed":1,"objective":0,"pathChanges":0,"excessOverflow":0,"gap":null,"overflowRatio":0,
            "changesByStep":[0,1],"overflowByStep":[0,1.5],"window":2,"overlap":1,"trace":[{"seconds":1,"objective":2,"lowerBound":null}],
            "leftOut":[{"commodity":"v","origin":"A","destination":"C","from":1,"to":2}],"routes":[]}
            """,
        """
            {"format":"dufp-solution/2","objective":1,"pathChanges":1,"excessOverflow":0,"delayCost":0,"dropCost":2,"droppedDemand":3,
            "routes":[{"commodity":"v","segments":[{"from":1,"to":2,"nodes":[]}]}]}
            """,
    ];

    public static readonly string[] Mps =
    [
        "NAME m\nOBJSENSE\n MAX\nROWS\n N z\n L a\n G b\n E c\nCOLUMNS\n M 'MARKER' 'INTORG'\n x z 2 a 3\n x c 1\n M 'MARKER' 'INTEND'\n y z 1 a 2\n w b 1 c -1\n y b 1\n"
            + "RHS\n r a 7 b 1\n r z 4\nRANGES\n r c 2\nBOUNDS\n UP s x 4\n LO s y 1\n SC s y 3\n FR s w\nENDATA\n",
        "* fixed\nOBJNAME z\nROWS\n N  z\n G  my row\nCOLUMNS\n    my x      z         1              my row    2\n    y         my row    1\n"
            + "RHS\n              my row    3\nBOUNDS\n BV           y\n MI           my x\nENDATA\n",
        "*SENSE:Maximize\nROWS\n N z\n L a $ room\nUSERCUTS\n G c\nCOLUMNS\n $x z 1e-9 a 1e9\n * note\n y z 1 c 1\n"
            + "RHS r\n *R* a 4\nBOUNDS\n LO b y 2.5\n SI b y 9\n FX b spare 0\n LO b $x -1e20\nSOS\nENDATA\n",
    ];

    public static readonly string[] LpText =
    [
        "\\ plan\nMaximize\n z: 2 x + y[a-1] - 4\nSubject To\n a: 3x + 2 * y[a-1]\n <= 7\n -1 <= x - w <= 2.5e0\n"
            + "Bounds\n x <= 4\n -inf <= y[a-1] <= 3\n w free\nGenerals\n x\nBinaries\n b\nSOS\nEnd\n",
        "\\fastdufp column x a%20b\nmin\n x + bin\n\\* constant term = 2 *\\\nst\n r: x >= 1\n\\fastdufp upper-side u r\n"
            + " u: x <= 4\n e: >= -1\nlazy constraints\n 2 >= x + 1\nuser cuts\n x = 1\ngen\n bin\nend\n",
    ];

    /// <summary>Two nodes and steps 0 to 2, in protocol 2, and in protocol 4 with a NumPy number.</summary>
    public static readonly string[] Pickles =
    [
        "gAJdcQAoXXEBKH1xAksBSwpzfXEDZV1xBEsASwFLBodxBWGGcQZdcQcofXEISwFHQCUAAAAAAABzfXEJSwBKcBEBAHNlXXEKSwBLAU0sAYdxC2GGcQxdcQ0ofXEOSwFLAnN9cQ9lXXEQSwBLAUsCh3ERYYZxEmVdcRNdcRQoSwBLAWVhhnEVLg==",
        "gASVcAAAAAAAAABdlChdlCh9lEsBSwpzfZRlXZRLAEsBSwaHlGGGlF2UKH2USwGMFW51bXB5LmNvcmUubXVsdGlhcnJheYwGc2NhbGFyk4wFbnVtcHmMBWR0eXBlk4wCZjiJiIdSKEsDjAE8Tk5OdGJDCAAAAAAAAARAhlJzfZRLAEpwEQEAc2VdlEsASwFNLAGHlGGGlF2UKH2USwFLAnN9lGVdlEsASwFLAoeUYYaUZV2UXZQoSwBLAWVhhpQu",
    ];

    public static readonly string[] Links =
    [
        "from,to,capacity\nA,B,10\n\"B, C\",A,1.5\n",
        "sep=;\nsrc;dst;bw (Gbps);step;id\nA;B;1,5;t1;x\nA;B;2;t2;x\n",
        "A\tB\t1\r\nB\tC\t\r\n",
        "from,to,capacityGbps,unit\nA,B,inf,\nB,C,2.5 MB/s,\nA,C,10,kbps\n",
    ];

    public static readonly string[] Demands =
    [
        "id,origin,destination,demand\nv,A,C,1.5\n,B,C,2\nTotal,,,3\n",
        "time;from;to;mbps\n2026-03-30 23:30;A;C;1,5\n31.03.2026 00:30;A;B;2\n",
        "day,hour,src,dst,load\n1/2/26,3,A,C,1\n1/2/26,4,A,C,2\n",
        "date,time,from,to,load (GB/5min)\n2026-10-24,2355,A,C,1\n2026-10-25,5,A,C,2G\n",
        "day,slot,from,to,load\n1,2,A,C,1\n2,1,A,C,2\n",
    ];

    public static readonly string[] Matrices =
    [
        "Mbit/s,A,B,C,Total\nA,-,1.5,2,3.5\nB,0,,4,4\n",
        "C B A\n0 0 0\n1 0 0\n2 3 0\n",
        "0 1 2 0 0 4 0 0 0\n0 2 4 0 0 0 0 0 0\n",
        "09:00;0;1,5;2;0;0;4;0;0;0\n",
        "id,date,from,to,08:00 (Gbit/s),09:00 (Mbit/s)\nv,2026-03-30,A,C,1,\nw,2026-03-31,A,B,2,0\n",
    ];

    public static readonly string[] LinksWithRules =
    [
        "from,to,bw,delay_us,km,groups\nA,B,9,5 ms,,x;y\nB,C,9,,300,\"['x']\"\n",
        "t,from,to,bw,latency,delay unit\n1,A,B,9,5,s\n2,A,B,9,,\n",
        """{"nodes":[{"id":0,"pos":[1,2]},{"id":1,"pos":[3,4]}],"links":[{"source":0,"target":1,"bw":5,"srlg":[1,"a"]}]}""",
    ];

    public static readonly string[] DemandsWithRules =
    [
        "from,to,demand,max delay (us),max hops,avoid nodes,pinned\nA,C,1,9000,2,B,yes\nA,B,2,inf,,,\n",
        "t,from,to,demand,drop penalty,change penalty,avoid groups\n1,A,C,1,2,3,\n2,A,C,1,,0.5,\n",
    ];

    public static readonly string[] Contacts =
    [
        "from,to,start,end,rate,range\n1,2,0,60,8,900\n1,2,60,150,5,\n2,3,30,180,6,1\n",
        "src;dst;aos;los;bw\nA;B;2026-03-30 23:59;31.03.2026 00:02;1,5\n",
    ];

    public static readonly string[] Ion =
    [
        "# pass\n1 1 ''\na contact +0 +120 1 2 800\na contact +60 +180 2 1 600 0.5\na range +0 +180 1 2 1\n",
        "@ 2026/03/30-09:00:00\na contact +0 2026/03/30-09:02:00 1 2 8\n",
    ];

    public static readonly string[] Dot =
    [
        "digraph n {\nh [type=host, label=\"H\" + \"1\"];\nh:p -> {a b} [capacity=\"1Gbps\"]; // two\n}\n",
        "strict graph {\nedge [bw=2]\nunit=Mbps\nsubgraph s { a -- b -- 1.5 }\nb [label=<<i>B</i>>]\nb -- a\n}\n",
    ];

    public static readonly string[] NetJson =
    [
        """{"type":"NetworkGraph","label":"n","nodes":[{"id":"a","properties":{"location":{"lat":1,"lng":2}}},{"id":"b"}],"links":[{"source":"a","target":"b","properties":{"bw":5}}]}""",
        """{"type":"NetworkCollection","collection":[{"type":"NetworkGraph","links":[{"source":"a","target":"b"},{"source":"b","target":"a"}]}]}""",
    ];

    /// <summary>Damage to a whole workbook seldom gets past its compression, so its sheets are damaged too.</summary>
    public static readonly string[] Sheets =
    [
        Workbooks.Sheet("from|to|~0|~0.5\nA|B|1|2\n|C|1.234", "A2:A3"),
        Workbooks.Sheet("t|from|to|bw\n@46111.5|A|B|1"),
    ];

    public static readonly string[] Nodes =
    [
        "node,lon,lat,terminal\nA,1.5,2,yes\nB,,,0\n",
        "Sites\nname;x;y\n;deg;deg\nC;-1,5;2\n",
    ];

    public static readonly string[] Routes =
    [
        "id,path\nd,A > B > C\n",
        "route;arcs;last step\nA-B-C;1 2;2\nB|C;1;1\n",
        "path\nA > \"B\" > 2\n",
    ];

    public static readonly string[] Stations =
    [
        "name,lat,lon,pop\nOslo,59.9,10.7,1\nOslo,-1,200,2\n",
        "0,Lima,-12,-77,0\n1,Rome,41.9,12.5,0\n",
    ];

    public static readonly string[] Results =
    [
        "instance,solver,objective,seconds,stopReason,error\neasy-6-0,auto,3,0.5,gap,\neasy-9-0,srr,4,2,time-limit,\n",
        "instance;method;changes;minimumChanges;overflowRatio;nodes\na;x;3;2;0,5;6\nb;x;0;0;0;9\n",
    ];

    public static readonly string[] Gml =
    [
        "graph [\ndirected 1\nnode [ id 0 label \"A&amp;\" x 1 y 2.5 ]\nnode [ id 1 ]\nedge [ source 0 target 1 capacity 5 ]\n]\n",
        "Creator \"x\"\ngraph [ # zoo\nnode [ id 0 label \"A\" ]\nnode [ id 1 label \"A\" hyperedge 1 ]\nedge [ source 0 target 1 LinkSpeed \"2\" LinkSpeedUnits \"G\" ]\n]\n",
        "graph [\nnode [ id 0 graph [\nnode [ id 1 x NAN ]\nedge [ source 0 target 1 bw_gbps +INF ]\n] ]\n]\n",
    ];

    public static readonly string[] GraphMl =
    [
        """
            <graphml>
            <key id="c" for="edge" attr.name="bw"><default>2</default></key>
            <graph edgedefault="directed">
            <node id="a"><data key="g"><NodeLabel>A</NodeLabel></data></node>
            <node id="b"/>
            <edge source="a" target="b"><data key="c">5</data></edge>
            </graph></graphml>
            """,
    ];

    public static readonly string[] NodeLink =
    [
        """{"directed":true,"graph":{"name":"n","demands":{"0":{"1":2}}},"nodes":[{"id":0,"pos":[1,2]},{"name":"B"}],"links":[{"source":0,"target":1,"capacity":5}]}""",
        """{"nodes":["a",[0,1.0]],"edges":[{"source":"a","target":[0,1],"bw":null}]}""",
        """{"nodes":[{"name":"a","x":NaN},{"name":"b"}],"links":[{"source":"a","target":{"id":"b"},"bw":Infinity}]}""",
    ];

    public static readonly string[] Repetita =
    [
        "NODES 2\nlabel x y\nA 0 1\nB b 2.5 3\n\nEDGES 1\ne 0 1 1 10 1\n\nDEMANDS 1\nd 0 1 4\n",
    ];

    public static readonly string[] SndlibText =
    [
        "?SNDlib\nMETA (\nunit = MBITPERSEC\n)\nNODES (\nA ( 1 2.5 )\nB\n)\nLINKS (\nL ( A B ) 5 0 0 0 ( 1 2 )\n)\nDEMANDS (\nD ( A B ) 1 4 UNLIMITED\n)\n",
    ];

    public static readonly string[] SndlibXml =
    [
        """
            <network><meta><unit>GBITPERSEC</unit></meta>
            <node id="A"><coordinates x="1" y="2"/></node>
            <node id="B"/>
            <link source="A" target="B"><preInstalledModule capacity="5"/></link>
            <demand id="D" source="A" target="B"><demandValue>4</demandValue></demand>
            </network>
            """,
    ];
}
