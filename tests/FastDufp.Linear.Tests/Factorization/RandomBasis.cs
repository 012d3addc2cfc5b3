using FastDufp.Linear.Factorization;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Tests.Factorization;

/// <summary>A seeded sparse basis with its factors, into which new columns can be exchanged.</summary>
internal sealed class RandomBasis
{
    private readonly SparseLists matrix = new();
    private readonly Random random;
    private readonly int size;
    private readonly int extraEntries;

    public RandomBasis(int seed, int size, int extraEntries)
    {
        (random, this.size, this.extraEntries) = (new Random(seed), size, extraEntries);
        int[] rows = [.. Enumerable.Range(0, size)];
        random.Shuffle(rows);
        Basic = Array.ConvertAll(rows, AddRandomColumn);
        Factors = new BasisFactor(size);
    }

    public BasisFactor Factors { get; }

    public int[] Basic { get; }

    /// <summary>How many positions were given a unit column.</summary>
    public int Repairs { get; private set; }

    public static int AddColumn(SparseLists matrix, double[] dense)
    {
        int column = matrix.AddList(dense.Length);
        foreach ((int row, double value) in dense.Index().Where(entry => entry.Item != 0))
        {
            matrix.Append(column, row, value);
        }

        return column;
    }

    public int AddSumOf(int first, int second) =>
        AddColumn(matrix, [.. Dense(first).Zip(Dense(second), (a, b) => a + b)]);

    public RandomBasis Factor()
    {
        Assert.True(Factors.Build(matrix, [.. Basic], size, Basic, new SolveLimit()));
        foreach (int position in Enumerable.Range(0, size).Where(position => Basic[position] < 0))
        {
            Basic[position] = matrix.AddList(1);
            matrix.Append(Basic[position], position, 1);
            Repairs++;
        }

        return this;
    }

    public void Exchange(int times = 1)
    {
        for (int time = 0; time < times; time++)
        {
            int entering = AddRandomColumn(random.Next(size));
            SparseVector column = new(size),
                row = new(size);
            column.Add(matrix, entering, 1);
            Factors.Solve(column, entering: true);
            int position = Enumerable.Range(0, size).MaxBy(place => Math.Abs(column.Values[place]));
            row.Add(position, 1);
            Factors.SolveTransposed(row, leaving: true);
            Factors.Update(position, column.Values[position]);
            Basic[position] = entering;
        }
    }

    /// <summary>
    /// Solves both ways, by the sparse kernel and by the dense one, which a vector's usual density chooses.
    /// </summary>
    public void AssertSolves()
    {
        double[][] inverse = DenseMatrix.InverseOf(matrix, Basic);
        foreach (double density in (double[])[0, 1])
        {
            AssertSolves(inverse, density, vector => Factors.Solve(vector));
            AssertSolves(DenseMatrix.Transposed(inverse), density, vector => Factors.SolveTransposed(vector));
        }
    }

    private void AssertSolves(double[][] inverse, double density, Action<SparseVector> solve)
    {
        var vector = new SparseVector(size) { UsualDensity = density };
        for (int k = 0; k < 2 + (density * size); k++)
        {
            vector.Add(random.Next(size), 1 + random.NextDouble());
        }

        double[] expected = DenseMatrix.Times(inverse, vector.Values[..size]);
        solve(vector);

        Assert.All(Enumerable.Range(0, size), row => DenseMatrix.AssertClose(expected[row], vector.Values[row]));
        Assert.Equal(
            Enumerable.Range(0, size).Where(row => vector.Values[row] != 0),
            vector.Nonzeros.ToArray().Order()
        );
    }

    // The main entry is not always the largest, so the elimination has to choose.
    private int AddRandomColumn(int mainRow)
    {
        double[] dense = new double[size];
        for (int k = 0; k < extraEntries; k++)
        {
            dense[random.Next(size)] = (4 * random.NextDouble()) - 2;
        }

        dense[mainRow] = 1 + random.NextDouble();
        return AddColumn(matrix, dense);
    }

    private double[] Dense(int column) => DenseMatrix.ColumnOf(matrix, column, size);
}
