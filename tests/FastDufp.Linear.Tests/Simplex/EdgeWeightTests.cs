using FastDufp.Linear.Simplex;

namespace FastDufp.Linear.Tests.Simplex;

/// <summary>The weights are kept by recurrences. Here they are held to their definitions.</summary>
public class EdgeWeightTests
{
    private const int Seeds = 20,
        Pivots = 25;

    [Fact]
    public void A_dual_weight_stays_the_squared_length_of_its_row_of_the_inverse()
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var simplex = new SeededSimplex(seed, rows: 12, columns: 20);
            SimplexState state = simplex.State;
            var edges = new DualEdgeWeights(state);
            for (int pivot = 0; pivot < Pivots; pivot++)
            {
                simplex.Pivot(1, (entering, position) =>
                    edges.Update(simplex.Row, entering, state.Basic[position], state.Column.Values[position])
                );
                AssertDualWeights(state);
            }
        }
    }

    [Fact]
    public void Measuring_a_row_mends_its_dual_weight()
    {
        var simplex = new SeededSimplex(seed: 1, rows: 12, columns: 20);
        simplex.Pivot(Pivots);
        for (int position = 0; position < simplex.State.RowCount; position++)
        {
            simplex.SolveRow(position);
            new DualEdgeWeights(simplex.State).Measure(simplex.Row, simplex.State.Basic[position]);
        }

        AssertDualWeights(simplex.State);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(10)]
    public void A_primal_weight_stays_the_squared_length_of_its_edge_over_the_counted_variables(int earlierPivots)
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var simplex = new SeededSimplex(seed, rows: 12, columns: 20);
            simplex.Pivot(earlierPivots);
            var edges = new PrimalEdgeWeights(simplex.State);
            edges.Reset();
            HashSet<int> counted = [.. simplex.Nonbasic];

            // A weight that has been raised to the floor is no longer exact.
            HashSet<int> floored = [];
            for (int pivot = 0; pivot < Pivots; pivot++)
            {
                simplex.Pivot(1, (entering, position) => edges.Update(simplex.Row, entering, position));
                double[][] tableau = simplex.Tableau();
                floored.ExceptWith(simplex.State.Basic);
                foreach (int variable in simplex.Nonbasic.Except(floored))
                {
                    double weight = simplex
                        .State.Basic.Zip(tableau[variable])
                        .Append((First: variable, Second: 1))
                        .Where(entry => counted.Contains(entry.First))
                        .Sum(entry => entry.Second * entry.Second);
                    DenseMatrix.AssertClose(Math.Max(0.01, weight), edges.Weights[variable]);
                    if (weight < 0.01)
                    {
                        floored.Add(variable);
                    }
                }
            }
        }
    }

    private static void AssertDualWeights(SimplexState state)
    {
        double[][] inverse = DenseMatrix.InverseOf(state.Columns, state.Basic);
        foreach ((double[] row, int variable) in inverse.Zip(state.Basic))
        {
            DenseMatrix.AssertClose(DenseMatrix.Dot(row, row), state.EdgeWeights[variable]);
        }
    }
}
