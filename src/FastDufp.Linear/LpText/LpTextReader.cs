using FastDufp.Linear.Mps;
using FastDufp.Linear.Sparse;
using static FastDufp.Linear.LpText.LpTokenKind;

namespace FastDufp.Linear.LpText;

/// <summary>Builds a model from the sections of an LP file.</summary>
internal sealed class LpTextReader
{
    private const string AnyRelation = "<=, >= or =";

    private static readonly (double Lower, double Upper) Free = (double.NegativeInfinity, double.PositiveInfinity);

    private readonly LinearModel model = new();
    private readonly LpNotes notes = new();
    private readonly Dictionary<string, int> columns = [];
    private readonly HashSet<int> binaries = [];
    private readonly HashSet<int> withLowerBound = [];
    private readonly List<string> warnings = [];
    private readonly LpTokens tokens;
    private readonly LpSum sum;
    private (string? Label, int[] Columns, double[] Values) lastRow = (null, [], []);
    private LpSection section;

    public LpTextReader(ModelText text)
    {
        tokens = new LpTokens(text, notes, columns.ContainsKey);
        sum = new LpSum(tokens, ColumnOf);
    }

    public LinearModel Read()
    {
        tokens.Take();
        ReadObjective();
        while (tokens.Next.Section != LpSection.End)
        {
            LpToken heading = StartSection();
            while (!tokens.IsAtHeading)
            {
                ReadItem(heading);
            }
        }

        tokens.Take();
        tokens.Take(EndOfFile, "nothing after End");
        return Finish();
    }

    private static (double, double) Limited((double Lower, double Upper) bounds, double relation, double side) =>
        (relation >= 0 ? side + 0.0 : bounds.Lower, relation <= 0 ? side + 0.0 : bounds.Upper);

    private void ReadObjective()
    {
        if (tokens.Next.Section is not (LpSection.Minimize or LpSection.Maximize))
        {
            throw tokens.Unexpected("Minimize or Maximize, with which an LP file starts");
        }

        section = tokens.Take().Section;
        model.Maximize = section == LpSection.Maximize;
        bool mayBeSeveral = tokens.LineGoesOn && tokens.Next.Says("multi");
        ReadLabel();
        sum.Read();
        if (tokens.Next.Kind == Label && mayBeSeveral)
        {
            throw tokens.Error("multi-objectives are not supported: a model has one objective");
        }

        if (!tokens.IsAtHeading)
        {
            throw tokens.Unexpected("+, - or Subject To at the start of a line");
        }

        model.ObjectiveConstant = sum.Finite(sum.Constant + notes.Constant);
        for (int term = 0; term < sum.Columns.Count; term++)
        {
            model.SetCost(sum.Columns[term], sum.Values[term]);
        }
    }

    private LpToken StartSection()
    {
        LpToken heading = tokens.Take();
        if (heading.Kind == EndOfFile)
        {
            throw tokens.Error("the file ends without End, so it may be cut short");
        }

        if (heading.Section < LpSection.Rows || (heading.Section < LpSection.Bounds && section >= LpSection.Bounds))
        {
            throw tokens.Error(
                $"{heading.Quoted} is out of place: one objective comes first, then rows, then the rest"
            );
        }

        section = heading.Section;
        return heading;
    }

    private void ReadItem(LpToken heading)
    {
        switch (section)
        {
            case LpSection.Rows or LpSection.Cuts:
                ReadRow();
                break;
            case LpSection.Bounds:
                ReadBounds();
                break;
            case LpSection.Generals or LpSection.Binaries:
                int column = ColumnOf(tokens.Take(Name, "a column"));
                model.SetInteger(column, true);
                if (section == LpSection.Binaries)
                {
                    binaries.Add(column);
                }

                break;
            default:
                string feature = heading.Text.StartsWith("semi", StringComparison.OrdinalIgnoreCase)
                    ? "semi-continuous"
                    : heading.Text;
                throw tokens.Error($"the section {feature} is not supported: {LpTokens.OnlyLinear}");
        }
    }

    private string? ReadLabel() => tokens.Next.Kind == Label ? tokens.Take().Text : null;

    private int ColumnOf(LpToken name)
    {
        if (columns.TryGetValue(name.Text, out int column))
        {
            return column;
        }

        // A misspelt name looks the same as a column without entries.
        if (section >= LpSection.Bounds && warnings.Count == 0)
        {
            warnings.Add($"line {name.Line}: the column {name.Quoted} has no cost and is in no row");
        }

        return columns[name.Text] = model.AddColumn(0, name: notes.Of(LpNotes.Column, name.Text) ?? name.Text);
    }

    private void ReadRow()
    {
        string? label = ReadLabel();
        (double Lower, double Upper) sides = Free;
        bool isEmpty = tokens.Next.Kind == Relation;
        sum.Read();
        double relation = tokens.Take(Relation, "+, -, " + AnyRelation).Value;
        if (isEmpty || sum.Columns.Count > 0)
        {
            sides = Limited(sides, relation, sum.ReadBound("a number (columns belong on the left)"));
        }
        else
        {
            sides = Limited(sides, -relation, sum.Constant);
            if (tokens.Next.Kind is not (Sign or Number or Name))
            {
                throw tokens.Unexpected("a number or a column");
            }

            sum.Read(endsAtLoneNumber: true);
            sides = WithSecondSide(sides, relation);
        }

        if (tokens.LineGoesOn)
        {
            throw tokens.Unexpected("the end of the row (one number belongs on the right)");
        }

        CheckReachable(sides);
        AddRow(label, section == LpSection.Cuts ? Free : (Moved(sides.Lower), Moved(sides.Upper)));
    }

    private double Moved(double side) =>
        sum.Finite(sum.Constant) == 0 || double.IsInfinity(side) ? side : WrittenNumber.Sum(side, -sum.Constant);

    private (double, double) WithSecondSide((double, double) sides, double first) =>
        tokens.Next.Kind != Relation ? sides
        : tokens.Take().Value == first && first != 0 ? Limited(sides, first, sum.ReadBound("a number"))
        : throw tokens.Error("a range needs <= twice, or >= twice");

    private void AddRow(string? label, (double Lower, double Upper) sides)
    {
        int last = model.RowCount - 1;
        if (
            label is not null
            && lastRow.Label is not null
            && notes.Of(LpNotes.UpperSide, label) == lastRow.Label
            && (sides.Lower, model.GetRow(last).Upper) == Free
            && sum.Columns.SequenceEqual(lastRow.Columns)
            && sum.Values.SequenceEqual(lastRow.Values)
        )
        {
            model.SetRowBounds(last, model.GetRow(last).Lower, sides.Upper);
            return;
        }

        lastRow = (label, [.. sum.Columns], [.. sum.Values]);
        string name = label is null ? $"R{model.RowCount + 1}" : notes.Of(LpNotes.Row, label) ?? label;
        model.AddRow(sides.Lower, sides.Upper, lastRow.Columns, lastRow.Values, name);
    }

    private void ReadBounds()
    {
        bool startsWithNumber = tokens.Next.Kind != Name;
        double side = startsWithNumber ? sum.ReadBound("a number or a column") : 0;
        double relation = startsWithNumber ? tokens.Take(Relation, AnyRelation).Value : 0;
        int column = ColumnOf(tokens.Take(Name, "a column"));

        // What the line leaves unsaid stays NaN.
        (double Lower, double Upper) stated = (double.NaN, double.NaN);
        if (startsWithNumber)
        {
            stated = WithSecondSide(Limited(stated, -relation, side), relation);
        }
        else if (tokens.Next.Says("free"))
        {
            tokens.Take();
            stated = Free;
        }
        else
        {
            stated = Limited(stated, tokens.Take(Relation, "free, " + AnyRelation).Value, sum.ReadBound("a number"));
        }

        CheckReachable(stated);
        if (!double.IsNaN(stated.Lower))
        {
            model.Problem.Lower[column] = stated.Lower;
            withLowerBound.Add(column);
        }

        if (!double.IsNaN(stated.Upper))
        {
            model.Problem.Upper[column] = stated.Upper;
        }
    }

    private void CheckReachable((double Lower, double Upper) bounds)
    {
        if (bounds.Lower == double.PositiveInfinity || bounds.Upper == double.NegativeInfinity)
        {
            throw tokens.Error("a row or column is required to be infinite");
        }
    }

    private LinearModel Finish()
    {
        SparseProblem problem = model.Problem;
        foreach (int column in binaries)
        {
            model.SetColumnBounds(column, Math.Max(0, problem.Lower[column]), Math.Min(1, problem.Upper[column]));
        }

        var crossed = columns.Where(column =>
            problem.Upper[column.Value] < 0 && !withLowerBound.Contains(column.Value)
        );
        if (crossed.FirstOrDefault().Key is { } name)
        {
            warnings.Add($"the column '{name}' has a negative upper bound, and keeps its lower bound of 0; state -inf");
        }

        model.Name = notes.Of(LpNotes.Model, "name") ?? "";
        model.Warnings = [.. warnings.Select(ModelText.Harmless)];
        return model;
    }
}
