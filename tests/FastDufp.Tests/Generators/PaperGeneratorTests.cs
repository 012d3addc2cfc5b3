using System.Security.Cryptography;
using FastDufp.Generators.Paper;
using FastDufp.Model;

namespace FastDufp.Tests.Generators;

public class PaperGeneratorTests
{
    private const int Seeds = 5;

    public static TheoryData<string, int> Members =>
        new()
        {
            { "easy", 12 },
            { "easy", 42 },
            { "hard", 6 },
            { "hard", 56 },
            { "random", 12 },
            { "random", 90 },
            { "size", 1 },
            { "size", 50 },
            { "period", 30 },
        };

    [Theory]
    [MemberData(nameof(Members))]
    public void Initial_paths_fit_and_leave_no_room_from_an_origin_to_a_destination(string family, int value)
    {
        Recipe recipe = Dataset(family).RecipeOf(value);
        for (int seed = 0; seed < Seeds; seed++)
        {
            // Moves are drawn last, so without them every step is the step 0 of the instance that has them.
            Instance moving = PaperGenerator.Generate(recipe, new SeededRandom(seed)),
                still = PaperGenerator.Generate(Moving(recipe, 0), new SeededRandom(seed));
            Assert.Equal(
                moving.Flows.Select(commodity => commodity.InitialNodes),
                still.Flows.Select(commodity => commodity.InitialNodes)
            );

            double[] room = [.. still.Topology.Arcs.Select(arc => arc.Capacity[0])];
            foreach (Commodity commodity in still.Flows)
            {
                Assert.Null(
                    still.Topology.FaultOf(commodity.InitialNodes, commodity.Origin[0], commodity.Destination[0])
                );
                Assert.InRange(commodity.Demand[0], 1, recipe.Options.MaxDemand);
                Array.ForEach(commodity.InitialArcs, arc => room[arc] -= commodity.Demand[0]);
            }

            Assert.True(room.Min() >= 0);
            HashSet<int> origins = [.. still.Flows.Select(commodity => commodity.Origin[0])];
            ILookup<int, int> withRoom = still
                .Topology.Arcs.Where((_, arc) => room[arc] > 0)
                .ToLookup(arc => arc.From, arc => arc.To);
            Assert.All(origins, origin =>
                Assert.Subset(origins, Routability.Reached(origin, withRoom, origins.Contains))
            );
            Assert.Equal(still.Flows.Sum(commodity => commodity.Demand[0]) / 100, moving.StatedAllowance.Value[0]);
        }
    }

    [Theory]
    [MemberData(nameof(Members))]
    public void Every_step_is_routable_even_when_much_moves(string family, int value)
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            Instance instance = PaperGenerator.Generate(
                Moving(Dataset(family).RecipeOf(value), seed == 0 ? 0.03 : 0.5),
                new SeededRandom(seed)
            );
            HashSet<int> origins = [.. instance.Flows.Select(commodity => commodity.Origin[0])];
            for (int step = 0; step < instance.Steps; step++)
            {
                Assert.True(instance.Flows.All(Routability.At(instance, step)));
                Assert.DoesNotContain(instance.Flows, commodity => origins.Contains(commodity.Destination[step]));
                Assert.Equal(
                    instance.Topology.Arcs.Count(arc => arc.IsPresent(0)),
                    instance.Topology.Arcs.Count(arc => arc.IsPresent(step))
                );
            }
        }
    }

    [Fact]
    public void Destinations_move_to_a_neighbour_three_times_in_a_hundred()
    {
        Instance instance = Dataset("easy").Generate(56, 0, seed: 0);
        HashSet<(int, int)> arcs = [.. instance.Topology.Arcs.Select(arc => (arc.From, arc.To))];
        (int, int)[] moves =
        [
            .. instance
                .Flows.SelectMany(commodity =>
                    Enumerable
                        .Range(1, 9)
                        .Select(step => (From: commodity.Destination[step - 1], To: commodity.Destination[step]))
                )
                .Where(move => move.From != move.To),
        ];

        Assert.InRange(moves.Length / (9.0 * instance.CommodityCount), 0.025, 0.035);
        Assert.Subset(arcs, moves.ToHashSet());
    }

    // People cite a seed in place of a file, so these must hold on every machine and in every release.
    [Theory]
    [InlineData("easy", 20, "D63DA373E7ED99F3")]
    [InlineData("random", 30, "539D97E52C12ED3E")]
    public void A_seed_fixes_the_file(string family, int value, string hash)
    {
        Assert.Equal(hash, HashOf(Dataset(family).Generate(value, 0, seed: 0)));
        Assert.NotEqual(hash, HashOf(Dataset(family).Generate(value, 0, seed: 1)));
    }

    internal static string HashOf(Instance instance)
    {
        using var stream = new MemoryStream();
        instance.Save(stream);
        return Convert.ToHexString(SHA256.HashData(stream.ToArray()))[..16];
    }

    private static Recipe Moving(Recipe recipe, double chance) =>
        recipe with
        {
            Options = recipe.Options with { MoveChance = chance },
        };

    private static PaperDataset Dataset(string family) => PaperDataset.All.Single(dataset => dataset.Family == family);
}
