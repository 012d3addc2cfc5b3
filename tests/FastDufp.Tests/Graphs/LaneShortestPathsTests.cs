using System.Numerics;
using FastDufp.Graphs;
using FastDufp.Graphs.Lanes;
using FastDufp.Tests.Oracles;

namespace FastDufp.Tests.Graphs;

public class LaneShortestPathsTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void Every_lane_of_every_width_gives_the_scalar_distances(int bits)
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var network = new Network(RandomInstances.Sized(seed, steps: 1, nodes: 3 + seed, arcs: 3 * seed).Topology);
            Assert.True(((VectorWidth)bits).Run(new Comparison<float>(network, seed)) > 0);
            Assert.True(((VectorWidth)bits).Run(new Comparison<double>(network, seed)) > 0);
        }
    }

    /// <summary>
    /// Returns how many finite distances it compared. Whole weights make sums exact, and ties common.
    /// </summary>
    private sealed class Comparison<T>(Network network, int seed) : ILanesUser<T, int>
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        public int With<TLanes>()
            where TLanes : struct, ILanes<TLanes, T>
        {
            var random = new Random(seed);
            var weights = new LaneArray<TLanes, T>(network.ArcCount);
            foreach (ref T weight in weights.Numbers)
            {
                weight = random.Next(6) == 0 ? T.PositiveInfinity : T.CreateChecked(Math.Max(0, random.Next(-10, 20)));
            }

            var trees = new LaneTrees<TLanes, T>(network, 1);
            var scalar = new ScalarDijkstra(network);
            int[] terminals =
            [
                .. Enumerable.Range(0, network.NodeCount).Where(node => network.Topology.IsTerminal[node]),
            ];
            int compared = 0;
            for (int origin = 0; origin < network.NodeCount; origin++)
            {
                trees.Kernel.Run(origin, terminals, weights.Vectors, trees.Distances.Vectors, trees.Parents.Vectors);
                for (int lane = 0; lane < TLanes.Count; lane++)
                {
                    double[] laneWeights = Lane(weights, lane),
                        distances = Lane(trees.Distances, lane),
                        parents = Lane(trees.Parents, lane);
                    scalar.Run(origin, laneWeights);
                    Assert.Equal(scalar.Distances, distances);
                    foreach (
                        int node in Enumerable
                            .Range(0, network.NodeCount)
                            .Where(node => double.IsFinite(distances[node]))
                    )
                    {
                        Assert.Equal(distances[node], LengthAlongParents(origin, node, parents, laneWeights));
                        compared++;
                    }
                }
            }

            return compared;
        }

        private static double[] Lane<TLanes>(LaneArray<TLanes, T> array, int lane)
            where TLanes : struct, ILanes<TLanes, T> =>
            [
                .. Enumerable
                    .Range(0, array.Length)
                    .Select(index => double.CreateChecked(array.Numbers[(index * TLanes.Count) + lane])),
            ];

        private double LengthAlongParents(int origin, int node, double[] parents, double[] weights)
        {
            double length = 0;
            for (int hops = 0; node != origin; hops++)
            {
                Assert.True(hops < network.NodeCount, "the parents form a cycle");
                length += weights[(int)parents[node]];
                node = network.Topology.Across((int)parents[node], node);
                Assert.False(node != origin && network.Topology.IsTerminal[node], "the path crosses a terminal");
            }

            return length;
        }
    }
}
