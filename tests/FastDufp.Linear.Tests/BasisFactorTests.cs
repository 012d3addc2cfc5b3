using FastDufp.Linear.Factorization;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Tests;

public class BasisFactorTests
{
    private const int Size = 30;

    [Fact]
    public void Solves_agree_with_the_basis_after_each_update()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            SparseLists matrix = Matrix(random, 2 * Size);
            (BasisFactor factor, int[] basic) = Factored(matrix, [.. Enumerable.Range(0, Size)]);
            AssertInverts(factor, matrix, basic);
            for (int entering = Size; entering < 2 * Size; entering++)
            {
                SparseVector column = new(Size), row = new(Size);
                column.Add(matrix, entering, 1);
                factor.Solve(column, entering: true);
                int position = Enumerable.Range(0, Size).MaxBy(place => Math.Abs(column.Values[place]));
                row.Add(position, 1);
                factor.SolveTransposed(row, leaving: true);
                factor.Update(position, column.Values[position]);
                basic[position] = entering;
                AssertInverts(factor, matrix, basic);
            }
        }
    }

    [Fact]
    public void A_dependent_column_gives_way_to_a_unit_column()
    {
        SparseLists matrix = Matrix(new Random(1), Size - 1);
        int twin = matrix.AddList(matrix.Length(0));
        foreach ((int row, double value) in matrix.Indexes(0).ToArray().Zip(matrix.Values(0).ToArray()))
        {
            matrix.Append(twin, row, 3 * value);
        }

        (BasisFactor factor, int[] basic) = Factored(matrix, [.. Enumerable.Range(0, Size)]);
        int position = Array.IndexOf(basic, Assert.Single(basic, column => column < 0));
        matrix.Append(basic[position] = matrix.AddList(1), position, 1);
        AssertInverts(factor, matrix, basic);
    }

    // Each column's largest entry is on the diagonal, so the first square block is regular.
    private static SparseLists Matrix(Random random, int columns)
    {
        var matrix = new SparseLists();
        for (int column = 0; column < columns; column++)
        {
            matrix.Append(matrix.AddList(1), column % Size, 4);
            foreach (int step in Enumerable.Range(0, 3).Select(_ => random.Next(1, Size)).Distinct())
            {
                matrix.Append(column, (column + step) % Size, (2 * random.NextDouble()) - 1);
            }
        }

        return matrix;
    }

    private static (BasisFactor Factor, int[] Basic) Factored(SparseLists matrix, int[] candidates)
    {
        var factor = new BasisFactor(Size);
        int[] basic = new int[Size];
        Assert.True(factor.Build(matrix, candidates, candidates.Length, basic, new SolveLimit()));
        return (factor, basic);
    }

    private static void AssertInverts(BasisFactor factor, SparseLists matrix, int[] basic)
    {
        for (int position = 0; position < Size; position++)
        {
            SparseVector column = new(Size), row = new(Size);
            column.Add(matrix, basic[position], 1);
            factor.Solve(column);
            row.Add(position, 1);
            factor.SolveTransposed(row);
            for (int other = 0; other < Size; other++)
            {
                Assert.Equal(other == position ? 1 : 0, column.Values[other], 1e-9);
                Assert.Equal(other == position ? 1 : 0, matrix.Dot(basic[other], row.Values), 1e-9);
            }
        }
    }
}
