using System.Globalization;
using FastDufp.Linear.Tests;

namespace FastDufp.Bench.Linear;

/// <summary>One solver's answer to one minimised model: a row of the tables.</summary>
/// <param name="Status">In the words of <c>fastdufp lp</c>.</param>
/// <param name="Objective">Infinite without a solution.</param>
/// <param name="Bound">Minus infinity where it has none.</param>
/// <param name="Seconds">As the solver reports them: its solve, without its start-up and its reading.</param>
internal sealed record Outcome(string Status, double Objective, double Bound, double Seconds)
{
    public const string Header = "model,solver,status,objective,bound,seconds,megabytes,check";

    public string Model { get; init; } = "";

    public string Solver { get; init; } = "";

    public double Megabytes { get; init; }

    /// <summary>What is wrong with the answer, or null.</summary>
    public string? Fault { get; init; }

    public bool IsProof => Fault is null && Status is "optimal" or "infeasible";

    public bool HasSolution => Fault is null && double.IsFinite(Objective);

    public static Outcome Failed(FreshProcess run) =>
        new("unknown", double.PositiveInfinity, double.NegativeInfinity, run.Seconds)
        {
            Fault = run.WasKilled ? "overran its limit" : $"gave no answer (exit {run.ExitCode})",
        };

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    public static Outcome FromCsv(string line) =>
        line.Split(',', 8) is [var model, var solver, var status, .. var numbers, var check] && numbers.Length == 4
            ? new(status, Number(numbers[0]), Number(numbers[1]), Number(numbers[2]))
            {
                Model = model,
                Solver = solver,
                Megabytes = Number(numbers[3]),
                Fault = check == "ok" ? null : check,
            }
            : throw new InvalidDataException($"not a row of {Header}: {line}");

    public string ToCsv() =>
        $"{Model},{Solver},{Status},{Objective:G12},{Bound:G12},{Seconds:0.0000},{Megabytes:0},{Fault ?? "ok"}";

    /// <summary>What it claims against the published answer, or null.</summary>
    public string? FalseClaim(PublicModel known, bool isMip)
    {
        bool isRight =
            known.IsInfeasible ? Status is "infeasible" or "unknown"
            : Status is "infeasible" or "unbounded" ? false
            : isMip
                ? known.Brackets(Bound, Objective)
                    && (Status != "optimal" || LinearCheck.AreClose(Objective, Bound, 1.001 * Contender.Gap))
            : Status != "optimal" || LinearCheck.AreClose(known.Optimum, Objective);
        return isRight ? null : $"WRONG: it is {(known.IsInfeasible ? "infeasible" : $"optimal at {known.Optimum}")}";
    }
}
