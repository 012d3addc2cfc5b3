using System.CommandLine;
using System.Diagnostics;
using System.Text;
using FastDufp.Files;
using FastDufp.Formats;
using FastDufp.Linear;
using FastDufp.Linear.Mps;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Cli.Commands;

internal static class LpCommand
{
    // Small, yet it survives presolve and needs both phases of the dual simplex.
    private static ReadOnlySpan<byte> RehearsalModel => """
        NAME rehearsal
        ROWS
         N cost
         E a
         G b
         L c
         E d
         L e
        COLUMNS
         u cost -1 a 1
         u b 1 c 3
         v cost 2 a 2
         v b 3 c 1
         w cost 1 a 3
         w b 2 c -2
         x cost 1 a -1
         x b 1 d 1
         y cost 1 c 1
         y d 2 e 1
         z cost 1 a 1
        RHS
         rhs a 7 b 9
         rhs c 4 d 3
         rhs e 1
        BOUNDS
         UP bound v 2
        ENDATA
        """u8;

    /// <summary>Compiling the engine takes longer than solving most models, so another core does it while this one starts up and parses the flags.</summary>
    public static void WarmUpFor(string[] args)
    {
        if (args is ["lp", ..] && Environment.ProcessorCount > 1)
        {
            new Thread(Rehearse) { IsBackground = true }.Start();
        }
    }

    public static Command Create(CommandContext context)
    {
        Command command = Flags.Command("lp", "Solve a linear or mixed-integer program from an MPS file.", "lp model.mps.gz --time-limit 60");
        Argument<string> file = Flags.File("FILE", "The model, in fixed or free MPS, gzipped or not.");
        var relax = new Option<bool>("--relax") { Description = "Let integer columns take any value." };
        Option<double?> timeLimit = Flags.TimeLimit("Stop after this long, with the best solution and bound so far. Default: none.");
        Option<long?> workLimit = Flags.Number("--work-limit", "N", "Stop after this much work, in units of roughly a millisecond. It repeats exactly.", 0, long.MaxValue);
        Option<double?> gap = Flags.Number("--gap", "FRACTION", "Call an integer solution optimal once it is proven within this share of the optimum. Default: 0.0001.", 0.0, 1.0);
        Option<string?> output = Flags.Output("Write the solution: a line for each column, with its name, a tab and its value.");
        Option<bool> json = Flags.Json();
        command.Add(file);
        foreach (Option flag in new Option[] { relax, timeLimit, workLimit, gap, output, json })
        {
            command.Add(flag);
        }

        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(file);
            string? outputPath = parsed.GetValue(output);
            Flags.CheckOutput(outputPath, path);
            LinearModel model = Load(path);
            context.Warn(path, model.Warnings);
            long started = Stopwatch.GetTimestamp();
            var limit = new SolveLimit(parsed.GetValue(timeLimit) is { } most ? TimeSpan.FromSeconds(most) : null, parsed.GetValue(workLimit), context.Cancellation);
            Answer answer = HasIntegers(model) && !parsed.GetValue(relax) ? SolveMip(context, model, parsed.GetValue(gap), limit) : SolveLp(model, limit);
            double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
            if (outputPath is not null)
            {
                Save(context, outputPath, model, answer);
            }

            bool isInfeasible = answer.Status == LinearStatus.Infeasible;
            Conflict? Explain() => isInfeasible ? LpConflict.Find(model, parsed.GetValue(relax), limit) : null;
            if (parsed.GetValue(json))
            {
                context.PrintJson(lines => WriteJson(lines, model, answer, seconds, Explain()));
            }
            else
            {
                Print(context, model, answer, seconds);
                if (isInfeasible)
                {
                    LpConflict.Print(context, Explain());
                }
            }

            return context.Cancellation.IsCancellationRequested ? ExitCode.Interrupted : ExitCode.Done;
        });
        return command;
    }

    private static void Rehearse()
    {
        LinearModel model = MpsFile.Read(RehearsalModel.ToArray(), "");
        Answer answer = SolveLp(model, new SolveLimit());
        new CommandContext(TextWriter.Null, TextWriter.Null, false, default)
            .PrintJson(lines => WriteJson(lines, model, answer, 0.1, null));
    }

    private static LinearModel Load(string path)
    {
        try
        {
            return MpsFile.Read(InputFile.ReadBytes(path), path);
        }
        catch (MpsFormatException fault)
        {
            throw new UsageException(fault.Message);
        }
    }

    private static bool HasIntegers(LinearModel model) => Array.IndexOf(model.Problem.IsInteger, true) >= 0;

    private static Answer SolveLp(LinearModel model, SolveLimit limit)
    {
        LpResult result = new LpSolver(model).Solve(limit);
        return new Answer(result.Status, result.StopReason, result.Objective, result.Bound, result.Iterations, 0, result.ValueArray);
    }

    private static Answer SolveMip(CommandContext context, LinearModel model, double? gap, SolveLimit limit)
    {
        var clock = Stopwatch.StartNew();
        double nextLine = 1;
        void Show(MipResult found)
        {
            if (clock.Elapsed.TotalSeconds >= nextLine)
            {
                nextLine = clock.Elapsed.TotalSeconds + 1;
                context.Mention($"{clock.Elapsed.TotalSeconds,6:0.0} s  best {Digits(found.Objective)}  bound {Digits(found.Bound)}  nodes {found.Nodes}{Environment.NewLine}");
            }
        }

        var options = new MipOptions { OnIncumbent = Show };
        MipResult result = MipSolver.Solve(model, options with { RelativeGap = gap ?? options.RelativeGap }, limit);
        return new Answer(result.Status, result.StopReason, result.Objective, result.Bound, result.Iterations, result.Nodes, result.ValueArray);
    }

    private static void Save(CommandContext context, string path, LinearModel model, Answer answer)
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
        static string Guarded(string text) => string.Join(';', text.Split(';')
            .Select(cell => cell.StartsWith('"') ? "'" + cell : CsvWriter.Guarded(cell)));

        name = Wording.Printable(name);
        bool isSplit = Path.GetFileName(path).Contains(".csv", StringComparison.OrdinalIgnoreCase);
        return isSplit ? string.Join(',', name.Split(',').Select(Guarded)) : Guarded(name);
    }

    private static void WriteJson(JsonLines lines, LinearModel model, Answer answer, double seconds, Conflict? conflict)
    {
        lines.Field("status").WriteStringValue(EnumNames.Of(answer.Status));
        lines.Field("stopReason").WriteStringValue(EnumNames.Of(answer.StopReason));
        lines.Number("objective", answer.HasSolution ? answer.Objective : null);
        lines.Number("bound", double.IsFinite(answer.Bound) ? answer.Bound : null);
        lines.Number("iterations", answer.Iterations);
        lines.Number("nodes", answer.Nodes);
        lines.Number("seconds", seconds);
        lines.Number("rows", model.RowCount);
        lines.Number("columns", model.ColumnCount);
        lines.Number("nonzeros", model.NonzeroCount);
        LpConflict.WriteJson(lines, conflict);
    }

    private static void Print(CommandContext context, LinearModel model, Answer answer, double seconds)
    {
        context.PrintRow("Model", $"{model.RowCount} rows, {model.ColumnCount} columns, {model.NonzeroCount} nonzeros, {(model.Maximize ? "maximised" : "minimised")}");
        context.PrintRow("Status", $"{EnumNames.Of(answer.Status)} ({EnumNames.Of(answer.StopReason)})");
        context.PrintRow("Objective", Digits(answer.HasSolution ? answer.Objective : double.NaN));
        context.PrintRow("Bound", Digits(answer.Bound));
        context.PrintRow("Effort", $"{answer.Iterations} iterations, {answer.Nodes} nodes, {seconds:0.000} s");
    }

    private static string Digits(double value) => double.IsFinite(value) ? $"{value:G10}" : "none";

    private sealed record Answer(LinearStatus Status, LinearStopReason StopReason, double Objective, double Bound, long Iterations, long Nodes, double[] Values)
    {
        public bool HasSolution => Status is LinearStatus.Optimal or LinearStatus.Feasible;
    }
}
