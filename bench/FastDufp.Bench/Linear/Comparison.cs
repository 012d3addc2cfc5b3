using System.Collections.Concurrent;
using System.IO.Compression;
using FastDufp.Linear.Tests;

namespace FastDufp.Bench.Linear;

/// <summary>Solvers on the models of a set. Each row is printed, and written to the results file, as it ends.</summary>
internal sealed class Comparison(PublicModel[] models, bool areMips, double seconds, int jobs, string? resultsFile)
{
    public const double Shift = 0.1;

    private readonly List<Outcome> outcomes = [];

    public PublicModel[] Models => models;

    public IEnumerable<Outcome> Of(string solver) => outcomes.Where(outcome => outcome.Solver == solver);

    /// <summary>The geometric mean of a solver's seconds, each with the shift added.</summary>
    public double Mean(string solver) => Of(solver).Select(outcome => outcome.Seconds + Shift).GeometricMean();

    /// <summary>
    /// The solvers take turns on each model, so that a slow spell of the machine falls on them alike.
    /// </summary>
    public void Run(IEnumerable<PublicModel> chosen, params Contender[] contenders) =>
        Parallel.ForEach(
            Partitioner.Create(
                chosen.SelectMany(model => contenders.Select(contender => (Model: model, Contender: contender))),
                EnumerablePartitionerOptions.NoBuffering
            ),
            new ParallelOptions { MaxDegreeOfParallelism = jobs },
            turn => Add(Solve(turn.Model, turn.Contender))
        );

    public Outcome Solve(PublicModel model, Contender contender)
    {
        using var folder = new ScratchFolder();
        var job = new Job(folder.PathOf("model.mps"), seconds);
        using (var zipped = new GZipStream(File.OpenRead(model.Path), CompressionMode.Decompress))
        using (FileStream plain = File.Create(job.File))
        {
            zipped.CopyTo(plain);
        }

        Outcome outcome = contender.Solve(job);
        string? fault = outcome.Fault ?? outcome.FalseClaim(model, areMips);
        return outcome with { Model = model.Name, Solver = contender.Name, Fault = fault };
    }

    public void Add(Outcome row)
    {
        lock (outcomes)
        {
            if (outcomes.Count == 0)
            {
                Console.WriteLine(
                    $"{"model",-20}{"solver",-13}{"status",-11}{"objective",17}{"bound",17}{"seconds",10}{"MB",6}  check"
                );
            }

            outcomes.Add(row);
            Console.WriteLine(
                $"{row.Model,-20}{row.Solver,-13}{row.Status,-11}{row.Objective,17:G10}{row.Bound,17:G10}"
                    + $"{row.Seconds,10:0.0000}{row.Megabytes,6:#}  {row.Fault ?? "ok"}"
            );
            if (resultsFile is not null)
            {
                IEnumerable<Outcome> sorted = outcomes.OrderBy(outcome => outcome.Model, StringComparer.Ordinal);
                File.WriteAllLines(resultsFile, [Outcome.Header, .. sorted.Select(outcome => outcome.ToCsv())]);
            }
        }
    }

    public void PrintTotals()
    {
        Console.WriteLine(
            $"\n{"solver",-13}{"proven",7}{"solutions",10}{"faults",7}{"total s",9}{"mean",9}{"MB",6}"
        );
        foreach (IGrouping<string, Outcome> rows in outcomes.GroupBy(outcome => outcome.Solver))
        {
            Console.WriteLine(
                $"{rows.Key,-13}{rows.Count(row => row.IsProof),7}{rows.Count(row => row.HasSolution),10}"
                    + $"{rows.Count(row => row.Fault is not null),7}{rows.Sum(row => row.Seconds),9:0.0}"
                    + $"{Mean(rows.Key),9:0.0000}{rows.Max(row => row.Megabytes),6:#}"
            );
        }

        Console.WriteLine($"Each mean is the geometric mean of the solver's own seconds + {Shift}.\n");
    }
}
