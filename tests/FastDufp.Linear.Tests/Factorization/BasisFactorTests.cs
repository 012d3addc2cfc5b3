using FastDufp.Linear.Factorization;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Tests.Factorization;

public class BasisFactorTests
{
    [Theory]
    [InlineData(1, 0)]
    [InlineData(40, 0)]
    [InlineData(40, 1)]
    [InlineData(90, 3)]
    [InlineData(25, 25)]
    public void Fresh_factors_solve_as_the_dense_inverse_does(int size, int extraEntries)
    {
        for (int seed = 0; seed < 10; seed++)
        {
            new RandomBasis(seed, size, extraEntries).Factor().AssertSolves();
        }
    }

    [Theory]
    [InlineData(8, 4)]
    [InlineData(30, 3)]
    [InlineData(70, 1)]
    public void Updated_factors_do_so_too_until_they_are_worn(int size, int extraEntries)
    {
        for (int seed = 0; seed < 3; seed++)
        {
            RandomBasis basis = new RandomBasis(seed, size, extraEntries).Factor();
            while (!basis.Factors.IsWorn(otherWork: int.MaxValue))
            {
                basis.Exchange();
                basis.AssertSolves();
            }

            Assert.Equal(100, basis.Factors.Updates);
            basis.Factor().AssertSolves();
            Assert.Equal(0, basis.Factors.Updates);
        }
    }

    [Fact]
    public void A_copy_brings_back_the_factors_of_an_earlier_basis()
    {
        RandomBasis basis = new RandomBasis(seed: 1, size: 30, extraEntries: 3).Factor();
        basis.Exchange(times: 5);
        var saved = new BasisFactor(30);
        saved.CopyFrom(basis.Factors);
        int[] savedBasic = [.. basis.Basic];

        basis.Exchange(times: 20);
        basis.Factors.CopyFrom(saved);
        savedBasic.CopyTo(basis.Basic, 0);

        basis.AssertSolves();
        basis.Exchange(times: 5);
        basis.AssertSolves();
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Each_dependent_column_gives_way_to_a_unit_column(int count)
    {
        for (int seed = 0; seed < 10; seed++)
        {
            var basis = new RandomBasis(seed, size: 30, extraEntries: 3);
            for (int k = 0; k < count; k++)
            {
                basis.Basic[k] = basis.AddSumOf(basis.Basic[10 + k], basis.Basic[20 + k]);
            }

            basis.Factor();

            Assert.Equal(count, basis.Repairs);
            basis.AssertSolves();
        }
    }

    [Fact]
    public void A_tiny_pivot_is_passed_over_though_it_would_fill_in_least()
    {
        double[][] columns =
        [
            [1e-10, 1, 0, 0],
            [1, 0.3, 0.7, 0.9],
            [0, 0.1, 1.3, 0.2],
            [0, 1.7, 0.6, 1.1],
        ];
        var matrix = new SparseLists();
        foreach (double[] column in columns)
        {
            RandomBasis.AddColumn(matrix, column);
        }

        var factors = new BasisFactor(4);
        int[] basic = new int[4];
        Assert.True(factors.Build(matrix, [0, 1, 2, 3], 4, basic, new SolveLimit()));
        var vector = new SparseVector(4);
        vector.Add(0, 1);
        factors.Solve(vector);

        double[][] inverse = DenseMatrix.InverseOf(matrix, basic);
        Assert.All(Enumerable.Range(0, 4), row => Assert.Equal(inverse[row][0], vector.Values[row], 1e-12));
    }
}
