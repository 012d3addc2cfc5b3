using System.Text;
using FastDufp.Files;
using FastDufp.Formats;
using FastDufp.Linear;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Cli.Commands;

/// <summary>
/// What <c>lp -o</c> writes: a line for each column, with its name, a tab and its value. With duals it is a table
/// with a header, and the rows follow the columns.
/// </summary>
internal static class LpValuesFile
{
    public static void Save(CommandContext context, string path, LinearModel model, LpAnswer answer, bool withDuals)
    {
        if (!answer.HasSolution)
        {
            context.Warn(path, [$"not written, since the status is {EnumNames.Of(answer.Status)}"]);
            return;
        }

        if (withDuals && answer.Status != LinearStatus.Optimal)
        {
            context.Warn(path, ["the duals are left blank, since the solution is not optimal"]);
        }

        try
        {
            if (answer.StopReason == LinearStopReason.Cancelled)
            {
                EarlierFile.SetAside(context, path);
            }

            OutputFile.Write(path, Write);
        }
        catch (IOException fault)
        {
            throw Rescue.After(fault, "solution.txt", Write);
        }

        void Write(Stream stream)
        {
            if (withDuals)
            {
                WriteTable(stream, path, model, answer.Lp!);
                return;
            }

            for (int column = 0; column < model.ColumnCount; column++)
            {
                string name = AsText(model.GetColumn(column).Name!, path);
                stream.Write(Encoding.UTF8.GetBytes($"{name}\t{answer.Values[column]:R}\n"));
            }
        }
    }

    private static void WriteTable(Stream stream, string path, LinearModel model, LpResult lp)
    {
        stream.Write("name\tvalue\tdual\tkind\n"u8);
        for (int column = 0; column < model.ColumnCount; column++)
        {
            WriteLine(model.GetColumn(column).Name!, lp.Values[column], lp.ReducedCosts[column], "column");
        }

        for (int row = 0; row < model.RowCount; row++)
        {
            WriteLine(model.GetRow(row).Name!, lp.Activities[row], lp.Duals[row], "row");
        }

        void WriteLine(string name, double value, double dual, string kind)
        {
            double? proven = lp.Status == LinearStatus.Optimal ? dual + 0.0 : null;
            stream.Write(
                Encoding.UTF8.GetBytes(
                    FormattableString.Invariant($"{AsText(name, path)}\t{value:R}\t{proven:R}\t{kind}\n")
                )
            );
        }
    }

    // Names are not quoted, since scripts split at the tab. A spreadsheet would strip a name's own quotes to find a
    // formula, and splits a file called .csv at the commas.
    private static string AsText(string name, string path)
    {
        static string Guarded(string text) =>
            string.Join(
                ';',
                text.Split(';').Select(cell => cell.StartsWith('"') ? "'" + cell : CsvWriter.Guarded(cell))
            );

        name = Wording.Printable(name);
        bool isSplit = Path.GetFileName(path).Contains(".csv", StringComparison.OrdinalIgnoreCase);
        return isSplit ? string.Join(',', name.Split(',').Select(Guarded)) : Guarded(name);
    }
}
