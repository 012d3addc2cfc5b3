using FastDufp.Formats;
using FastDufp.Model;
using FastDufp.Reports;
using FastDufp.Tables;

namespace FastDufp.Cli.Compare;

/// <summary>
/// Reads the results.csv of a batch, or any table with an instance, a solver and some of the same figures.
/// </summary>
internal static class ResultsFile
{
    private static readonly Column InstanceName = new("instance");
    private static readonly Column SolverName = new("solver", "algorithm", "method");
    private static readonly Column Objective = Optional("objective", "cost"),
        Seconds = Optional("seconds", "time", "runtime");
    private static readonly Column PathChanges = Optional("pathChanges", "changes"),
        MinimumChanges = Optional("minimumChanges"),
        ChangeRatio = Optional("pathChangeRatio");
    private static readonly Column ExcessOverflow = Optional("excessOverflow"),
        OverflowRatio = Optional("overflowRatio");
    private static readonly Column Nodes = Optional("nodes"),
        Arcs = Optional("arcs"),
        Commodities = Optional("commodities"),
        Steps = Optional("steps");
    private static readonly Column Seed = Optional("seed"),
        Settings = Optional("settings"),
        Version = Optional("version"),
        Stop = Optional("stopReason"),
        Error = Optional("error");

    // How R, NumPy, spreadsheets and databases write an empty cell back.
    private static readonly string[] Blanks = ["NA", "N/A", "#N/A", "NaN", "null", "None"];

    private static readonly Column[] Figures =
    [
        Objective,
        Seconds,
        PathChanges,
        ChangeRatio,
        ExcessOverflow,
        OverflowRatio,
    ];
    private static readonly Column[] Columns =
    [
        InstanceName,
        SolverName,
        .. Figures,
        MinimumChanges,
        Nodes,
        Arcs,
        Commodities,
        Steps,
        Seed,
        Settings,
        Version,
        Stop,
        Error,
    ];

    /// <summary>
    /// The runs of all files. A row that two files share counts once, and a solver that was run in two ways is two
    /// methods.
    /// </summary>
    public static RunRow[] ReadAll(IEnumerable<string> paths, TableOptions options, CommandContext context)
    {
        List<RunRow> rows = [];
        foreach (string path in paths)
        {
            HashSet<RunRow> earlier = [.. rows];
            RunRow[] read = Read(path, options, context);
            if (read.Count(earlier.Contains) is > 0 and int repeated)
            {
                context.Warn(path, [$"counted once: {Wording.Count(repeated, "row")} that an earlier file has too"]);
            }

            rows.AddRange(read.Where(row => !earlier.Contains(row)));
        }

        ILookup<string, RunResult> sized = rows.Where(row => row.HasSize)
            .ToLookup(row => row.Run.Instance, row => row.Run);
        return
        [
            .. rows.Select(row => row.HasSize ? row : row.SizedAs(sized[row.Run.Instance].FirstOrDefault(row.Run)))
                .GroupBy(row => row.Run.Solver)
                .SelectMany(Labelled),
        ];
    }

    /// <exception cref="InvalidInputException">The file is no table of results.</exception>
    public static RunRow[] Read(string path, TableOptions options, CommandContext context)
    {
        Table table = Table.Read(path, Columns, options);
        if (table.Rows.Count == 0)
        {
            throw new InvalidInputException(null, "the table has no rows", path);
        }

        if (!Figures.Any(table.Has))
        {
            string names = string.Join(", ", Figures.Select(column => column.Name));
            throw new InvalidInputException(null, $"the table has none of the columns {names}", path);
        }

        RunRow[] rows = [.. table.Rows.Select(RunOf)];
        context.Warn(path, table.Notes);
        return rows;
    }

    private static Column Optional(string name, params string[] synonyms) => new(name, synonyms) { Optional = true };

    private static IEnumerable<RunRow> Labelled(IGrouping<string, RunRow> solver)
    {
        bool versionsDiffer = solver.DistinctBy(row => row.Version).Count() > 1;
        bool settingsDiffer = solver.DistinctBy(row => row.Settings).Count() > 1;
        foreach (RunRow row in solver)
        {
            string label =
                $"{solver.Key}{(versionsDiffer ? $" {row.Version}" : "")}{(settingsDiffer ? $" {row.Settings}" : "")}";
            yield return row with
            {
                Run = row.Run with { Label = label.Trim() },
            };
        }
    }

    private static RunRow RunOf(TableRow row)
    {
        var run = new RunResult
        {
            Solver = row.Name(SolverName),
            Instance = row.Name(InstanceName),
            Outcome = OutcomeOf(row),
            Nodes = Figure(row, Nodes),
            Steps = Figure(row, Steps),
            Commodities = Figure(row, Commodities),
            Arcs = Figure(row, Arcs),
            Objective = Figure(row, Objective),
            PathChangeRatio = Figure(row, ChangeRatio),
            OverflowRatio = Figure(row, OverflowRatio),
            Seconds = Figure(row, Seconds),
        };
        return new RunRow(run)
        {
            Seed = Stated(row, Seed),
            Settings = Stated(row, Settings),
            Version = Stated(row, Version),
            PathChanges = Figure(row, PathChanges),
            MinimumChanges = Figure(row, MinimumChanges),
            ExcessOverflow = Figure(row, ExcessOverflow),
        };
    }

    private static string Stated(TableRow row, Column column) =>
        row.Text(column) is var text && Blanks.Contains(text, StringComparer.OrdinalIgnoreCase) ? "" : text;

    private static double? Figure(TableRow row, Column column)
    {
        double? value = Stated(row, column).Length == 0 ? null : row.Number(column);
        if (value is < 0 or > Limits.Number)
        {
            string found = Wording.Quote(row.Text(column));
            throw row.Fault(column, $"must be from 0 to {Wording.Number(Limits.Number)}, but is {found}");
        }

        return value;
    }

    private static RunOutcome OutcomeOf(TableRow row)
    {
        if (Stated(row, Error).Length > 0 || Figures.All(column => Stated(row, column).Length == 0))
        {
            return RunOutcome.Failed;
        }

        StopReason stop = EnumNames.Parse<StopReason>(row.Text(Stop)) ?? StopReason.Finished;
        return RunResult.OutcomeOf(row.Name(SolverName), stop);
    }
}
