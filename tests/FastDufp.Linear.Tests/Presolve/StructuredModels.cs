namespace FastDufp.Linear.Tests.Presolve;

/// <summary>Small seeded models, built from the patterns that presolve looks for.</summary>
internal sealed class StructuredModels
{
    private const double Infinity = double.PositiveInfinity;

    private readonly Random random;
    private readonly List<Column> columns = [];
    private readonly List<(double Lower, double Upper)> rows = [];

    private StructuredModels(int seed) => random = new Random(seed);

    /// <summary>Most rows hold at a hidden point, so that most models have a solution.</summary>
    public static LinearModel Of(int seed, bool integers)
    {
        var builder = new StructuredModels(seed);
        return builder.Build(integers);
    }

    private LinearModel Build(bool integers)
    {
        double binaryShare = integers ? Pick(0.3, 0.7, 1) : 0;
        for (int count = random.Next(4, 13); count > 0; count--)
        {
            columns.Add(NewColumn(random.NextDouble() < binaryShare, integers && random.Next(3) == 0));
        }

        double packingShare = integers ? Pick(0, 0.4, 0.9) : 0;
        for (int count = random.Next(2, 12); count > 0; count--)
        {
            AddRow(random.NextDouble() < packingShare);
        }

        if (integers && random.Next(3) == 0)
        {
            AddGate();
        }

        if (random.Next(4) == 0)
        {
            AddNetwork(random.Next(2, 5));
        }

        for (int count = random.Next(4); count > 0; count--)
        {
            AddLookalike(NewColumn(random.NextDouble() < binaryShare, integers && random.Next(3) == 0));
        }

        var model = new LinearModel();
        rows.ForEach(row => model.AddRow(row.Lower, row.Upper));
        foreach (Column column in columns)
        {
            model.AddColumn(
                column.Cost,
                column.Lower,
                column.Upper,
                [.. column.Entries.Keys],
                [.. column.Entries.Values],
                column.IsInteger
            );
        }

        return model;
    }

    private double Pick(params double[] choices) => choices[random.Next(choices.Length)];

    private Column NewColumn(bool isBinary, bool isInteger)
    {
        double cost = Pick(0, 0, 1, 1, 2, 3, 5, -1, -1, -2, -4);
        if (isBinary)
        {
            return new Column(cost, 0, 1, true, Pick(0, 0, 1));
        }

        double point = isInteger ? Pick(0, 1, 2, 3) : Pick(0, 0, 1, 2, 2.5);
        return isInteger
            ? new Column(cost, Pick(0, 0, -2), point + Pick(0, 1, 4), true, point)
            : new Column(
                cost,
                Pick(0, 0, 0, -1, -Infinity),
                point + Pick(0, 1, 3, 10, Infinity, Infinity),
                false,
                point
            );
    }

    private void AddRow(bool isPacking)
    {
        Column[] chosen = [.. columns.Where(column => !isPacking || column is { IsInteger: true, Lower: 0, Upper: 1 })];
        random.Shuffle(chosen);
        int row = rows.Count,
            copied = row > 0 && random.Next(5) == 0 ? random.Next(row) : -1;
        double scale = Pick(1, 1, 1, -1, 2, 0.5),
            least = 0;
        foreach (Column column in columns.Where(column => column.Entries.ContainsKey(copied)))
        {
            column.Entries[row] = scale * column.Entries[copied];
        }

        foreach (Column column in chosen.Take(copied >= 0 ? random.Next(3) : (int)Pick(2, 2, 2, 3, 3, 4, 6)))
        {
            column.Entries[row] = isPacking ? Pick(1, 1, 1, 1, -1) : scale * Pick(1, 1, 1, -1, -1, 2, -2, 3, 4, -8);
            least += Math.Min(0, column.Entries[row]);
        }

        double sum = Sum(row);
        double upper = isPacking ? Math.Max(sum, least + 1) : sum + Pick(0, 0, 0.5, 1, 2, 4);
        sum += random.Next(40) == 0 ? 1 : 0;
        rows.Add(
            random.Next(10) switch
            {
                0 or 1 => (sum, sum),
                2 when !isPacking => (sum - Pick(1, 3), upper),
                3 or 4 when !isPacking => (sum - Pick(0, 1, 2), Infinity),
                _ => (-Infinity, upper),
            }
        );
    }

    // New columns that help in other rows, but only while a binary is on. Its entry may be too small to free them all.
    private void AddGate()
    {
        int row = rows.Count;
        var gate = new Column(Pick(0, 1, 3), 0, 1, true, 1);
        gate.Entries[row] = -Pick(2, 4, 6, 100);
        columns.Add(gate);
        for (int count = random.Next(1, 4); count > 0; count--)
        {
            var follower = new Column(Pick(0, 0, -1, 1), 0, Pick(1, 2), random.Next(2) == 0, 0);
            (follower.Entries[row], follower.Entries[random.Next(row)]) = (Pick(1, 2), Pick(-1, -1, 1));
            columns.Add(follower);
        }

        rows.Add((-Infinity, Pick(0, 0, 0.5, 1)));
    }

    // Some columns become arcs. The nodes' equations add up to nothing, unless an arc loses flow or a supply is off.
    private void AddNetwork(int nodes)
    {
        int first = rows.Count;
        foreach (Column column in columns.Where(_ => random.Next(3) > 0))
        {
            int tail = random.Next(nodes);
            column.Entries[first + tail] = -1;
            column.Entries[first + ((tail + random.Next(1, nodes)) % nodes)] = random.Next(30) == 0 ? 0.5 : 1;
        }

        for (int row = first; row < first + nodes; row++)
        {
            double sum = Sum(row) + (random.Next(30) == 0 ? 1 : 0);
            rows.Add((sum, sum));
        }
    }

    private double Sum(int row) => columns.Sum(column => column.Point * column.Entries.GetValueOrDefault(row));

    // A singleton, a multiple of another column, or nearly one.
    private void AddLookalike(Column column)
    {
        Column other = columns[random.Next(columns.Count)];
        double ratio = Pick(0, 1, 1, 1, -1, 2, -0.5);
        foreach ((int row, double entry) in other.Entries.Where(_ => ratio != 0))
        {
            column.Entries[row] = ratio * entry;
        }

        if (ratio == 0 || random.Next(3) == 0)
        {
            column.Entries[random.Next(rows.Count)] = Pick(1, -1, 2);
        }

        columns.Add(random.Next(2) == 0 ? column with { Cost = ratio * other.Cost } : column);
    }

    private sealed record Column(double Cost, double Lower, double Upper, bool IsInteger, double Point)
    {
        public SortedDictionary<int, double> Entries { get; } = [];
    }
}
