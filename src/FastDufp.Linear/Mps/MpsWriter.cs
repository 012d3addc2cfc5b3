using System.Globalization;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Mps;

/// <summary>Writes free-format MPS, with every digit that a number needs to be read back unchanged.</summary>
internal sealed class MpsWriter(LinearModel model, TextWriter writer, int longestName = int.MaxValue)
{
    private const string Objective = "OBJECTIVE";

    private readonly SparseProblem problem = model.Problem;
    private readonly string[] rows = UsableNames(model.RowLabels, model.RowCount, 'R', longestName);
    private readonly string[] columns = UsableNames(model.ColumnLabels, model.ColumnCount, 'C', longestName);

    public void Write()
    {
        writer.Write($"NAME          {(model.Name.Length == 0 ? "MODEL" : Printable(model.Name))}\n");
        writer.Write(model.Maximize ? "OBJSENSE\n    MAX\nROWS\n" : "ROWS\n");
        writer.Write($" N  {Objective}\n");
        for (int row = 0; row < rows.Length; row++)
        {
            writer.Write($" {KindOf(row)}  {rows[row]}\n");
        }

        WriteColumns();
        WriteSides();
        writer.Write("BOUNDS\n");
        for (int column = 0; column < columns.Length; column++)
        {
            WriteBounds(columns[column], model.GetColumn(column));
        }

        writer.Write("ENDATA\n");
    }

    private static string Printable(string name) =>
        string.Concat(name.Select(letter => char.IsWhiteSpace(letter) || char.IsControl(letter) ? '_' : letter));

    private static string[] UsableNames(Labels labels, int count, char prefix, int longest)
    {
        var taken = new UniqueNames(longest, Objective, "'MARKER'");
        string[] names = new string[count];
        for (int index = 0; index < count; index++)
        {
            string name = labels.NameOf(index) is [not ('*' or '$'), ..] given ? Printable(given) : $"{prefix}{index}";
            names[index] = taken.Take(name, index);
        }

        return names;
    }

    // A ranged row states the side nearer to zero, which would drown in a sum with the far one.
    private char KindOf(int row)
    {
        double lower = problem.RowLower[row],
            upper = problem.RowUpper[row];
        return lower == upper ? 'E'
            : Math.Abs(upper) < Math.Abs(lower) ? 'L'
            : double.IsFinite(lower) ? 'G'
            : 'N';
    }

    private void WriteColumns()
    {
        writer.Write("COLUMNS\n");
        bool inIntegers = false;
        SparseLists entries = problem.Columns;
        for (int column = 0; column < columns.Length; column++)
        {
            Mark(ref inIntegers, problem.IsInteger[column]);
            if (problem.Cost[column] != 0 || entries.Length(column) == 0)
            {
                WriteLine("", columns[column], Objective, model.Signed(problem.Cost[column]));
            }

            for (int at = entries.Start[column]; at < entries.End[column]; at++)
            {
                WriteLine("", columns[column], rows[entries.Index[at]], entries.Value[at]);
            }
        }

        Mark(ref inIntegers, false);
    }

    private void Mark(ref bool inIntegers, bool isInteger)
    {
        if (inIntegers != isInteger)
        {
            writer.Write($"    MARKER    'MARKER'                 '{(isInteger ? "INTORG" : "INTEND")}'\n");
            inIntegers = isInteger;
        }
    }

    private void WriteSides()
    {
        writer.Write("RHS\n");
        if (model.ObjectiveConstant != 0)
        {
            WriteLine("", "RHS", Objective, -model.ObjectiveConstant);
        }

        for (int row = 0; row < rows.Length; row++)
        {
            double side = KindOf(row) == 'L' ? problem.RowUpper[row] : problem.RowLower[row];
            if (side != 0 && double.IsFinite(side))
            {
                WriteLine("", "RHS", rows[row], side);
            }
        }

        writer.Write("RANGES\n");
        for (int row = 0; row < rows.Length; row++)
        {
            double range = WrittenNumber.Sum(problem.RowUpper[row], -problem.RowLower[row]);
            if (range != 0 && double.IsFinite(range))
            {
                WriteLine(
                    "",
                    "RANGE",
                    rows[row],
                    range > 0
                        ? range
                        : throw new InvalidOperationException(
                            $"MPS cannot express the row {rows[row]}, whose lower bound exceeds its upper bound."
                        )
                );
            }
        }
    }

    // Readers differ on the defaults of integer columns and on negative upper bounds, so those are spelt out.
    private void WriteBounds(string name, LinearColumn column)
    {
        bool hasLower = double.IsFinite(column.Lower),
            hasUpper = double.IsFinite(column.Upper);
        if (column.Lower == column.Upper || !(hasLower || hasUpper))
        {
            WriteLine(hasLower ? "FX" : "FR", "BOUND", name, column.Lower);
            return;
        }

        if (column.Lower != 0 || column.Upper < 0)
        {
            WriteLine(hasLower ? "LO" : "MI", "BOUND", name, column.Lower);
        }

        if (hasUpper || column.IsInteger)
        {
            WriteLine(hasUpper ? "UP" : "PL", "BOUND", name, column.Upper);
        }
    }

    // Short names land in the columns of the fixed format, which keeps readers that guess the format on track.
    private void WriteLine(string kind, string first, string second, double value) =>
        writer.Write(
            double.IsFinite(value)
                ? string.Create(CultureInfo.InvariantCulture, $" {kind,-2} {first,-8}  {second,-8}  {value:R}\n")
                : $" {kind,-2} {first,-8}  {second}\n"
        );
}
