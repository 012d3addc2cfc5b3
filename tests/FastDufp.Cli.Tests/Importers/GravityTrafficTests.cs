using FastDufp.Model;

namespace FastDufp.Cli.Tests.Importers;

public sealed class GravityTrafficTests : ImportFixture
{
    private const string Ring = "A,B,10\nB,C,40\nC,D,10\nD,E,20\nE,A,10\nX,Y,10\n";

    [Theory]
    [InlineData("--undirected")]
    [InlineData("--duplex")]
    public void The_load_is_that_of_the_busiest_arc_on_shortest_routes(string direction)
    {
        Instance instance = Import(Ring, direction, "--gravity", "--steps", "48", "--load", "1.3", "--shortest-routes");
        double Share(int arc, int step) =>
            instance.Flows.Where(commodity => commodity.InitialArcs.Contains(arc)).Sum(commodity => commodity.Demand[step]) / instance.Topology.Arcs[arc].Capacity[step];

        Assert.Equal((5 * 4) + 2, instance.CommodityCount);
        Assert.Equal(1.3, Enumerable.Range(0, instance.ArcCount).Max(arc => Enumerable.Range(0, 48).Max(step => Share(arc, step))), 1e-3);
    }

    [Fact]
    public void Evenings_are_busier_than_mornings_every_day()
    {
        Instance instance = Import(Ring, "--undirected", "--gravity", "--steps", "48", "--step-minutes", "60");
        double Total(int hour) => instance.Flows.Sum(commodity => commodity.Demand[hour]);

        Assert.All(new[] { 0, 24 }, day => Assert.InRange(Total(day + 20) / Total(day + 8), 2, 4));
    }

    [Fact]
    public void The_seed_decides_the_traffic()
    {
        string[] Traffic(string seed) => Demands(Import(Ring, "--gravity", "--pairs", "6", "--seed", seed));

        Assert.Equal(6, Traffic("1").Length);
        Assert.Equal(Traffic("1"), Traffic("1"));
        Assert.NotEqual(Traffic("1"), Traffic("2"));
    }

    [Fact]
    public void A_pair_pauses_while_it_has_no_path()
    {
        Commodity across = Import("step,from,to,capacity\n1,A,B,1\n1,B,C,1\n2,A,B,1\n", "--gravity").Flows.Single(commodity => commodity.Id == "A->C");
        Assert.Equal((true, false), (across.IsActive(0), across.IsActive(1)));
    }

    [Fact]
    public void A_junction_has_no_traffic_of_its_own() => Assert.Equal(
        ["1->3", "3->1"],
        Import("graph [ node [ id 1 ] node [ id 2 hyperedge 1 ] node [ id 3 ] edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]", "--capacity", "1", "--gravity")
            .Flows.Select(commodity => commodity.Id));
}
