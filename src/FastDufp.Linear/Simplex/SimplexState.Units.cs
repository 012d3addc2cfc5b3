using System.Runtime.CompilerServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Simplex;

// Everything that crosses between the problem's units and the scaled ones.
internal sealed partial class SimplexState
{
    /// <summary>A variable's true value is its scaled value times this.</summary>
    public double[] Scales = [];

    private readonly double farBound;
    private double costScale = 1;
    private double constant;

    /// <summary>The true objective of the present values, once the shifts are removed.</summary>
    public double Objective => (WorkingObjective() / costScale) + constant;

    /// <summary>The true bound that the present duals prove, once the shifts are removed.</summary>
    public double Bound => (BoundOf(Dual) / costScale) + constant;

    public double ScaleObjective(double objective) => (objective - constant) * costScale;

    public double ReducedCost(int column) => Dual[column] / (Scales[column] * costScale);

    public double RowDual(int row) => 0 - ReducedCost(ColumnCount + row);

    [MethodImpl(Hot.Loop)]
    public void LoadBoundsAndCosts(SparseProblem problem)
    {
        double largest = 0,
            exponents = 0,
            count = 0;
        for (int column = 0; column < ColumnCount; column++)
        {
            SetBounds(column, problem.Lower[column], problem.Upper[column]);
            double size = Math.Abs(problem.Cost[column] * Scales[column]);
            if (size > 0)
            {
                largest = Math.Max(largest, size);
                exponents += Math.ILogB(size);
                count++;
            }
        }

        // The tolerance is absolute, so costs that are all small, or mostly huge, are brought nearer to one.
        costScale =
            count == 0
                ? 1
                : Scaling.PowerOfTwo(largest < 1 ? 1 / largest : Math.Min(1, Math.Pow(2, 10 - (exponents / count))));
        constant = problem.Constant;
        for (int column = 0; column < ColumnCount; column++)
        {
            double cost = problem.Cost[column] * Scales[column] * costScale;
            DualsAreFresh &= cost == trueCost[column];
            Cost[column] = trueCost[column] = cost;
        }

        for (int row = 0; row < RowCount; row++)
        {
            SetBounds(ColumnCount + row, -problem.RowUpper[row], -problem.RowLower[row]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetBounds(int variable, double lower, double upper)
    {
        (lower, upper) = Magnitudes.Near(lower, upper, farBound);
        double factor = Scaling.Reciprocal(Scales[variable]);
        Lower[variable] = trueLower[variable] = lower * factor;
        Upper[variable] = trueUpper[variable] = upper * factor;
    }

    public void GetValues(double[] values)
    {
        for (int column = 0; column < ColumnCount; column++)
        {
            values[column] = (Value[column] * Scales[column]) + 0.0;
        }
    }

    public void GetDuals(double[] duals)
    {
        for (int row = 0; row < RowCount; row++)
        {
            duals[row] = RowDual(row);
        }
    }

    public LpBasis GetBasis()
    {
        var basis = new LpBasis(ColumnCount, RowCount);
        for (int column = 0; column < ColumnCount; column++)
        {
            basis.ColumnStatuses[column] = StatusOf(column, mirrored: false);
        }

        for (int row = 0; row < RowCount; row++)
        {
            basis.RowStatuses[row] = StatusOf(ColumnCount + row, mirrored: true);
        }

        return basis;
    }

    public void SetBasis(LpBasis basis)
    {
        for (int variable = 0; variable < VariableCount; variable++)
        {
            bool isRow = variable >= ColumnCount;
            BasisStatus status = isRow ? basis.RowStatuses[variable - ColumnCount] : basis.ColumnStatuses[variable];
            if (status == BasisStatus.Basic)
            {
                Places[variable] = VariablePlace.Basic;
            }
            else
            {
                PlaceAtBound(variable, (status == BasisStatus.AtUpper) != isRow);
            }
        }

        IsFactored = false;
    }

    /// <summary>Keeps a scaled proof as <see cref="Ray"/>, unscaled and with a largest entry of one.</summary>
    public void SetRay(double[] ray, bool overRows)
    {
        double largest = double.Epsilon;
        for (int k = 0; k < ray.Length; k++)
        {
            ray[k] *= overRows ? 1 / Scales[ColumnCount + k] : Scales[k];
            largest = Math.Max(largest, Math.Abs(ray[k]));
        }

        for (int k = 0; k < ray.Length; k++)
        {
            ray[k] /= largest;
        }

        Ray = ray;
    }

    // A logical is minus its row's activity, so its bounds are the row's in a mirror.
    private BasisStatus StatusOf(int variable, bool mirrored) =>
        Places[variable] switch
        {
            VariablePlace.Basic => BasisStatus.Basic,
            VariablePlace.Free => BasisStatus.Free,
            VariablePlace.Fixed => (Dual[variable] < 0) != mirrored ? BasisStatus.AtUpper : BasisStatus.AtLower,
            VariablePlace place => (place == VariablePlace.AtUpper) != mirrored
                ? BasisStatus.AtUpper
                : BasisStatus.AtLower,
        };
}
