namespace FastDufp.Linear.Tests.Verdicts;

/// <summary>Seeded MIPs of over a hundred rows and columns, whose optimum is the same for any M from 1000 up.</summary>
internal static class LargeM
{
    private const double Infinity = double.PositiveInfinity;

    public static LinearModel Of(int seed, double large) =>
        seed % 2 == 0 ? Depots(new Random(seed), large) : Shop(new Random(seed), large);

    // A depot may serve customers only if it is open.
    private static LinearModel Depots(Random random, double large)
    {
        var model = new LinearModel();
        int[] customers = [.. Enumerable.Range(0, 15).Select(_ => model.AddRow(random.Next(1, 30) / 4.0, Infinity))];
        for (int depot = 0; depot < 7; depot++)
        {
            int link = model.AddRow(-Infinity, 0);
            model.AddColumn(random.Next(30, 120), 0, 1, [link], [-large], isInteger: true);
            foreach (int customer in customers)
            {
                model.AddColumn(random.Next(10, 200) / 10.0, rows: [link, customer], values: [1, 1]);
            }
        }

        return model;
    }

    // Each job passes the machines in an order of its own, and of two jobs on a machine one goes first.
    private static LinearModel Shop(Random random, double large)
    {
        const int Jobs = 4,
            Machines = 4;
        var model = new LinearModel();
        int end = model.AddColumn(1);
        List<(int Start, int Machine, double Length)> tasks = [];
        for (int job = 0; job < Jobs; job++)
        {
            foreach (int machine in Enumerable.Range(0, Machines).OrderBy(_ => random.Next()))
            {
                int start = model.AddColumn(0);
                if (tasks.Count % Machines > 0)
                {
                    model.AddRow(tasks[^1].Length, Infinity, [start, tasks[^1].Start], [1, -1]);
                }

                // In eighths, so that taking M from a length rounds nothing.
                tasks.Add((start, machine, random.Next(10, 200) / 8.0));
            }

            model.AddRow(tasks[^1].Length, Infinity, [end, tasks[^1].Start], [1, -1]);
        }

        foreach (var (first, second) in tasks.SelectMany(first => tasks.Select(second => (first, second))))
        {
            if (first.Machine == second.Machine && first.Start < second.Start)
            {
                int[] columns = [first.Start, second.Start, model.AddColumn(0, 0, 1, isInteger: true)];
                model.AddRow(first.Length, Infinity, columns, [-1, 1, large]);
                model.AddRow(second.Length - large, Infinity, columns, [1, -1, -large]);
            }
        }

        return model;
    }
}
