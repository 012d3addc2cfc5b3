using System.CommandLine;
using System.ComponentModel;
using System.Globalization;
using FastDufp.Bench.Paper;
using FastDufp.Cli;
using FastDufp.Linear;

namespace FastDufp.Bench.Methods;

/// <summary>Exported models, solved by the engine and by Cbc in a process of its own.</summary>
internal static class ExportCheck
{
    private const int MostSeconds = 120;

    private static readonly (string Instance, string Formulation, int Steps)[] Cases =
    [
        ("hard-6-0", "arc-node", 2),
        ("hard-6-1", "arc-node", 3),
        ("random-12-0", "arc-node", 5),
        ("hard-6-0", "arc-path", 3),
        ("hard-6-1", "arc-path", 10),
        ("random-12-0", "arc-path", 10),
        ("size-2-0", "arc-path", 1),
        ("hard-42-0", "aggregated-arc-node", 1),
        ("size-5-0", "aggregated-arc-node", 1),
    ];

    public static Command Create()
    {
        var command = new Command(
            "export",
            "Exports small models, and compares their optima here and in Cbc (Debian: apt-get install coinor-cbc)."
        );
        command.SetAction(_ =>
        {
            using var folder = new ScratchFolder();
            Console.WriteLine("| instance | formulation | steps | rows | columns | optimum | by Cbc |");
            Console.WriteLine("|---|---|---|---|---|---|---|");
            try
            {
                return Array
                    .ConvertAll(Cases, item => Agrees(item.Instance, item.Formulation, item.Steps, folder))
                    .Contains(false)
                    ? 1
                    : 0;
            }
            catch (Win32Exception)
            {
                Console.Error.WriteLine("cbc cannot be started; on Debian, apt-get install coinor-cbc");
                return 2;
            }
        });
        return command;
    }

    private static bool Agrees(string instance, string formulation, int steps, ScratchFolder folder)
    {
        string file = folder.PathOf($"{instance}-{formulation}.mps"),
            answer = file + ".txt";
        App.Run(
            ["export", PaperData.FileOf(instance), "--formulation", formulation, "--steps", $"{steps}", "-o", file],
            new CommandContext(TextWriter.Null, Console.Error, false, default)
        );
        var model = LinearModel.Load(file);
        MipResult ours = MipSolver.Solve(
            model,
            new MipOptions { RelativeGap = 0 },
            new SolveLimit(TimeSpan.FromSeconds(MostSeconds))
        );
        ChildProcess.Run("cbc", file, "-seconds", $"{MostSeconds}", "-solve", "-solution", answer);

        // The first line reads "Optimal - objective value 47.00000000".
        string verdict = File.Exists(answer) ? File.ReadLines(answer).First() : "";
        double theirs = verdict.StartsWith("Optimal", StringComparison.Ordinal)
            ? double.Parse(verdict.Split(' ')[^1], CultureInfo.InvariantCulture)
            : double.NaN;
        bool agrees =
            ours.Status == LinearStatus.Optimal && Math.Abs(ours.Objective - theirs) <= 1e-6 * Math.Max(1, theirs);
        Console.WriteLine(
            $"| {instance} | {formulation} | {steps} | {model.RowCount} | {model.ColumnCount} "
                + $"| {ours.Objective:0.######} | {theirs:0.######}{(agrees ? "" : " *")} |"
        );
        return agrees;
    }
}
