using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Mps;

/// <summary>Reads the lines of the BOUNDS section into a model.</summary>
internal sealed class MpsBounds(MpsLines lines, LinearModel model, Dictionary<string, int> columns, MpsSets sets)
{
    private readonly List<int> semicontinuous = [];
    private Stated[] stated = [];

    [Flags]
    private enum Stated : byte
    {
        None = 0,
        Anything = 1,
        Lower = 2,
        ZeroAllowed = 4,
    }

    private SparseProblem Problem => model.Problem;

    public void ReadLine()
    {
        string kind = lines[0].ToUpperInvariant();
        bool needsValue = kind is "UP" or "LO" or "FX" or "LI" or "UI";
        if (!needsValue && kind is not ("FR" or "MI" or "PL" or "BV" or "SC" or "SI"))
        {
            throw lines.Error($"the bound type must be UP, LO, FX, FR, MI, PL, BV, LI, UI, SC or SI, not '{lines[0]}'");
        }

        if (lines.Count < (needsValue ? 3 : 2) || lines.Count > 4)
        {
            throw lines.Error("expected a bound type, a set name, a column name and, for most types, a number");
        }

        // The set's name may be blank. Three fields are then a type, a column and a number.
        bool hasSet = lines.Count == 4 || (lines.Count == 3 && !EndsInValue(needsValue));
        int field = hasSet ? 2 : 1;
        bool hasValue = field + 1 < lines.Count;
        if (needsValue && !hasValue)
        {
            throw lines.Error($"the bound {kind} needs a number");
        }

        double value = hasValue && (needsValue || kind is "SC" or "SI") ? lines.Bound(field + 1) : 0;
        if (sets.Counts(hasSet ? lines[1] : ""))
        {
            int column = ColumnAt(field, hasSet);
            SetBound(kind, column, value);
            lines.CheckReachable(Problem.Lower[column], Problem.Upper[column], field);
        }
    }

    public void Finish()
    {
        int first = -1,
            count = 0;
        for (int column = 0; column < model.ColumnCount; column++)
        {
            if (Problem.IsInteger[column] && StatedOf(column) == Stated.None && count++ == 0)
            {
                first = column;
            }
        }

        if (count > 0)
        {
            string others = count > 1 ? $", like {count - 1} more," : "";
            lines.WarnOfFile(
                $"the integer column '{model.GetColumn(first).Name}'{others} has no bounds, and is read as 0 to "
                    + "infinity; other solvers read it as binary, so state BV or PL under BOUNDS"
            );
        }

        foreach (int column in semicontinuous)
        {
            AddSwitch(column);
        }
    }

    private bool EndsInValue(bool needsValue) =>
        lines.TryNumber(2, out _) && (needsValue || (columns.ContainsKey(lines[1]) && !columns.ContainsKey(lines[2])));

    // Some writers leave a column without entries out of COLUMNS. A misspelt name looks the same, hence the warning.
    private int ColumnAt(int field, bool hasSet)
    {
        string name = lines[field];
        if (columns.TryGetValue(name, out int column))
        {
            return column;
        }

        if (!hasSet && (name == sets.First || lines.Count == 2))
        {
            throw lines.Error($"the column '{name}' does not appear under COLUMNS");
        }

        lines.Warn("column", $"the column '{name}' does not appear under COLUMNS, so it has no cost and is in no row");
        return columns[name] = model.AddColumn(0, name: name);
    }

    private ref Stated StatedOf(int column)
    {
        if (column >= stated.Length)
        {
            Array.Resize(ref stated, Math.Max(model.ColumnCount, 2 * stated.Length));
        }

        return ref stated[column];
    }

    private void SetBound(string kind, int column, double value)
    {
        ref Stated known = ref StatedOf(column);
        known |= Stated.Anything;
        Problem.IsInteger[column] |= kind is "BV" or "LI" or "UI" or "SI";
        if (kind is "LO" or "LI" or "FX" or "FR" or "MI" or "BV")
        {
            Problem.Lower[column] = kind is "FR" or "MI" ? double.NegativeInfinity : value;
            known |= Stated.Lower;
        }

        if (kind is not ("LO" or "LI" or "MI"))
        {
            bool isOpen = kind is "FR" or "PL" || (kind is "SC" or "SI" && value == 0);
            Problem.Upper[column] =
                isOpen ? double.PositiveInfinity
                : kind == "BV" ? 1
                : value;

            // By custom, a negative upper bound lifts the default lower bound of zero.
            if (value < 0 && (known & Stated.Lower) == 0)
            {
                Problem.Lower[column] = double.NegativeInfinity;
            }
        }

        if (kind is "SC" or "SI" && (known & Stated.ZeroAllowed) == 0)
        {
            known |= Stated.ZeroAllowed;
            semicontinuous.Add(column);
        }
    }

    // A semicontinuous column is zero or within its bounds. An integer column decides which: a binary one, or, where
    // the far bound is missing, a count n that puts the column between n and 2n times the near one.
    private void AddSwitch(int column)
    {
        (_, double lower, double upper, _, string? name) = model.GetColumn(column);
        if (lower <= 0 && upper >= 0)
        {
            return;
        }

        bool isOpen = double.IsInfinity(upper - lower);
        double least = double.IsFinite(lower) ? lower : 2 * upper,
            most = double.IsFinite(upper) ? upper : 2 * lower;
        int on = model.AddColumn(0, 0, isOpen ? double.PositiveInfinity : 1, isInteger: true, name: name + ".on");
        model.AddRow(0, double.PositiveInfinity, [column, on], [1, -least], name + ".least");
        model.AddRow(double.NegativeInfinity, 0, [column, on], [1, -most], name + ".most");
        model.SetColumnBounds(column, Math.Min(0, lower), Math.Max(0, upper));
    }
}
