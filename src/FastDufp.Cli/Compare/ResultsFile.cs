using FastDufp.Formats;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Cli.Compare;

/// <summary>Reads the results.csv of a batch, or any table with an instance, a solver and some of the same figures.</summary>
internal static class ResultsFile
{
    private static readonly Column InstanceName = new("instance");
    private static readonly Column SolverName = new("solver", "algorithm", "method");
    private static readonly Column Objective = Optional("objective", "cost"), Seconds = Optional("seconds", "time", "runtime");
    private static readonly Column PathChanges = Optional("pathChanges", "changes"), MinimumChanges = Optional("minimumChanges"), ChangeRatio = Optional("pathChangeRatio");
    private static readonly Column ExcessOverflow = Optional("excessOverflow"), OverflowRatio = Optional("overflowRatio");
    private static readonly Column Nodes = Optional("nodes"), Arcs = Optional("arcs"), Commodities = Optional("commodities"), Steps = Optional("steps");
    private static readonly Column Seed = Optional("seed"), Settings = Optional("settings"), Version = Optional("version"), Stop = Optional("stopReason"), Error = Optional("error");

    private static readonly Column[] Figures = [Objective, Seconds, PathChanges, ChangeRatio, ExcessOverflow, OverflowRatio];
    private static readonly Column[] Columns = [InstanceName, SolverName, .. Figures, MinimumChanges, Nodes, Arcs, Commodities, Steps, Seed, Settings, Version, Stop, Error];

    /// <summary>The runs of all files. A row that two files share counts once, and a solver that was run in two ways is two methods.</summary>
    public static Run[] ReadAll(IEnumerable<string> paths, TableOptions options, CommandContext context)
    {
        Run[] runs = [];
        foreach (string path in paths)
        {
            HashSet<Run> earlier = [.. runs];
            Run[] read = Read(path, options, context);
            int repeated = read.Count(earlier.Contains);
            context.Warn(path, repeated > 0 ? [$"counted once: {Wording.Count(repeated, "row")} that an earlier file has too"] : []);
            runs = [.. runs, .. read.Where(run => !earlier.Contains(run))];
        }

        ILookup<string, Subject> sized = runs.Select(run => run.Subject).Where(subject => subject.HasSize).ToLookup(subject => subject.Name);
        return [.. runs.GroupBy(run => run.Method).SelectMany(group =>
        {
            bool settingsDiffer = group.DistinctBy(run => run.Settings).Count() > 1, versionsDiffer = group.DistinctBy(run => run.Version).Count() > 1;
            return group.Select(run => run with
            {
                Subject = run.Subject.HasSize ? run.Subject : sized[run.Subject.Name].FirstOrDefault(run.Subject),
                Method = run.Method with { Label = $"{run.Method.Label}{(versionsDiffer ? $" {run.Version}" : "")}{(settingsDiffer ? $" {run.Settings}" : "")}".Trim() },
            });
        })];
    }

    /// <exception cref="InvalidInputException">The file is no table of results.</exception>
    public static Run[] Read(string path, TableOptions options, CommandContext context)
    {
        Table table = Table.Read(path, Columns, options);
        if (table.Rows.Count == 0 || !Figures.Any(table.Has))
        {
            throw new InvalidInputException(
                null, table.Rows.Count == 0 ? "the table has no rows" : $"the table has none of the columns {string.Join(", ", Figures.Select(column => column.Name))}", path);
        }

        Run[] runs = [.. table.Rows.Select(RunOf)];
        context.Warn(path, table.Notes);
        return runs;
    }

    private static Column Optional(string name, params string[] synonyms) => new(name, synonyms) { Optional = true };

    private static Run RunOf(TableRow row)
    {
        double? Figure(Column column) => row.NumberOrNull(column) switch
        {
            < 0 or > Limits.Number => throw row.Fault(column, $"must be from 0 to {Wording.Number(Limits.Number)}, but is {Wording.Quote(row.Text(column))}"),
            var value => value,
        };

        string solver = row.Name(SolverName);
        var subject = new Subject(row.Name(InstanceName), Figure(Nodes), Figure(Steps), Figure(Commodities), Figure(Arcs));
        return new Run(subject, new Method(solver, solver), OutcomeOf(row, solver))
        {
            Seed = row.Text(Seed),
            Settings = row.Text(Settings),
            Version = row.Text(Version),
            Objective = Figure(Objective),
            PathChanges = Figure(PathChanges),
            MinimumChanges = Figure(MinimumChanges),
            ExcessOverflow = Figure(ExcessOverflow),
            StatedChangeRatio = Figure(ChangeRatio),
            StatedOverflowRatio = Figure(OverflowRatio),
            Seconds = Figure(Seconds),
        };
    }

    // The product's own solvers are made to improve until a limit ends them, so for them that is no time-out.
    private static Outcome OutcomeOf(TableRow row, string solver) =>
        row.Text(Error).Length > 0 || Figures.All(column => row.Text(column).Length == 0) ? Outcome.Failed
        : EnumNames.Parse<StopReason>(row.Text(Stop)) is StopReason.TimeLimit or StopReason.WorkLimit or StopReason.Cancelled && solver is not ("auto" or "exact") ? Outcome.TimedOut
        : Outcome.Finished;
}
