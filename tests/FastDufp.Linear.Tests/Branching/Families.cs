using FastDufp.Linear.Presolve;
using FastDufp.Linear.Searching;
using static FastDufp.Linear.Tests.RandomModels;

namespace FastDufp.Linear.Tests.Branching;

public enum Family
{
    FixedCharge,
    SharedCapacity,
    LotSizing,
    BinPacking,
    Colouring,
    StableSet,
    MixedKnapsacks,
    Equations,
}

/// <summary>Seeded models of the kinds that cuts, nogoods and symmetry are meant for. All are minimised.</summary>
internal static class Families
{
    public static LinearModel Of(Family family, int seed, int size)
    {
        var random = new Random(seed);
        var model = new LinearModel();
        Action<LinearModel, Random, int> build = family switch
        {
            Family.FixedCharge => FixedCharge,
            Family.SharedCapacity => SharedCapacity,
            Family.LotSizing => LotSizing,
            Family.BinPacking => BinPacking,
            Family.Colouring => Colouring,
            Family.StableSet => StableSet,
            Family.MixedKnapsacks => MixedKnapsacks,
            _ => Equations,
        };
        build(model, random, size);
        return model;
    }

    /// <summary>A search of the model as it is, without presolve.</summary>
    public static Search SearchOf(LinearModel model)
    {
        var limit = new SolveLimit();
        var run = new MipState(model, model.Problem, new MipOptions { RelativeGap = 0 }, limit);
        return new(run, new Lineage(new Presolver(model.Problem, true, limit, _ => { }), null), limit, 0);
    }

    private static int Binary(LinearModel model, double cost) => model.AddColumn(cost, 0, 1, isInteger: true);

    private static double[] Ones(int count) => [.. Enumerable.Repeat(1.0, count)];

    // A ring keeps the network connected.
    private static IEnumerable<(int Tail, int Head)> Arcs(Random random, int nodes) =>
        Enumerable
            .Range(0, 2 * nodes)
            .Select(arc => (arc % nodes, (arc + (arc < nodes ? 1 : random.Next(2, nodes))) % nodes));

    private static void FixedCharge(LinearModel model, Random random, int nodes)
    {
        double[] demands = [.. Enumerable.Range(0, nodes).Select(_ => random.Next(-1, 5) * 0.5)];
        demands[0] -= demands.Sum();
        foreach (double demand in demands)
        {
            model.AddRow(demand, random.Next(5) == 0 ? Infinity : demand);
        }

        foreach ((int tail, int head) in Arcs(random, nodes))
        {
            int flow = model.AddColumn(random.Next(3), 0, Infinity, [tail, head], [-1, 1], random.Next(8) == 0);
            if (random.Next(6) > 0)
            {
                double capacity = random.Next(4) == 0 ? random.Next(2, 6) : 3 * nodes;
                model.AddRow(-Infinity, 0, [flow, Binary(model, random.Next(3, 20))], [1, -capacity]);
            }
        }
    }

    private static void SharedCapacity(LinearModel model, Random random, int nodes)
    {
        for (int commodity = 0; commodity < 2; commodity++)
        {
            int sink = (commodity + random.Next(1, nodes)) % nodes,
                amount = random.Next(2, 12);
            for (int node = 0; node < nodes; node++)
            {
                double demand = amount * ((node == sink ? 1 : 0) - (node == commodity ? 1 : 0));
                model.AddRow(demand, demand);
            }
        }

        foreach ((int tail, int head) in Arcs(random, nodes))
        {
            int first = model.AddColumn(0.1, 0, Infinity, [tail, head], [-1, 1]),
                second = model.AddColumn(0.1, 0, Infinity, [nodes + tail, nodes + head], [-1, 1]),
                total = model.AddColumn(0),
                small = model.AddColumn(random.Next(2, 6), 0, 3, isInteger: true),
                large = Binary(model, random.Next(7, 14));
            model.AddRow(0, 0, [first, second, total], [1, 1, -1]);
            model.AddRow(-Infinity, 0, [total, small, large], [1, -4, -30]);
        }
    }

    private static void LotSizing(LinearModel model, Random random, int size)
    {
        for (int period = 0, stock = -1; period < 2 * size; period++)
        {
            double demand = random.Next(0, 9);
            int row = stock < 0 ? model.AddRow(demand, demand) : model.AddRow(demand, demand, [stock], [1]),
                made = model.AddColumn(random.Next(3), 0, Infinity, [row], [1]);
            stock = model.AddColumn(1, 0, Infinity, [row], [-1]);
            model.AddRow(-Infinity, 0, [made, Binary(model, random.Next(5, 30))], [1, -random.Next(9, 60)]);
        }
    }

    private static void BinPacking(LinearModel model, Random random, int items)
    {
        double[] weights = [.. Enumerable.Range(0, items).Select(_ => random.Next(2, 6) * 3.0)];
        Array.ForEach(weights, _ => model.AddRow(1, 1));
        for (int bin = 0; bin < (items + 2) / 2; bin++)
        {
            int row = model.AddRow(-Infinity, 0, [Binary(model, 1)], [-22]);
            for (int item = 0; item < items; item++)
            {
                model.AddColumn(0, 0, 1, [item, row], [1, weights[item]], isInteger: true);
            }
        }
    }

    private static void Colouring(LinearModel model, Random random, int nodes)
    {
        const int Colours = 3;
        (int Tail, int Head)[] edges = [.. Arcs(random, nodes).Where(_ => random.Next(4) > 0)];
        int[] used = [.. Enumerable.Range(0, Colours).Select(_ => Binary(model, 1))];
        int[][] has = [.. Enumerable.Range(0, nodes).Select(_ => used.Select(_ => Binary(model, 0)).ToArray())];
        Array.ForEach(has, node => model.AddRow(1, 1, node, Ones(Colours)));
        foreach ((int tail, int head) in edges)
        {
            for (int colour = 0; colour < Colours; colour++)
            {
                model.AddRow(-Infinity, 0, [has[tail][colour], has[head][colour], used[colour]], [1, 1, -1]);
            }
        }
    }

    private static void StableSet(LinearModel model, Random random, int size)
    {
        for (int node = 0; node < 2 * size; node++)
        {
            Binary(model, -random.Next(3, 6));
            for (int other = 0; other < node; other++)
            {
                if (random.Next(size) < 2)
                {
                    model.AddRow(-Infinity, 1, [node, other], [1, 1]);
                }
            }
        }
    }

    private static void MixedKnapsacks(LinearModel model, Random random, int size)
    {
        int[] rows =
        [
            .. Enumerable.Range(0, 1 + (size / 2)).Select(_ => model.AddRow(-Infinity, random.Next(5, 9) * size)),
        ];
        for (int column = 0; column < 2 * size; column++)
        {
            double[] weights = [.. rows.Select(_ => random.Next(-4, 20) + (random.Next(2) * 0.5))];
            bool isInteger = random.Next(6) > 0;
            int lower = random.Next(6) == 0 ? -1 : 0;
            model.AddColumn(
                -weights.Sum() - random.Next(10),
                lower,
                random.Next(4) == 0 ? 3 : 1,
                rows,
                weights,
                isInteger
            );
        }

        if (random.Next(2) == 0)
        {
            Array.ForEach(rows, row => model.AddColumn(random.Next(3, 9), 0, Infinity, [row], [-1]));
        }
    }

    // Rows hold at a hidden point.
    private static void Equations(LinearModel model, Random random, int size)
    {
        int[] point = [.. Enumerable.Range(0, 2 * size).Select(column => random.Next(column % 5 == 0 ? 3 : 2))];
        for (int column = 0; column < point.Length; column++)
        {
            model.AddColumn(random.Next(-5, 6), 0, column % 5 == 0 ? 2 : 1, isInteger: true);
        }

        for (int row = 0; row < size; row++)
        {
            (int[] columns, double[] values) = Entries(random, point.Length, 3.0 / size);
            double sum = columns.Zip(values, (column, value) => point[column] * value).Sum();
            model.AddRow(sum - (row % 2), sum + (row % 3), columns, values);
        }
    }
}
