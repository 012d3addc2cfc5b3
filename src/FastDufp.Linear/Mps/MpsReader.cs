using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Mps;

/// <summary>Builds a model from the sections of an MPS file.</summary>
internal sealed class MpsReader(MpsLines lines)
{
    private const int ObjectiveRow = -1;
    private const int GivenSide = -1;
    private const int GivenRange = -2;

    private readonly LinearModel model = new();
    private readonly Dictionary<string, int> rows = [];
    private readonly Dictionary<string, int> columns = [];
    private readonly List<int> rowKinds = [];
    private readonly List<int> semicontinuous = [];

    // Ranges are applied at the end, since they may come before the right-hand sides.
    private readonly List<double> ranges = [];

    // The rows of each column whose entries were interrupted by another's.
    private readonly Dictionary<int, HashSet<int>> resumed = [];
    private HashSet<int>? rowsOfResumed;

    // For the objective and each row, what last gave it a number: a column, counted from 1, or a side or range.
    private int[] lastGivenBy = [];
    private bool[] hasLowerBound = [];
    private string? objectiveName;
    private string? setName;
    private string columnName = "";
    private int column = -1;
    private bool inIntegers;
    private bool maximize;

    private Problem Problem => model.Problem;

    public LinearModel Read()
    {
        string section = "";
        while (lines.MoveNext())
        {
            if (IsHeader(section))
            {
                section = lines[0].ToUpperInvariant();
                if (section == "ENDATA")
                {
                    return Finish();
                }

                StartSection(section);
            }
            else if (section == "COLUMNS")
            {
                ReadEntries();
            }
            else
            {
                ReadLine(section);
            }
        }

        throw lines.Error(section == "" ? "the file holds no MPS model" : "the file ends without ENDATA, so it may be cut short");
    }

    // Sections may repeat, so growing by just what is needed could take quadratic time.
    private static void Grow<T>(ref T[] array, int least) => Array.Resize(ref array, array.Length >= least ? array.Length : Math.Max(least, 2 * array.Length));

    // Free-format files need not indent their data, and some indent their headers, but data never has one field alone.
    private bool IsHeader(string section)
    {
        if (section is "OBJSENSE" or "OBJNAME")
        {
            return lines[0].ToUpperInvariant() is "NAME" or "ROWS" or "OBJSENSE" or "OBJNAME" or "COLUMNS" or "RHS" or "RANGES" or "BOUNDS" or "ENDATA";
        }

        return section is "" or "NAME" || (lines.Count == 1 && (!lines.IsIndented || lines[0] is "COLUMNS" or "RHS" or "RANGES" or "BOUNDS" or "ENDATA"))
            || (lines.Count == 2 && !lines.IsIndented && lines[0] is "OBJSENSE" or "QSECTION" or "QCMATRIX");
    }

    private void StartSection(string section)
    {
        setName = null;
        switch (section)
        {
            case "NAME":
                model.Name = lines.Rest(1);
                break;
            case "OBJSENSE" or "OBJNAME" when lines.Count > 1:
                ReadObjectiveSetting(section, lines.Rest(1));
                break;
            case "OBJSENSE" or "OBJNAME" or "ROWS" or "LAZYCONS" or "COLUMNS" or "RHS" or "RANGES" or "BOUNDS":
                Grow(ref lastGivenBy, model.RowCount + 1);
                Grow(ref hasLowerBound, model.ColumnCount);
                break;
            case "SOS" or "QUADOBJ" or "QMATRIX" or "QSECTION" or "QCMATRIX" or "CSECTION" or "INDICATORS" or "GENCONS":
                throw lines.Error($"the section {section} is not supported: only linear and mixed-integer models are");
            default:
                throw lines.Error($"'{lines[0]}' is not an MPS section (NAME, OBJSENSE, ROWS, COLUMNS, RHS, RANGES, BOUNDS, ENDATA)");
        }
    }

    private void ReadLine(string section)
    {
        switch (section)
        {
            case "ROWS" or "LAZYCONS":
                ReadRow();
                break;
            case "RHS" or "RANGES":
                ReadSides(isRange: section == "RANGES");
                break;
            case "BOUNDS":
                ReadBound();
                break;
            default:
                ReadObjectiveSetting(section, lines.Rest(0));
                break;
        }
    }

    private void ReadObjectiveSetting(string section, string value)
    {
        if (section == "OBJNAME")
        {
            objectiveName = value;
            return;
        }

        maximize = value.ToUpperInvariant() switch
        {
            "MAX" or "MAXIMIZE" or "MAXIMISE" => true,
            "MIN" or "MINIMIZE" or "MINIMISE" => false,
            _ => throw lines.Error($"the objective sense must be MIN or MAX, not '{value}'"),
        };
    }

    private void ReadRow()
    {
        if (lines.Count != 2)
        {
            throw lines.Error("a row needs a type and a name, and nothing else");
        }

        char kind = lines.Span(0).Length == 1 ? char.ToUpperInvariant(lines.Span(0)[0]) : '?';
        if (kind is not ('N' or 'L' or 'G' or 'E'))
        {
            throw lines.Error($"the row type must be N, L, G or E, not '{lines[0]}'");
        }

        string name = lines[1];
        bool isObjective = kind == 'N' && (objectiveName ??= name) == name;
        if (!rows.TryAdd(name, isObjective ? ObjectiveRow : model.RowCount))
        {
            throw lines.Error($"the row '{name}' is declared twice");
        }

        if (!isObjective)
        {
            model.AddRow(kind is 'G' or 'E' ? 0 : double.NegativeInfinity, kind is 'L' or 'E' ? 0 : double.PositiveInfinity, name: name);
            rowKinds.Add(kind);
            ranges.Add(double.NaN);
        }
    }

    private void ReadEntries()
    {
        if (lines.Count == 3 && lines.Span(1) is "'MARKER'")
        {
            inIntegers = lines[2] is "'INTORG'" or "'INTEND'"
                ? lines[2] == "'INTORG'"
                : throw lines.Error($"the marker must be 'INTORG' or 'INTEND', not {lines[2]}");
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
        rows.TryGetValue(lines[field], out int row) ? row : throw lines.Error($"the row '{lines[field]}' is not declared under ROWS");

    // A file may hold several sets of right-hand sides, ranges or bounds. By custom the first one counts.
    private bool IsInFirstSet(string name) => name == "" || (setName ??= name) == name;

    private void ReadSides(bool isRange)
    {
        if (lines.Count is < 2 or > 5)
        {
            throw lines.Error("expected a set name, then one or two pairs of a row name and a number");
        }

        bool counts = IsInFirstSet(lines.Count % 2 == 1 ? lines[0] : "");
        for (int field = lines.Count % 2; field < lines.Count; field += 2)
        {
            int row = RowAt(field);
            double value = row == ObjectiveRow ? lines.Coefficient(field + 1) : lines.Bound(field + 1);
            if (counts && lastGivenBy[row + 1] == (isRange ? GivenRange : GivenSide))
            {
                throw lines.Error($"the row '{lines[field]}' is listed twice");
            }

            lastGivenBy[row + 1] = !counts ? lastGivenBy[row + 1] : isRange ? GivenRange : GivenSide;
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
                CheckReachable(Problem.RowLower[row], Problem.RowUpper[row], field);
            }
        }
    }

    private void CheckReachable(double lower, double upper, int nameField)
    {
        if (lower == double.PositiveInfinity || upper == double.NegativeInfinity)
        {
            throw lines.Error($"'{lines[nameField]}' is required to be infinite");
        }
    }

    private void ReadBound()
    {
        string kind = lines[0].ToUpperInvariant();
        bool needsValue = kind is "UP" or "LO" or "FX" or "LI" or "UI" or "SC";
        if (!needsValue && kind is not ("FR" or "MI" or "PL" or "BV"))
        {
            throw lines.Error($"the bound type must be UP, LO, FX, FR, MI, PL, BV, LI, UI or SC, not '{lines[0]}'");
        }

        if (lines.Count < (needsValue ? 3 : 2) || lines.Count > 4)
        {
            throw lines.Error("expected a bound type, a set name, a column name and, for most types, a number");
        }

        // The set's name may be blank. Three fields are then a type, a column and a number.
        bool hasSet = lines.Count == 4 || (lines.Count == 3 && (!lines.TryNumber(2, out _) || (!needsValue && columns.ContainsKey(lines[2]))));
        int field = hasSet ? 2 : 1;
        if (!columns.TryGetValue(lines[field], out int column))
        {
            throw lines.Error($"the column '{lines[field]}' does not appear under COLUMNS");
        }

        double value = !needsValue ? 0 : field + 1 < lines.Count ? lines.Bound(field + 1) : throw lines.Error($"the bound {kind} needs a number");
        if (IsInFirstSet(hasSet ? lines[1] : ""))
        {
            SetBound(kind, column, value);
            CheckReachable(Problem.Lower[column], Problem.Upper[column], field);
        }
    }

    private void SetBound(string kind, int column, double value)
    {
        Problem.IsInteger[column] |= kind is "BV" or "LI" or "UI";
        if (kind is "LO" or "LI" or "FX" or "FR" or "MI" or "BV")
        {
            Problem.Lower[column] = kind is "FR" or "MI" ? double.NegativeInfinity : value;
            hasLowerBound[column] = true;
        }

        if (kind is "UP" or "UI" or "FX" or "FR" or "PL" or "BV" or "SC")
        {
            Problem.Upper[column] = kind is "FR" or "PL" ? double.PositiveInfinity : kind == "BV" ? 1 : value;

            // By custom, a negative upper bound lifts the default lower bound of zero.
            Problem.Lower[column] = value < 0 && !hasLowerBound[column] ? double.NegativeInfinity : Problem.Lower[column];
        }

        if (kind == "SC")
        {
            semicontinuous.Add(value is > 0 and < double.PositiveInfinity ? column : throw lines.Error("the bound SC needs a finite, positive number"));
        }
    }

    private LinearModel Finish()
    {
        if (objectiveName is not null && rows.GetValueOrDefault(objectiveName) != ObjectiveRow)
        {
            throw lines.Error($"OBJNAME names '{objectiveName}', which is not a row of type N");
        }

        for (int row = 0; row < ranges.Count; row++)
        {
            double range = ranges[row];
            bool widensDown = rowKinds[row] == 'L' || (rowKinds[row] == 'E' && range < 0);
            if (!double.IsNaN(range) && double.IsFinite(widensDown ? Problem.RowUpper[row] : Problem.RowLower[row]))
            {
                Problem.RowLower[row] = widensDown ? Problem.RowUpper[row] - Math.Abs(range) : Problem.RowLower[row];
                Problem.RowUpper[row] = widensDown ? Problem.RowUpper[row] : Problem.RowLower[row] + Math.Abs(range);
            }
        }

        for (int k = 0; k < semicontinuous.Count; k++)
        {
            AddSwitch(semicontinuous[k]);
        }

        model.Maximize = maximize;
        return model;
    }

    // A semicontinuous column is zero or within its bounds. A binary column decides which.
    private void AddSwitch(int column)
    {
        LinearColumn original = model.GetColumn(column);
        if (original.Lower > 0)
        {
            int on = model.AddColumn(0, 0, 1, isInteger: true, name: original.Name + "this.on");
            model.AddRow(0, double.PositiveInfinity, [column, on], [1, -original.Lower], original.Name + "this.least");
            model.AddRow(double.NegativeInfinity, 0, [column, on], [1, -original.Upper], original.Name + "this.most");
            model.SetColumnBounds(column, 0, original.Upper);
        }
    }
}
