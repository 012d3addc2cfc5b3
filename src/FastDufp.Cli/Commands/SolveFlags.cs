using System.CommandLine;

namespace FastDufp.Cli.Commands;

/// <summary>
/// The flags that set how to solve, for every command that solves. The solver and the seed are left to the command.
/// </summary>
internal sealed class SolveFlags
{
    private readonly Option<double?> timeLimit = Flags.TimeLimit(
        "Stop after this long. Default: 10 for auto without a work limit, otherwise none."
    );
    private readonly Option<long?> workLimit = WorkLimit();
    private readonly Option<double?> gap = Flags.Number(
        "--gap",
        "FRACTION",
        "Stop once the plan is proven within this share of the optimum. Default: 0.",
        0.0,
        1.0
    );
    private readonly Option<int?> threads = Threads();
    private readonly Option<int?> window = Flags.Number(
        "--window",
        "STEPS",
        "Plan this many steps at a time, and score them as one plan. Default: auto chooses above 32 steps.",
        1,
        int.MaxValue
    );

    private readonly Option<int?> overlap = Flags.Number(
        "--overlap",
        "STEPS",
        "The last steps of a window that the next one plans again. Default: a quarter of the window.",
        0,
        int.MaxValue
    );

    private readonly PaperFlags paper = new();

    public SolveFlags(Command command)
    {
        command.Add(timeLimit);
        command.Add(workLimit);
        command.Add(gap);
        command.Add(threads);
        command.Add(window);
        command.Add(overlap);
        foreach (Option option in paper.ForSolve)
        {
            command.Add(option);
        }
    }

    public static Option<long?> WorkLimit() =>
        Flags.Number(
            "--work-limit",
            "N",
            "Stop after this much work, in units of roughly a millisecond. The same seed, threads and work limit give the same plan.",
            0,
            long.MaxValue
        );

    public static Option<int?> Threads() =>
        Flags.Number("--threads", "N", "Threads for one solve. Default: all cores.", 1, 1024);

    public static Option<int?> Seed() =>
        Flags.Number("--seed", "N", "Seeds every random choice. Default: 0.", int.MinValue, int.MaxValue);

    public SolveOptions Read(ParseResult parsed) =>
        new()
        {
            TimeLimit = parsed.GetValue(timeLimit) is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
            WorkLimit = parsed.GetValue(workLimit),
            Gap = parsed.GetValue(gap) ?? 0,
            Threads = parsed.GetValue(threads),
            Window = parsed.GetValue(window),
            Overlap =
                parsed.GetValue(overlap) is { } steps && !(steps < parsed.GetValue(window))
                    ? throw new UsageException($"--overlap {steps} needs a --window of more than {steps} steps")
                    : parsed.GetValue(overlap),
            Paper = paper.Read(parsed),
        };
}
