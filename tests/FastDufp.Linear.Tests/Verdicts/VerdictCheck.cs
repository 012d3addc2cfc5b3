namespace FastDufp.Linear.Tests.Verdicts;

internal enum Agreement
{
    /// <summary>The status is the oracle's, and so is the objective to a millionth.</summary>
    Exact,

    /// <summary>The model has computed numbers, and within their rounding a solution beats the oracle.</summary>
    WithinRounding,

    Missing,
    Wrong,
}

/// <summary>Holds the engine's answer against the oracle's. The benchmarks compile this folder too.</summary>
internal sealed record VerdictCheck(LinearStatus Truth, Agreement Agreement, string Detail)
{
    public static VerdictCheck Of(int seed, bool padded)
    {
        LinearModel model = ExtremeModels.Of(seed);
        return Of(model, Solve(padded ? ExtremeModels.Padded(ExtremeModels.Of(seed)) : model));
    }

    public static VerdictCheck Of(LinearModel model, Answer answer)
    {
        Truth truth = new Oracle(model).Solve();
        double sense = model.Maximize ? -1 : 1,
            optimum = sense * truth.Objective.Roughly();
        string detail = $"{answer.Status} at {answer.Objective}; the oracle says {truth.Status} at {optimum}";
        bool isOptimal = answer.Status == LinearStatus.Optimal;
        bool isClose = optimum == answer.Objective || LinearCheck.AreClose(optimum, answer.Objective);
        bool isBetter =
            truth.Status == LinearStatus.Infeasible
            || (truth.Status == LinearStatus.Optimal && sense * answer.Objective < sense * optimum);
        bool mayBeRounding = isOptimal ? isBetter : answer.Status == LinearStatus.Unbounded && HasRay(model);
        Agreement agreement =
            answer.Status is LinearStatus.Unknown or LinearStatus.Feasible ? Agreement.Missing
            : isOptimal && !IsSolution(model, answer.Values, 1e-6, 1e-14) ? Agreement.Wrong
            : answer.Status == truth.Status && (!isOptimal || isClose) ? Agreement.Exact
            : mayBeRounding && HasLongNumbers(model) && IsSolution(model, Clamped(model, answer), 1e-15, 1e-12)
                ? Agreement.WithinRounding
            : Agreement.Wrong;
        return new VerdictCheck(truth.Status, agreement, detail);
    }

    public static Answer Solve(LinearModel model)
    {
        var limit = new SolveLimit(work: 20_000);
        if (Enumerable.Range(0, model.ColumnCount).Any(column => model.GetColumn(column).IsInteger))
        {
            MipResult whole = MipSolver.Solve(model, new MipOptions { RelativeGap = 0 }, limit);
            return new Answer(whole.Status, whole.Objective, whole.Values.ToArray());
        }

        LpResult result = new LpSolver(model).Solve(limit);
        return new Answer(result.Status, result.Objective, result.Values.ToArray());
    }

    private static double[] Clamped(LinearModel model, Answer answer) =>
        [
            .. answer
                .Values.Take(model.ColumnCount)
                .Select(
                    (value, index) => Math.Clamp(value, model.GetColumn(index).Lower, model.GetColumn(index).Upper)
                ),
        ];

    // With every bound moved to zero, the solutions are the model's directions without end.
    private static bool HasRay(LinearModel model)
    {
        static double Zeroed(double bound) => double.IsFinite(bound) ? 0 : bound;
        var cone = new LinearModel { Maximize = model.Maximize };
        for (int row = 0; row < model.RowCount; row++)
        {
            cone.AddRow(Zeroed(model.GetRow(row).Lower), Zeroed(model.GetRow(row).Upper));
        }

        for (int index = 0; index < model.ColumnCount; index++)
        {
            (double cost, double lower, double upper, _, _) = model.GetColumn(index);
            ReadOnlySpan<int> rows = model.GetColumnRows(index);
            cone.AddColumn(cost, Zeroed(lower), Zeroed(upper), rows, model.GetColumnValues(index));
        }

        return new Oracle(cone).Solve().Status == LinearStatus.Unbounded;
    }

    private static bool HasLongNumbers(LinearModel model) =>
        Enumerable
            .Range(0, model.ColumnCount)
            .SelectMany(column => model.GetColumnValues(column).ToArray())
            .Concat(
                Enumerable
                    .Range(0, model.RowCount)
                    .Select(model.GetRow)
                    .SelectMany(row => new[] { row.Lower, row.Upper })
            )
            .Any(number => !double.IsInteger(number) && $"{number:R}".Length > 15 && double.IsFinite(number));

    // A value beyond the doubles comes back as an infinity, and cannot be checked.
    private static bool IsSolution(LinearModel model, double[] values, double tolerance, double share)
    {
        values = values[..model.ColumnCount];
        bool IsWithin(Fraction[] terms, double lower, double upper)
        {
            Fraction sum = terms.Aggregate((a, b) => a + b);
            Fraction slack = terms.Aggregate(Fraction.Of(tolerance), (a, b) => a + (Fraction.Of(share) * b.Size));
            return !(double.IsFinite(lower) && sum + slack < Fraction.Of(lower))
                && !(double.IsFinite(upper) && sum - slack > Fraction.Of(upper));
        }

        bool ColumnHolds(double value, int index) =>
            model.GetColumn(index) is var column
            && IsWithin([Fraction.Of(value)], column.Lower, column.Upper)
            && (!column.IsInteger || double.IsInteger(value));

        bool RowHolds(int row) =>
            IsWithin(
                [.. new Oracle(model).EntriesOf(row).Zip(values, (entry, value) => entry * Fraction.Of(value))],
                model.GetRow(row).Lower,
                model.GetRow(row).Upper
            );

        return !values.Any(double.IsNaN)
            && (
                values.Any(double.IsInfinity)
                || (values.Select(ColumnHolds).All(holds => holds) && Enumerable.Range(0, model.RowCount).All(RowHolds))
            );
    }
}

internal sealed record Answer(LinearStatus Status, double Objective, double[] Values);
