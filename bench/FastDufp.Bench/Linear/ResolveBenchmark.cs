using FastDufp.Linear;
using FastDufp.Linear.Tests;
using static FastDufp.Bench.Linear.LinearBenchmarks;

namespace FastDufp.Bench.Linear;

/// <summary>
/// Solves each model without a random 1% of its columns, adds them, and solves again from the last basis.
/// </summary>
internal static class ResolveBenchmark
{
    private const int MostDraws = 5;

    public static bool Run(PublicModel[] models)
    {
        Console.WriteLine($"{"model",-10}{"added",6}  {"before",-11}{"warm",7}{"cold",7}{"share",7}  check");
        var shares = new List<double>();
        int right = 0;
        foreach (PublicModel known in models)
        {
            LinearModel whole = known.Load();
            (LinearModel model, LpSolver solver, int[] missing, LinearStatus before) = SolveWithoutSome(
                known,
                whole.ColumnCount
            );
            foreach (int index in missing)
            {
                LinearColumn column = whole.GetColumn(index);
                model.AddColumn(
                    column.Cost,
                    column.Lower,
                    column.Upper,
                    whole.GetColumnRows(index),
                    whole.GetColumnValues(index)
                );
            }

            LpResult warm = solver.Solve(),
                cold = new LpSolver(model).Solve();
            string? fault = LinearCheck.Fault(model, warm)
                ?? (LinearCheck.AreClose(known.Optimum, warm.Objective) ? null : $"not optimal at {known.Optimum}");
            right += fault is null ? 1 : 0;
            shares.Add(warm.Iterations / (double)Math.Max(1, cold.Iterations));
            Console.WriteLine(
                $"{known.Name,-10}{missing.Length,6}  {before,-11}{warm.Iterations,7}{cold.Iterations,7}"
                    + $"{shares[^1],7:0.000}  {fault ?? "ok"}"
            );
        }

        return Target(right == models.Length, $"{right} of {models.Length} warm solves optimal")
            & Target(
                shares.Median() < 0.2,
                $"a warm solve takes {shares.Median():0.000} of a cold one's iterations in the median (target: under 0.2)"
            );
    }

    // A draw that leaves the model infeasible is tried again, a few times, since column generation starts from an
    // optimum.
    private static (LinearModel Model, LpSolver Solver, int[] Missing, LinearStatus Status) SolveWithoutSome(
        PublicModel known,
        int columnCount
    )
    {
        for (int draw = 1; ; draw++)
        {
            int[] columns = [.. Enumerable.Range(0, columnCount)];
            new Random(draw).Shuffle(columns);
            int[] missing = columns[..(int)Math.Ceiling(columnCount / 101.0)];
            LinearModel model = known.Load();
            model.RemoveColumns(missing);
            var solver = new LpSolver(model);
            LinearStatus status = solver.Solve().Status;
            if (status == LinearStatus.Optimal || draw == MostDraws)
            {
                return (model, solver, missing, status);
            }
        }
    }
}
