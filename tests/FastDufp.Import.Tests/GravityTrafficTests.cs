namespace FastDufp.Import.Tests;

public sealed class GravityTrafficTests : ImportFixture
{
    private const string Ring = "A,B,10\nB,C,40\nC,D,10\nD,E,20\nE,A,10\nX,Y,10\n";

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_load_is_that_of_the_busiest_arc_on_shortest_routes(bool isShared)
    {
        Instance instance = Import(
            Ring,
            Plain with
            {
                Undirected = isShared,
                Duplex = !isShared,
                Gravity = new() { Load = 1.3 },
                Steps = 48,
                ShortestRoutes = true,
            }
        );
        double Share(int arc, int step) =>
            instance
                .Commodities.Where(commodity => commodity.InitialArcs.Contains(arc))
                .Sum(commodity => commodity.Demand[step]!.Value) / instance.Arcs[arc].Capacity[step]!.Value;

        Assert.Equal((5 * 4) + 2, instance.CommodityCount);
        Assert.Equal(
            1.3,
            Enumerable.Range(0, instance.ArcCount).Max(arc => Enumerable.Range(1, 48).Max(step => Share(arc, step))),
            1e-3
        );
    }

    [Fact]
    public void Evenings_are_busier_than_mornings_every_day()
    {
        Instance instance = Import(
            Ring,
            Plain with
            {
                Undirected = true,
                Gravity = new() { StepMinutes = 60 },
                Steps = 48,
            }
        );
        double Total(int hour) => instance.Commodities.Sum(commodity => commodity.Demand[hour + 1]!.Value);

        Assert.All(new[] { 0, 24 }, day => Assert.InRange(Total(day + 20) / Total(day + 8), 2, 4));
    }

    [Fact]
    public void The_seed_decides_the_traffic()
    {
        string[] Traffic(int seed) =>
            Demands(
                Import(
                    Ring,
                    Plain with
                    {
                        Gravity = new() { Pairs = 6, Seed = seed },
                    }
                )
            );

        Assert.Equal(6, Traffic(1).Length);
        Assert.Equal(Traffic(1), Traffic(1));
        Assert.NotEqual(Traffic(1), Traffic(2));
    }

    [Fact]
    public void A_pair_pauses_while_it_has_no_path()
    {
        CommodityInfo across = Import(
            "step,from,to,capacity\n1,A,B,1\n1,B,C,1\n2,A,B,1\n",
            Plain with
            {
                Gravity = new(),
            }
        )
            .Commodities.Single(commodity => commodity.Id == "A->C");
        Assert.Equal((true, false), (across.IsActive(1), across.IsActive(2)));
    }

    [Fact]
    public void A_junction_has_no_traffic_of_its_own() =>
        Assert.Equal(
            ["1->3", "3->1"],
            Import(
                "graph [ node [ id 1 ] node [ id 2 hyperedge 1 ] node [ id 3 ] edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]",
                Plain with
                {
                    Capacity = 1,
                    Gravity = new(),
                }
            )
                .Commodities.Select(commodity => commodity.Id)
        );
}
