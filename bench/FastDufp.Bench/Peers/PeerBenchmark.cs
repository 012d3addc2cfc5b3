using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using FastDufp.Bench.Paper;

namespace FastDufp.Bench.Peers;

/// <summary>
/// Our plan after a second against other solvers' after a minute. The peers' results go to a file as they come, so that
/// a run can be resumed.
/// </summary>
internal static class PeerBenchmark
{
    private const double OurSeconds = 1;
    private static readonly string[] Modes = ["whole", "steps"];

    public static Command Create()
    {
        var instances = new Option<string>("--instances")
        {
            Description = "Comma-separated.",
            DefaultValueFactory = _ =>
                "easy-12-0,easy-56-0,hard-12-0,hard-42-0,random-30-0,random-110-0,size-2-0,size-200-0",
        };
        var solvers = new Option<string>("--solvers")
        {
            Description = "Comma-separated.",
            DefaultValueFactory = _ => "highs,cbc,scip,cp-sat",
        };
        var seconds = new Option<double>("--time-limit")
        {
            Description = "A peer's seconds for an instance.",
            DefaultValueFactory = _ => 60,
        };
        var results = new Option<string>("--results")
        {
            Description = "The results file.",
            DefaultValueFactory = _ => Path.Combine(Path.GetTempPath(), "fastdufp-peers.csv"),
        };
        var command = new Command(
            "peers",
            "HiGHS, Cbc, SCIP and CP-SAT on the restricted arc-path model. Run bench/peers/install.sh first."
        )
        {
            instances,
            solvers,
            seconds,
            results,
        };
        command.SetAction(parsed =>
        {
            Peer[] peers = Array.FindAll(Peer.All, peer =>
                parsed.GetRequiredValue(solvers).Split(',').Contains(peer.Name)
            );
            string[] names = parsed.GetRequiredValue(instances).Split(',');
            Console.WriteLine(
                $"| instance | ours, {OurSeconds} s "
                    + $"|{string.Concat(peers.SelectMany(peer => Modes.Select(mode => $" {peer.Name}, {mode} |")))}"
            );
            Console.WriteLine($"|---|--:|{string.Concat(Enumerable.Repeat("--:|", Modes.Length * peers.Length))}");
            int noWorse = 0;
            foreach (string name in names)
            {
                Result[] theirs =
                [
                    .. peers.SelectMany(peer =>
                        Modes.Select(mode =>
                            ResultOf(name, peer, mode, parsed.GetValue(seconds), parsed.GetRequiredValue(results))
                        )
                    ),
                ];
                double ours = Ours(name);
                noWorse += theirs.Count(result => ours <= result.Objective * (1 + 1e-9));
                IEnumerable<string> cells = theirs.Select(result =>
                    $" {result.Objective:#,0.##}{(result.Unsolved > 0 ? "*" : "")} ({result.Seconds:0} s) |"
                );
                Console.WriteLine($"| {name} | {ours:#,0.##} |{string.Concat(cells)}");
            }

            Console.WriteLine(
                $"\nOurs is no worse in {noWorse} of {names.Length * peers.Length * Modes.Length} (target: 90%). "
                    + "A star: a model was left without a solution, so its start stood."
            );
        });
        return command;
    }

    private static double Ours(string name) =>
        CheckedSolve.Of(PaperData.FileOf(name), "--time-limit", $"{OurSeconds}").Solution.Objective;

    private static Result ResultOf(string name, Peer peer, string mode, double seconds, string file)
    {
        string key = $"{name},{peer.Name},{mode},{seconds},";
        if (
            File.Exists(file)
            && File.ReadLines(file).FirstOrDefault(line => line.StartsWith(key, StringComparison.Ordinal)) is { } known
        )
        {
            double[] numbers = Array.ConvertAll(known[key.Length..].Split(','), text =>
                double.Parse(text, CultureInfo.InvariantCulture)
            );
            return new Result(numbers[0], numbers[1], (int)numbers[2]);
        }

        using var scratch = new ScratchFolder();
        var planner = new PeerPlanner(peer, Environment.ProcessorCount, scratch.Root);
        var clock = Stopwatch.StartNew();
        var result = new Result(
            planner.Solve(Instance.Load(PaperData.FileOf(name)), seconds, isStepByStep: mode == "steps"),
            clock.Elapsed.TotalSeconds,
            planner.Unsolved
        );
        File.AppendAllLines(file, [$"{key}{result.Objective},{result.Seconds:0.0},{result.Unsolved}"]);
        return result;
    }

    private sealed record Result(double Objective, double Seconds, int Unsolved);
}
