using FastDufp.Bench.Paper;
using FastDufp.Graphs.Lanes;
using FastDufp.Paths;
using FastDufp.Pricing;
using FastDufp.Running;
using FastDufp.Solvers.Lagrangian;
using FastDufp.Solvers.Runs;

namespace FastDufp.Bench.Kernels;

/// <summary>
/// An instance with the prices that a solve meets in mid-run, since the kernels' speed depends on them.
/// </summary>
internal sealed class PricedProblem : IDisposable
{
    private const int Rounds = 100;

    public PricedProblem(string name, int threads = 1)
    {
        Team = new WorkerTeam(threads);
        Problem = new Problem(Instance.Load(PaperData.FileOf(name)), Team, VectorWidths.Widest);
        Pricer = Pricer.ForRoutes<float>(Problem, Team);
        var run = new SolveRun(Problem, new SolveOptions(), Unlimited, Team);
        run.Incumbent.Offer(FirstPlan.Of(run));
        Relaxation = new Relaxation(run, Problem, Pricer, run.Incumbent.Plan!, prices: null);
        for (int round = 0; round < Rounds; round++)
        {
            Relaxation.Round();
        }
    }

    public static string[] Names => ["hard-42-0", "hard-90-0", "easy-156-0", "random-182-0"];

    public Budget Unlimited { get; } = Budget.Until(CancellationToken.None);

    public WorkerTeam Team { get; }

    public Problem Problem { get; }

    public Pricer Pricer { get; }

    public Relaxation Relaxation { get; }

    public double[] Prices => Relaxation.Cells.Prices;

    public void Price() => Pricer.Price(Prices, Unlimited);

    public void Dispose()
    {
        Pricer.Dispose();
        Team.Dispose();
    }
}
