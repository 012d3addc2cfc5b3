using System.Text.Json;

namespace FastDufp.Cli.Tests.Importers;

public sealed class ReferenceImportTests : ImportFixture
{
    [DataTheory]
    [InlineData("Abilene", 11, 14, 0, 0, 14)]
    [InlineData("Geant2012", 40, 61, 0, 3, 22)]
    [InlineData("Cogentco", 197, 245, 0, 11, 245)]
    [InlineData("Kdl", 754, 899, 0, 28, 899)]
    [InlineData("Interoute", 110, 158, 2, 14, 156)]
    [InlineData("Ntt", 47, 216, 0, 0, 216)]
    [InlineData("Rediris", 19, 32, 0, 0, 0)]
    [InlineData("Uninett2011", 69, 98, 0, 3, 5)]
    public void The_Topology_Zoo_imports_alike_from_both_formats(
        string name,
        int nodes,
        int links,
        int selfLoops,
        int withoutPosition,
        int withoutSpeed
    )
    {
        var readings = new List<string[]>();
        foreach (string format in new[] { "gml", "graphml" })
        {
            JsonElement summary = Run(
                    ReferenceData.PathOf("networks", "topology-zoo", $"{name}.{format}"),
                    "--default-capacity",
                    "7",
                    "--json"
                )
                .AssertDone()
                .Json;
            Instance instance = Instance.Load(Output);
            Assert.Equal(
                (nodes, links - selfLoops, selfLoops),
                (instance.NodeCount, instance.ArcCount, summary.GetProperty("selfLoops").GetInt32())
            );
            Assert.Equal(nodes - withoutPosition, instance.Nodes.Sum(node => node.Positions.Count));
            Assert.Equal(withoutSpeed, instance.Arcs.Count(arc => arc.Capacity[1] == 7));
            Assert.False(instance.Directed);
            readings.Add([.. Arcs(instance).Order()]);
        }

        Assert.Equal(readings[0], readings[1]);
    }

    [DataTheory]
    [InlineData("node-link/Abilene.json", null, 11, 14, 0)]
    [InlineData("node-link/Geant2012.json", null, 37, 58, 0)]
    [InlineData("repetita/Abilene.graph", "repetita/Abilene.0000.demands", 11, 28, 110)]
    [InlineData("repetita/Geant2012.graph", "repetita/Geant2012.0000.demands", 40, 122, 1560)]
    public void Other_networks_import_with_their_counts(
        string network,
        string? demands,
        int nodes,
        int arcs,
        int commodities
    )
    {
        Run(
                ReferenceData.PathOf("networks", network),
                demands is null ? ["--capacity", "1"] : ["--demands", ReferenceData.PathOf("networks", demands)]
            )
            .AssertDone();
        Instance instance = Instance.Load(Output);
        Assert.Equal(
            (nodes, nodes, arcs, commodities),
            (
                instance.NodeCount,
                instance.Nodes.Sum(node => node.Positions.Count),
                instance.ArcCount,
                instance.CommodityCount
            )
        );
    }

    [DataTheory]
    [InlineData(100)]
    [InlineData(1000)]
    public void Every_city_of_a_list_becomes_a_ground_station(int cities)
    {
        string list = ReferenceData.PathOf(
            "networks",
            "ground-stations",
            $"ground_stations_cities_sorted_by_estimated_2025_pop_top_{cities}.basic.txt"
        );
        CliRun
            .Of([
                "generate",
                "constellation",
                "--stations",
                list,
                "-o",
                Output,
                .. "--planes 12 --per-plane 12 --altitude 3000 --mask 5 --steps 1 --commodities 1".Split(' '),
            ])
            .AssertDone();
        Assert.Equal(cities, Instance.Load(Output).Nodes.Count(node => node.IsTerminal));
    }

    [DataFact]
    public void Tables_as_saved_give_the_clean_instance_and_its_known_optimum()
    {
        string links = ReferenceData.PathOf("tables", "links.csv");
        Run(links, "--demands", ReferenceData.PathOf("tables", "demands.csv")).AssertDone();
        string clean = File.ReadAllText(Output);
        Assert.Equal(["backup 3.25 4.5 4.5", "video 6.5 8 9.5", "voice 0.5 - 0.75"], Demands(Instance.Load(Output)));
        Assert.Equal(
            1.1025,
            Solver.Solve(Instance.Load(Output), new SolveOptions { WorkLimit = 200, Threads = 1 }).Objective,
            1e-9
        );

        string[] saved = Directory.GetFiles(ReferenceData.PathOf("tables", "as-saved"));
        Assert.Equal(3, saved.Length);
        Assert.All(saved, demands =>
        {
            Run(links, "--demands", demands).AssertDone();
            Assert.Equal(clean, File.ReadAllText(Output));
        });
    }

    [DataTheory]
    [InlineData("network.txt")]
    [InlineData("network.xml")]
    public void Both_layouts_of_SNDlib_say_the_same(string name)
    {
        string path = ReferenceData.PathOf("tables", "sndlib-layout", name);
        Run(path).AssertRefused("Middle - East", "--default-capacity");
        Run(path, "--default-capacity", "7").AssertDone();
        Instance instance = Instance.Load(Output);
        Assert.Equal(["West>Middle 100", "Middle>East 7", "Middle>East 80"], Arcs(instance));
        Assert.Equal(["West_East 65.5"], Demands(instance));
    }
}
