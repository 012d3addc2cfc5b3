using BenchmarkDotNet.Attributes;
using FastDufp.Graphs;
using FastDufp.Graphs.Lanes;
using FastDufp.Paths;
using FastDufp.Pricing;

namespace FastDufp.Bench.Kernels;

/// <summary>
/// The shortest-path trees of one pricing round, for every origin and interval, on one thread. Weights are made
/// beforehand for both sides.
/// </summary>
public class ShortestPathKernels
{
    private Func<double> scalar = null!,
        bits128 = null!,
        bits256 = null!,
        bits512 = null!;

    public static string[] Names => PricedProblem.Names;

    [ParamsSource(nameof(Names))]
    public string Instance { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        using var priced = new PricedProblem(Instance);
        var trees = new AllTrees(priced.Problem, priced.Prices);
        (scalar, bits128, bits256, bits512) = (
            trees.Scalar(),
            VectorWidth.Bits128.Run(trees),
            VectorWidth.Bits256.Run(trees),
            VectorWidth.Bits512.Run(trees)
        );
    }

    [Benchmark(Baseline = true)]
    public double ScalarDijkstra() => scalar();

    [Benchmark]
    public double Lanes128() => bits128();

    [Benchmark]
    public double Lanes256() => bits256();

    [Benchmark]
    public double Lanes512() => bits512();

    private sealed class AllTrees(Problem problem, double[] prices) : ILanesUser<float, Func<double>>
    {
        private readonly int[] origins = [.. LegGroup.ByOrigin(problem).Select(group => group.Origin)];

        public Func<double> Scalar()
        {
            var dijkstra = new ScalarDijkstra(problem.Network);
            double[][] weights =
            [
                .. BlockFor(lanes: 1)
                    .Intervals.Select(interval =>
                        Enumerable
                            .Range(0, problem.ArcCount)
                            .Select(arc =>
                                Enumerable
                                    .Range((arc * problem.Steps) + interval.First, interval.End - interval.First)
                                    .Sum(cell => problem.IsPresent[cell] ? prices[cell] : double.PositiveInfinity)
                            )
                            .ToArray()
                    ),
            ];
            return () =>
            {
                foreach (int origin in origins)
                {
                    foreach (double[] weight in weights)
                    {
                        dijkstra.Run(origin, weight);
                    }
                }

                return dijkstra.Distances[0];
            };
        }

        public Func<double> With<TLanes>()
            where TLanes : struct, ILanes<TLanes, float>
        {
            IntervalBlock block = BlockFor(TLanes.Count);
            var weights = new IntervalWeights<TLanes, float>(problem, block.Batches);
            var trees = new LaneTrees<TLanes, float>(problem.Network, block.Batches);
            weights.SetPrices(prices);
            for (int batch = 0; batch < block.Batches; batch++)
            {
                weights.FillShared(block, batch);
            }

            return () =>
            {
                foreach (int origin in origins)
                {
                    for (int batch = 0, start = 0; batch < block.Batches; batch++, start += problem.Network.NodeCount)
                    {
                        trees.Kernel.Run(
                            origin,
                            [],
                            weights.Shared(batch),
                            trees.Distances.Vectors[start..],
                            trees.Parents.Vectors[start..]
                        );
                    }
                }

                return trees.Distances.Numbers[0];
            };
        }

        private IntervalBlock BlockFor(int lanes) => IntervalBlock.Cover(problem, lanes, int.MaxValue)[0];
    }
}
