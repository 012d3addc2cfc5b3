using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Exact;

/// <summary>Plain branch and bound in fractions: slow, but right whatever the numbers.</summary>
/// <param name="problem">The problem, which is only read.</param>
/// <param name="relativeGap">A node within this share of the best objective needs no children.</param>
/// <param name="limit">The budget.</param>
/// <param name="onSolution">Gets the values and the objective of each better solution.</param>
internal sealed class ExactSearch(
    SparseProblem problem,
    double relativeGap,
    SolveLimit limit,
    Action<double[], double> onSolution
)
{
    // The deepest of equally good nodes comes first, which finds solutions when the costs give no lead.
    private readonly PriorityQueue<ExactNode, ExactNode> open = new(
        Comparer<ExactNode>.Create(
            (left, right) => left.Bound.CompareTo(right.Bound) is not 0 and int order ? order : right.Depth - left.Depth
        )
    );

    private ExactProblem exact = null!;
    private ExactSimplex? simplex;
    private Rational?[] rootLower = [];
    private Rational?[] rootUpper = [];
    private Rational? best;
    private Rational? leastSetAside;
    private bool relaxationIsUnbounded;

    public long Nodes { get; private set; }

    public long Iterations => simplex?.Iterations ?? 0;

    /// <summary>Once the search has ended, a bound on all solutions.</summary>
    public double Bound =>
        relaxationIsUnbounded && best is not null
            ? double.NegativeInfinity
            : (leastSetAside < best ? leastSetAside : best)?.ToDouble() ?? double.PositiveInfinity;

    /// <summary>Optimal, infeasible or unbounded; unknown if the limit came first.</summary>
    /// <param name="basis">A basis for the root, or null.</param>
    /// <param name="objective">The objective of a known solution, or infinity.</param>
    public LinearStatus Solve(LpBasis? basis, double objective) =>
        limit.UnlessReached(() => Explore(basis, objective)) is null ? LinearStatus.Unknown
        : best is null ? LinearStatus.Infeasible
        : relaxationIsUnbounded ? LinearStatus.Unbounded
        : LinearStatus.Optimal;

    private ExactSearch Explore(LpBasis? basis, double objective)
    {
        best = Rational.OfBound(objective);
        exact = new ExactProblem(problem, limit);
        RoundBounds();
        (rootLower, rootUpper) = ([.. exact.Lower], [.. exact.Upper]);
        simplex = new ExactSimplex(exact, basis, limit);
        Expand(null, simplex);
        while (open.TryDequeue(out ExactNode? node, out _))
        {
            if (!IsGoodEnough(node.Bound))
            {
                Expand(node, simplex);
            }
        }

        return this;
    }

    // An integer column takes multiples of one, and a row of such columns multiples of its entries' common divisor.
    private void RoundBounds()
    {
        var steps = new Rational[exact.VariableCount];
        bool[] isContinuous = new bool[exact.VariableCount];
        for (int column = 0; column < exact.ColumnCount; column++)
        {
            (steps[column], isContinuous[column]) = (1, !problem.IsInteger[column]);
            foreach ((int row, Rational entry) in exact.Columns[column].Rows.Zip(exact.Columns[column].Entries))
            {
                int logical = exact.ColumnCount + row;
                steps[logical] = Rational.CommonDivisor(steps[logical], entry);
                isContinuous[logical] |= isContinuous[column];
                limit.Charge(steps[logical].Ticks);
            }

            limit.AbandonIfReached();
        }

        for (int variable = 0; variable < steps.Length; variable++)
        {
            if (!isContinuous[variable] && steps[variable] is { IsZero: false } step)
            {
                exact.Lower[variable] = (exact.Lower[variable] / step)?.Ceiling * step;
                exact.Upper[variable] = (exact.Upper[variable] / step)?.Floor * step;
            }
        }
    }

    private bool IsGoodEnough(Rational bound)
    {
        if (best is not { } objective || bound < objective - (Rational.Of(Math.Min(relativeGap, 1e9)) * objective.Size))
        {
            return false;
        }

        leastSetAside = leastSetAside < bound ? leastSetAside : bound;
        return true;
    }

    private void Expand(ExactNode? node, ExactSimplex lp)
    {
        Nodes++;
        Enter(node);
        LinearStatus status = lp.Solve();
        if (status == LinearStatus.Unbounded)
        {
            // Then the MIP is unbounded if it has any solution at all (Meyer, 1974).
            relaxationIsUnbounded = true;
            Array.Clear(exact.Cost);
        }

        Rational bound = exact.Objective(lp.Values);
        if (status == LinearStatus.Infeasible || IsGoodEnough(bound))
        {
            return;
        }

        int column = ChooseColumn(lp.Values);
        if (column < 0)
        {
            best = bound;
            double[] values = Array.ConvertAll(lp.Values[..exact.ColumnCount], value => value.ToDouble());
            onSolution(values, relaxationIsUnbounded ? problem.Objective(values) : bound.ToDouble());
            return;
        }

        foreach (bool isUpper in (bool[])[true, false])
        {
            Rational value = isUpper ? lp.Values[column].Floor : lp.Values[column].Ceiling;
            var child = new ExactNode(node, column, isUpper, value, bound, (node?.Depth ?? 0) + 1);
            open.Enqueue(child, child);
        }
    }

    private void Enter(ExactNode? node)
    {
        rootLower.CopyTo(exact.Lower, 0);
        rootUpper.CopyTo(exact.Upper, 0);
        limit.Charge((100L * (node?.Depth ?? 0)) + (500L * exact.VariableCount));
        for (; node is not null; node = node.Parent)
        {
            (node.IsUpper ? exact.Upper : exact.Lower)[node.Column] = exact.Clamp(node.Column, node.Value);
        }
    }

    // Narrow columns come first: branching on two wide ones by turns can creep on a step at a time.
    private int ChooseColumn(Rational[] values)
    {
        int chosen = -1;
        Rational? narrowest = null;
        for (int column = 0; column < exact.ColumnCount; column++)
        {
            if (problem.IsInteger[column] && !values[column].IsWhole)
            {
                Rational? width = exact.Upper[column] - exact.Lower[column];
                if (chosen < 0 || width < narrowest || (narrowest is null && width is not null))
                {
                    (chosen, narrowest) = (column, width);
                }
            }
        }

        return chosen;
    }

    private sealed record ExactNode(
        ExactNode? Parent,
        int Column,
        bool IsUpper,
        Rational Value,
        Rational Bound,
        int Depth
    );
}
