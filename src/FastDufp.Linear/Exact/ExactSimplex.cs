namespace FastDufp.Linear.Exact;

/// <summary>
/// The primal simplex in fractions, with no tolerance anywhere. While the basis is infeasible it minimises the sum of
/// the violations. Run it within <see cref="SolveLimit.UnlessReached"/>, which is how it stops early.
/// </summary>
internal sealed class ExactSimplex
{
    private const int StallsBeforeBland = 20;
    private const int UpdatesBeforeRefactor = 20;

    private readonly ExactProblem problem;
    private readonly SolveLimit limit;
    private readonly ExactFactor factor;
    private readonly int[] basic;
    private int updates;

    /// <summary>Starts from a basis, which it mends if need be, or with null from that of the logicals.</summary>
    public ExactSimplex(ExactProblem problem, LpBasis? start, SolveLimit limit)
    {
        (this.problem, this.limit) = (problem, limit);
        factor = new ExactFactor(problem.RowCount, limit);
        basic = new int[problem.RowCount];
        Values = new Rational[problem.VariableCount];
        IsBasic = new bool[problem.VariableCount];
        for (int variable = 0; start is not null && variable < problem.VariableCount; variable++)
        {
            int row = variable - problem.ColumnCount;
            Place(variable, row < 0 ? start.Columns[variable] : start.Rows[row], mirrored: row >= 0);
        }

        Refactor();
    }

    public Rational[] Values { get; }

    public bool[] IsBasic { get; }

    /// <summary>The rows' duals when optimal, and the multipliers that prove it when infeasible.</summary>
    public Rational[] Duals { get; private set; } = [];

    /// <summary>When unbounded, the direction of each variable.</summary>
    public Rational[] Direction { get; private set; } = [];

    public long Iterations { get; private set; }

    /// <summary>Carries on from the last basis, under the problem's bounds and costs as they are now.</summary>
    public LinearStatus Solve()
    {
        if (HasCrossedBounds())
        {
            Duals = [];
            return LinearStatus.Infeasible;
        }

        ComputeValues();
        for (int stalls = 0; ; Iterations++)
        {
            bool isFeasible = ComputeDuals();
            (int entering, int sign) = ChooseEntering(isFeasible, firstWillDo: stalls > StallsBeforeBland);
            if (entering < 0)
            {
                return isFeasible ? LinearStatus.Optimal : LinearStatus.Infeasible;
            }

            Rational[] column = factor.Solve(problem.Columns[entering]);
            if (ChooseStep(entering, sign, column, out int position) is not { } step)
            {
                Direction = new Rational[problem.VariableCount];
                Move(Direction, entering, sign, column);
                return LinearStatus.Unbounded;
            }

            stalls = step.IsZero ? stalls + 1 : 0;
            Move(Values, entering, sign * step, column);
            if (position >= 0)
            {
                Pivot(entering, position, column);
            }
        }
    }

    // A variable starts near zero instead of at a distant bound, and goes there only if that pays.
    // So the solution fits in doubles whenever it can.
    private void Place(int variable, BasisStatus status, bool mirrored)
    {
        const int Distant = 100_000_000;
        IsBasic[variable] = status == BasisStatus.Basic;
        bool atUpper = (status == BasisStatus.AtUpper) != mirrored;
        Rational? bound = atUpper ? problem.Upper[variable] : problem.Lower[variable];
        Values[variable] = status != BasisStatus.Free && bound is { } near && near.Size < Distant ? near : 0;
    }

    private bool HasCrossedBounds() =>
        Enumerable.Range(0, problem.VariableCount).Any(variable => problem.Lower[variable] > problem.Upper[variable]);

    private void Refactor()
    {
        List<int> wanted = [.. Enumerable.Range(0, problem.ColumnCount).Where(column => IsBasic[column])];
        bool[] isOpen = [.. IsBasic.Skip(problem.ColumnCount).Select(isBasic => !isBasic)];
        int[] taken = factor.Build(wanted.ConvertAll(column => problem.Columns[column]), isOpen);
        Array.Clear(IsBasic);
        for (int row = 0; row < basic.Length; row++)
        {
            basic[row] = taken[row] < 0 ? problem.ColumnCount + row : wanted[taken[row]];
            IsBasic[basic[row]] = true;
        }

        updates = 0;
    }

    private void ComputeValues()
    {
        var rest = new Rational[problem.RowCount];
        for (int variable = 0; variable < problem.VariableCount; variable++)
        {
            if (!IsBasic[variable] && !(Values[variable] = problem.Clamp(variable, Values[variable])).IsZero)
            {
                problem.Columns[variable].AddTo(rest, -Values[variable], limit);
            }
        }

        factor.Solve(rest);
        for (int position = 0; position < basic.Length; position++)
        {
            Values[basic[position]] = rest[position];
        }
    }

    private int Violation(int variable) =>
        Values[variable] < problem.Lower[variable] ? -1
        : Values[variable] > problem.Upper[variable] ? 1
        : 0;

    // Returns whether the basis is feasible.
    private bool ComputeDuals()
    {
        int[] violations = Array.ConvertAll(basic, Violation);
        bool isFeasible = !violations.AsSpan().ContainsAnyExcept(0);
        Duals = new Rational[basic.Length];
        for (int position = 0; position < basic.Length; position++)
        {
            Duals[position] = isFeasible ? problem.Cost[basic[position]] : violations[position];
        }

        factor.SolveTransposed(Duals);
        limit.Charge(300L * problem.VariableCount);
        limit.AbandonIfReached();
        return isFeasible;
    }

    // Taking the first variable that improves, and the first that blocks, rules out cycles (Bland, 1977).
    private (int Variable, int Sign) ChooseEntering(bool isFeasible, bool firstWillDo)
    {
        (int Variable, int Sign) best = (-1, 0);
        Rational steepest = 0;
        for (int variable = 0; variable < problem.VariableCount && !(firstWillDo && best.Variable >= 0); variable++)
        {
            if (IsBasic[variable])
            {
                continue;
            }

            Rational cost = isFeasible ? problem.Cost[variable] : 0;
            Rational gain = problem.Columns[variable].Dot(Duals, limit) - cost;
            bool isHeld =
                gain.Sign > 0
                    ? Values[variable] >= problem.Upper[variable]
                    : Values[variable] <= problem.Lower[variable];
            if (!isHeld && gain.Size > steepest)
            {
                (best, steepest) = ((variable, gain.Sign), gain.Size);
            }
        }

        return best;
    }

    // How far the entering variable can move, or null for ever. The position is -1 if its own bound stops it.
    private Rational? ChooseStep(int entering, int sign, Rational[] column, out int leaving)
    {
        Rational? step = (NextBound(entering, sign) - Values[entering])?.Size;
        leaving = -1;
        for (int position = 0; position < basic.Length; position++)
        {
            int variable = basic[position];
            if (column[position].IsZero || NextBound(variable, -sign * column[position].Sign) is not { } bound)
            {
                continue;
            }

            Rational room = ((bound - Values[variable]) / column[position]).Size;
            limit.Charge(2 * room.Ticks);
            if (step is null || room < step || (room <= step && leaving >= 0 && variable < basic[leaving]))
            {
                (step, leaving) = (room, position);
            }
        }

        return step;
    }

    // The first bound that a variable meets on its way up or down.
    private Rational? NextBound(int variable, int sign)
    {
        int violation = Violation(variable);
        bool isUpper = violation == 0 ? sign > 0 : violation > 0;
        return violation == sign ? null
            : isUpper ? problem.Upper[variable]
            : problem.Lower[variable];
    }

    private void Move(Rational[] values, int entering, Rational step, Rational[] column)
    {
        values[entering] += step;
        for (int position = 0; position < basic.Length; position++)
        {
            if (!column[position].IsZero)
            {
                values[basic[position]] -= step * column[position];
                limit.Charge(2 * values[basic[position]].Ticks);
            }
        }
    }

    private void Pivot(int entering, int position, Rational[] column)
    {
        (IsBasic[basic[position]], IsBasic[entering], basic[position]) = (false, true, entering);
        factor.Replace(position, column);
        if (++updates > Math.Min(UpdatesBeforeRefactor, basic.Length))
        {
            Refactor();
        }
    }
}
