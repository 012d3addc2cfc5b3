using System.Globalization;
using FastDufp.Linear.Mps;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.LpText;

/// <summary>Writes the LP format as far as solvers agree on it, and the rest as <see cref="LpNotes"/>.</summary>
internal sealed class LpTextWriter(LinearModel model, TextWriter writer, int longestName)
{
    private const string Objective = "objective";
    private const int LongestAllowed = 255;
    private const int Width = 100;

    private int width;

    public void Write()
    {
        writer.Write(model.Name.Length == 0 ? "" : LpNotes.Line(LpNotes.Model, "name", model.Name));
        var rowNames = new UniqueNames(Math.Min(longestName, LongestAllowed), Objective);
        var columnNames = new UniqueNames(Math.Min(longestName, LongestAllowed));
        string[] columns = Named(model.ColumnLabels, model.ColumnCount, LpNotes.Column, columnNames),
            rows = Named(model.RowLabels, model.RowCount, LpNotes.Row, rowNames);

        // Every column is listed here, since the first mention gives it its place.
        writer.Write(model.Maximize ? "Maximize\n" : "Minimize\n");
        Put($"{Objective}:");
        for (int column = 0; column < columns.Length; column++)
        {
            Put($"{Signed(model.GetColumn(column).Cost)} {columns[column]}");
        }

        EndLine(model.ObjectiveConstant == 0 ? null : Signed(model.ObjectiveConstant));
        WriteRows(rows, columns, rowNames);
        WriteColumns(columns);
        writer.Write("End\n");
    }

    private static string Digits(double value) =>
        double.IsFinite(value) ? value.ToString("R", CultureInfo.InvariantCulture)
        : value < 0 ? "-inf"
        : "+inf";

    private static string Signed(double value) => (value < 0 ? "- " : "+ ") + Digits(Math.Abs(value));

    private static string Allowed(string name)
    {
        name = string.Concat(
            name.Select(letter => char.IsAsciiLetterOrDigit(letter) || ".,()#$%&@".Contains(letter) ? letter : '_')
        );

        // Other readers take these for a number, an exponent or a keyword.
        string lower = name.ToLowerInvariant();
        bool misleads =
            lower
                is [not ('_' or (>= 'a' and <= 'z')), ..]
                    or ['i', 'n', 'f', ..]
                    or ['n', 'a', 'n', ..]
                    or ['e', >= '0' and <= '9', ..]
                    or "free"
                    or "subject"
                    or "such"
                    or "lazy"
                    or "user"
            || LpSections.At(name, 0).Section != LpSection.None;
        return misleads ? "_" + name : name;
    }

    private string[] Named(Labels labels, int count, string kind, UniqueNames taken)
    {
        string[] names = new string[count];
        for (int index = 0; index < count; index++)
        {
            string given = labels.NameOf(index) ?? "";
            names[index] = taken.Take(given == "" ? $"{char.ToUpperInvariant(kind[0])}{index}" : Allowed(given), index);
            if (given != "" && given != names[index] && given.Length <= longestName)
            {
                writer.Write(LpNotes.Line(kind, names[index], given));
            }
        }

        return names;
    }

    private void WriteRows(string[] rows, string[] columns, UniqueNames taken)
    {
        var terms = new List<(int Column, double Value)>?[rows.Length];
        for (int column = 0; column < columns.Length; column++)
        {
            ReadOnlySpan<int> indexes = model.GetColumnRows(column);
            for (int at = 0; at < indexes.Length; at++)
            {
                (terms[indexes[at]] ??= []).Add((column, model.GetColumnValues(column)[at]));
            }
        }

        writer.Write("Subject To\n");
        for (int row = 0; row < rows.Length; row++)
        {
            (double lower, double upper, _) = model.GetRow(row);
            if (lower == upper || double.IsInfinity(upper))
            {
                // GLPK reads no infinity here.
                WriteRow(rows[row], row, lower == upper ? "=" : ">=", Math.Max(lower, -ModelText.Infinite));
            }
            else if (double.IsInfinity(lower))
            {
                WriteRow(rows[row], row, "<=", upper);
            }
            else
            {
                // Few solvers read a range in one piece.
                string second = taken.Take(rows[row] + "_upper", row);
                WriteRow(rows[row], row, ">=", lower);
                writer.Write(LpNotes.Line(LpNotes.UpperSide, second, rows[row]));
                WriteRow(second, row, "<=", upper);
            }
        }

        void WriteRow(string name, int row, string relation, double side)
        {
            Put($"{name}:");
            foreach ((int column, double value) in terms[row] ?? (columns.Length > 0 ? [(0, 0)] : []))
            {
                Put($"{Signed(value)} {columns[column]}");
            }

            EndLine($"{relation} {Digits(side)}");
        }
    }

    private void WriteColumns(string[] columns)
    {
        writer.Write("Bounds\n");
        for (int column = 0; column < columns.Length; column++)
        {
            (_, double lower, double upper, _, _) = model.GetColumn(column);
            if (lower != 0 || double.IsFinite(upper))
            {
                EndLine(
                    lower == upper ? $"{columns[column]} = {Digits(lower)}"
                    : double.IsInfinity(lower) && double.IsInfinity(upper) ? $"{columns[column]} free"
                    : $"{Digits(lower)} <= {columns[column]} <= {Digits(upper)}"
                );
            }
        }

        string[] integers = [.. columns.Where((_, column) => model.GetColumn(column).IsInteger)];
        if (integers.Length > 0)
        {
            writer.Write("Generals\n");
            Array.ForEach(integers, Put);
            EndLine(null);
        }
    }

    private void Put(string words)
    {
        if (width > 0 && width + words.Length >= Width)
        {
            writer.Write("\n  ");
            width = 2;
        }

        writer.Write(' ');
        writer.Write(words);
        width += words.Length + 1;
    }

    private void EndLine(string? words)
    {
        if (words is not null)
        {
            Put(words);
        }

        writer.Write('\n');
        width = 0;
    }
}
