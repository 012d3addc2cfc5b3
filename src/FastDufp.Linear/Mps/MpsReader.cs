using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Mps;

/// <summary>Builds a model from the sections of an MPS file.</summary>
internal sealed class MpsReader
{
    private const int ObjectiveRow = -1;
    private const int GivenSide = -1;
    private const int GivenRange = -2;

    private readonly MpsLines lines;
    private readonly MpsSets sets;
    private readonly MpsBounds bounds;
    private readonly LinearModel model = new();
    private readonly Dictionary<string, int> rows = [];
    private readonly Dictionary<string, int> columns = [];
    private readonly List<int> rowKinds = [];

    // Ranges are applied at the end, since they may come before the right-hand sides.
    private readonly List<double> ranges = [];

    // The rows of each column whose entries were interrupted by another's.
    private readonly Dictionary<int, HashSet<int>> resumed = [];
    private HashSet<int>? rowsOfResumed;

    // For the objective and each row, what last gave it a number: a column, counted from 1, or a side or range.
    private int[] lastGivenBy = [];
    private MpsSection section;
    private string heading = "";
    private string? objectiveName;
    private string columnName = "";
    private int column = -1;
    private bool inIntegers;
    private bool? maximize;

    public MpsReader(MpsLines lines)
    {
        this.lines = lines;
        sets = new MpsSets(lines);
        bounds = new MpsBounds(lines, model, columns, sets);
    }

    private SparseProblem Problem => model.Problem;

    public LinearModel Read()
    {
        var comments = new MpsComments(lines, rows, columns);
        while (lines.MoveNext())
        {
            if (!comments.Strip(section))
            {
                continue;
            }

            if (!IsHeading())
            {
                ReadLine();
            }
            else if (StartSection() == MpsSection.End)
            {
                return Finish();
            }
        }

        throw lines.Error(
            section == MpsSection.None
                ? "the file holds no MPS model"
                : "the file ends without ENDATA, so it may be cut short"
        );
    }

    // Free-format files need not indent their data, and some indent their headings or put a name after them.
    // Data never has one field alone, and two only in a row's type and name, a side or a bound.
    private bool IsHeading()
    {
        bool isAtTop = section is MpsSection.None or MpsSection.Name;
        if (isAtTop || (lines.Count > 2 && lines.IsIndented))
        {
            return isAtTop;
        }

        MpsSection named = MpsSections.Named(lines[0]);
        if (named == MpsSection.None)
        {
            bool takesOneWord = section is MpsSection.Sense or MpsSection.ObjectiveName;
            return lines.Count == 1 && !lines.IsIndented && !takesOneWord;
        }

        int last = lines.Count - 1;
        return last == 0 || !(lines.TryNumber(last, out _) && rows.ContainsKey(lines[last - 1]));
    }

    private MpsSection StartSection()
    {
        (heading, section) = (lines[0].ToUpperInvariant(), MpsSections.Named(lines[0]));
        sets.StartSection(heading);
        if (section == MpsSection.None)
        {
            const string Usual = "NAME, OBJSENSE, ROWS, COLUMNS, RHS, RANGES, BOUNDS, ENDATA";
            throw lines.Error($"'{lines[0]}' is not an MPS section ({Usual})");
        }

        if (section == MpsSection.Name)
        {
            model.Name = lines.Rest(1);
        }
        else if (section is MpsSection.Sense or MpsSection.ObjectiveName && lines.Count > 1)
        {
            ReadObjectiveSetting(lines.Rest(1));
        }
        else if (lastGivenBy.Length <= model.RowCount)
        {
            // Sections may repeat, so growing by just what is needed could take quadratic time.
            Array.Resize(ref lastGivenBy, Math.Max(model.RowCount + 1, 2 * lastGivenBy.Length));
        }

        return section;
    }

    private void ReadLine()
    {
        switch (section)
        {
            case MpsSection.Columns:
                ReadEntries();
                break;
            case MpsSection.Rows or MpsSection.LazyRows or MpsSection.Cuts:
                ReadRow();
                break;
            case MpsSection.Sides or MpsSection.Ranges:
                ReadSides(isRange: section == MpsSection.Ranges);
                break;
            case MpsSection.Bounds:
                bounds.ReadLine();
                break;
            case MpsSection.Unsupported:
                throw lines.Error($"the section {heading} is not supported: only linear and mixed-integer models are");
            default:
                ReadObjectiveSetting(lines.Rest(0));
                break;
        }
    }

    private void ReadObjectiveSetting(string value)
    {
        if (section == MpsSection.ObjectiveName)
        {
            objectiveName = value;
            return;
        }

        maximize = MpsSections.Maximizes(value)
            ?? throw lines.Error($"the objective sense must be MIN or MAX, not '{value}'");
    }

    private void ReadRow()
    {
        // A lazy row may say, between its type and its name, how soon a solver should take it in.
        if (lines.Count != 2 && !(section == MpsSection.LazyRows && lines.Count == 3 && lines.TryNumber(1, out _)))
        {
            throw lines.Error("a row needs a type and a name, and nothing else");
        }

        char kind = lines.Span(0).Length == 1 ? char.ToUpperInvariant(lines.Span(0)[0]) : '?';
        if (kind is not ('N' or 'L' or 'G' or 'E'))
        {
            throw lines.Error($"the row type must be N, L, G or E, not '{lines[0]}'");
        }

        string name = lines[lines.Count - 1];
        bool isObjective = kind == 'N' && (objectiveName ??= name) == name;
        kind = section == MpsSection.Cuts ? 'N' : kind;
        if (!rows.TryAdd(name, isObjective ? ObjectiveRow : model.RowCount))
        {
            throw lines.Error($"the row '{name}' is declared twice");
        }

        if (!isObjective)
        {
            model.AddRow(
                kind is 'G' or 'E' ? 0 : double.NegativeInfinity,
                kind is 'L' or 'E' ? 0 : double.PositiveInfinity,
                name: name
            );
            rowKinds.Add(kind);
            ranges.Add(double.NaN);
        }
    }

    private void ReadEntries()
    {
        if (lines.IsMarker)
        {
            int last = lines.Count - 1;
            if (!lines.Says(last, "INTORG") && !lines.Says(last, "INTEND"))
            {
                throw lines.Error($"the marker must be 'INTORG' or 'INTEND', not {lines[last]}");
            }

            inIntegers = lines.Says(last, "INTORG");
            return;
        }

        if (lines.Count is not (3 or 5))
        {
            throw lines.Error("expected a column name, then one or two pairs of a row name and a number");
        }

        if (!lines.Span(0).SequenceEqual(columnName))
        {
            StartColumn();
        }

        for (int field = 1; field < lines.Count; field += 2)
        {
            int row = RowAt(field);
            double value = lines.Coefficient(field + 1);
            if (rowsOfResumed is null ? lastGivenBy[row + 1] == column + 1 : !rowsOfResumed.Add(row))
            {
                throw lines.Error($"the column '{columnName}' has two entries in the row '{lines[field]}'");
            }

            lastGivenBy[row + 1] = column + 1;
            if (row == ObjectiveRow)
            {
                Problem.Cost[column] = value;
            }
            else if (value != 0)
            {
                Problem.Columns.Append(column, row, value);
            }
        }
    }

    private void StartColumn()
    {
        (columnName, rowsOfResumed) = (lines[0], null);
        if (columns.TryAdd(columnName, model.ColumnCount))
        {
            column = model.AddColumn(0, isInteger: inIntegers, name: columnName);
            return;
        }

        column = columns[columnName];
        if (!resumed.TryGetValue(column, out rowsOfResumed))
        {
            resumed.Add(column, rowsOfResumed = [.. Problem.Columns.Indexes(column)]);
            if (Problem.Cost[column] != 0)
            {
                rowsOfResumed.Add(ObjectiveRow);
            }
        }
    }

    private int RowAt(int field) =>
        rows.TryGetValue(lines[field], out int row)
            ? row
            : throw lines.Error($"the row '{lines[field]}' is not declared under ROWS");

    private void ReadSides(bool isRange)
    {
        if (lines.Count is < 2 or > 5)
        {
            throw lines.Error("expected a set name, then one or two pairs of a row name and a number");
        }

        bool counts = sets.Counts(lines.Count % 2 == 1 ? lines[0] : "");
        for (int field = lines.Count % 2; field < lines.Count; field += 2)
        {
            int row = RowAt(field);
            double value = row == ObjectiveRow ? lines.Coefficient(field + 1) : lines.Bound(field + 1);
            if (counts && lastGivenBy[row + 1] == (isRange ? GivenRange : GivenSide))
            {
                throw lines.Error($"the row '{lines[field]}' is listed twice");
            }

            lastGivenBy[row + 1] =
                !counts ? lastGivenBy[row + 1]
                : isRange ? GivenRange
                : GivenSide;
            if (counts && row == ObjectiveRow)
            {
                Problem.Constant = isRange ? Problem.Constant : -value;
            }
            else if (counts && isRange)
            {
                ranges[row] = value;
            }
            else if (counts)
            {
                Problem.RowLower[row] = rowKinds[row] is 'G' or 'E' ? value : double.NegativeInfinity;
                Problem.RowUpper[row] = rowKinds[row] is 'L' or 'E' ? value : double.PositiveInfinity;
                lines.CheckReachable(Problem.RowLower[row], Problem.RowUpper[row], field);
            }
        }
    }

    private LinearModel Finish()
    {
        if (lines.IsFollowedBy("\nQUADOBJ"u8) || lines.IsFollowedBy("\nQMATRIX"u8))
        {
            throw lines.Error("a quadratic section follows ENDATA: only linear and mixed-integer models are supported");
        }

        if (objectiveName is not null && rows.GetValueOrDefault(objectiveName) != ObjectiveRow)
        {
            throw lines.Error($"OBJNAME names '{objectiveName}', which is not a row of type N");
        }

        for (int row = 0; row < ranges.Count; row++)
        {
            if (!double.IsNaN(ranges[row]))
            {
                Widen(row, ranges[row]);
            }
        }

        bounds.Finish();
        model.Maximize = maximize ?? lines.CommentSaysMaximize;
        model.Warnings = lines.Warnings;
        return model;
    }

    private void Widen(int row, double range)
    {
        bool widensDown = rowKinds[row] == 'L' || (rowKinds[row] == 'E' && range < 0);
        if (widensDown && double.IsFinite(Problem.RowUpper[row]))
        {
            Problem.RowLower[row] = WrittenNumber.Sum(Problem.RowUpper[row], -Math.Abs(range));
        }
        else if (!widensDown && double.IsFinite(Problem.RowLower[row]))
        {
            Problem.RowUpper[row] = WrittenNumber.Sum(Problem.RowLower[row], Math.Abs(range));
        }
    }
}
