using System.Text;
using FastDufp.Files;
using FastDufp.Formats;
using FastDufp.Linear;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Cli.Commands;

/// <summary>What <c>lp -o</c> writes: a line for each column, with its name, a tab and its value.</summary>
internal static class LpValuesFile
{
    public static void Save(CommandContext context, string path, LinearModel model, LpAnswer answer)
    {
        if (!answer.HasSolution)
        {
            context.Warn(path, [$"not written, since the status is {EnumNames.Of(answer.Status)}"]);
            return;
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
            for (int column = 0; column < model.ColumnCount; column++)
            {
                string name = AsText(model.GetColumn(column).Name!, path);
                stream.Write(Encoding.UTF8.GetBytes($"{name}\t{answer.Values[column]:R}\n"));
            }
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
