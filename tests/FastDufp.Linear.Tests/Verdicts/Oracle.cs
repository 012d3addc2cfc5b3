namespace FastDufp.Linear.Tests.Verdicts;

/// <summary>A model's status and, if it is optimal, its objective when minimised.</summary>
internal sealed record Truth(LinearStatus Status, Fraction Objective);

/// <summary>
/// Solves small models exactly, through the public API alone. It enumerates the integer columns of few values, and
/// allows one more of any range: by convexity, that one is best at a neighbour of its relaxed value.
/// </summary>
internal sealed class Oracle(LinearModel model)
{
    private const int MostValues = 4;

    private static readonly Truth None = new(LinearStatus.Infeasible, 0);

    private readonly LinearColumn[] columns = [.. Enumerable.Range(0, model.ColumnCount).Select(model.GetColumn)];
    private readonly Fraction?[] held = new Fraction?[model.ColumnCount];

    public Truth Solve() => Enumerate(0);

    public Fraction[] EntriesOf(int row) =>
        [
            .. columns.Select(
                (_, column) =>
                    model.GetColumnRows(column).IndexOf(row) is >= 0 and int k
                        ? Fraction.Of(model.GetColumnValues(column)[k])
                        : 0
            ),
        ];

    private static Truth Better(Truth a, Truth b) =>
        a.Status == LinearStatus.Unbounded || b.Status == LinearStatus.Infeasible ? a
        : b.Status == LinearStatus.Unbounded || a.Status == LinearStatus.Infeasible ? b
        : b.Objective < a.Objective ? b
        : a;

    private Truth Enumerate(int first)
    {
        static bool IsNarrow(LinearColumn column) => column.IsInteger && column.Upper - column.Lower < MostValues;
        int next = Array.FindIndex(columns, first, IsNarrow);
        if (next >= 0)
        {
            Fraction least = Fraction.Of(columns[next].Lower).Floor;
            return Enumerable
                .Range(0, MostValues + 1)
                .Select(step => With(next, least + step, () => Enumerate(next + 1)))
                .Aggregate(Better);
        }

        int wide = Enumerable
            .Range(0, columns.Length)
            .SingleOrDefault(column => columns[column].IsInteger && held[column] is null, -1);
        Truth relaxed = SolveLp(out Fraction[] values);
        if (wide < 0 || relaxed.Status == LinearStatus.Infeasible)
        {
            return relaxed;
        }

        Fraction below = values[wide].Floor;
        Truth whole = Better(With(wide, below, () => SolveLp(out _)), With(wide, below + 1, () => SolveLp(out _)));
        return relaxed.Status == LinearStatus.Unbounded && whole.Status != LinearStatus.Infeasible ? relaxed : whole;
    }

    private Truth With(int column, Fraction value, Func<Truth> solve)
    {
        (double lower, double upper) = (columns[column].Lower, columns[column].Upper);
        if (
            (double.IsFinite(lower) && value < Fraction.Of(lower))
            || (double.IsFinite(upper) && value > Fraction.Of(upper))
        )
        {
            return None;
        }

        held[column] = value;
        Truth truth = solve();
        held[column] = null;
        return truth;
    }

    // Each column that is not held is the difference of two variables, and every bound is a row.
    private Truth SolveLp(out Fraction[] values)
    {
        int[] free = [.. Enumerable.Range(0, columns.Length).Where(column => held[column] is null)];
        Fraction[] Split(Fraction[] entries) =>
            [.. free.SelectMany(column => new[] { entries[column], -entries[column] })];
        Fraction HeldPart(Fraction[] entries) => entries.Zip(held, (a, x) => a * (x ?? 0)).Aggregate((a, b) => a + b);
        var rows = new List<(Fraction[] Entries, Fraction Side)>();
        void AddAtMost(Fraction[] entries, double side)
        {
            if (double.IsFinite(side))
            {
                rows.Add((Split(entries), Fraction.Of(side) - HeldPart(entries)));
            }
        }

        void AddBetween(Fraction[] entries, double lower, double upper)
        {
            AddAtMost(entries, upper);
            AddAtMost([.. entries.Select(entry => -entry)], -lower);
        }

        foreach (int k in free)
        {
            Fraction[] unit = [.. columns.Select((_, other) => (Fraction)(other == k ? 1 : 0))];
            AddBetween(unit, columns[k].Lower, columns[k].Upper);
        }

        for (int row = 0; row < model.RowCount; row++)
        {
            AddBetween(EntriesOf(row), model.GetRow(row).Lower, model.GetRow(row).Upper);
        }

        int sense = model.Maximize ? -1 : 1;
        Fraction[] costs = [.. columns.Select(column => Fraction.Of(sense * column.Cost))];
        var tableau = new Tableau(Split(costs), rows);
        LinearStatus status = tableau.Solve();
        Fraction ValueOf(int place) => tableau.ValueOf(2 * place) - tableau.ValueOf((2 * place) + 1);
        values = [.. held.Select((value, column) => value ?? ValueOf(Array.IndexOf(free, column)))];
        return new Truth(status, tableau.Objective + HeldPart(costs) + Fraction.Of(sense * model.ObjectiveConstant));
    }
}
