using FastDufp.Formulations;
using FastDufp.Graphs.Lanes;
using FastDufp.Linear;
using FastDufp.Paths;
using FastDufp.Pricing.Candidates;
using FastDufp.Running;
using FastDufp.Solvers.Paper;
using FastDufp.Solvers.Runs;

namespace FastDufp.Bench.Peers;

/// <summary>
/// Plans with a peer on the restricted arc-path model. Its start keeps each path while that lasts, and otherwise takes
/// the first of the restricted set. Building, writing and reading the model do not count against its time.
/// </summary>
internal sealed class PeerPlanner(Peer peer, int threads, string folder)
{
    private static readonly PaperOptions Paper = new();

    /// <summary>How many of its models the peer left without any solution, so that the start stood.</summary>
    public int Unsolved { get; private set; }

    /// <summary>
    /// The plan's objective, from our scorer. Step by step, the steps share the time equally, with the paper's hop cost
    /// and gap.
    /// </summary>
    public double Solve(Instance instance, double seconds, bool isStepByStep)
    {
        using var team = new WorkerTeam(1);
        var problem = new Problem(instance, team, VectorWidths.Widest);
        var plan = new Plan(problem);
        if (isStepByStep)
        {
            var run = new SolveRun(problem, new SolveOptions(), Budget.Until(CancellationToken.None), team);
            StepByStep.Solve(run, plan, (step, stepPlan) =>
                Solve(step, stepPlan, seconds / problem.Steps, Paper.HopCost, Paper.StepGap)
            );
        }
        else
        {
            Solve(problem, plan, seconds, hopCost: 0, gap: 0);
        }

        // Through the routes, so that every path is checked.
        return new Scorer(problem)
            .Score(PlanRoutes.ToPlan(problem, PlanRoutes.ToRoutes(new FinalPlan(problem, plan))))
            .Objective;
    }

    private static void KeepPaths(Problem problem, RestrictedSets sets, Plan plan)
    {
        for (int index = 0; index < problem.Legs.Length; index++)
        {
            Leg leg = problem.Legs[index];
            var runs = Array.ConvertAll(sets[index].ToArray(), run =>
                run with
                {
                    Path = plan.Paths.Intern(sets.Paths[run.Path]),
                }
            );
            for (int step = leg.First, path = leg.InitialPath; step < leg.End; step++)
            {
                int[] usable = [.. runs.Where(run => run.First <= step && step < run.End).Select(run => run.Path)];
                plan[leg][step - leg.First] = path = usable.Contains(path)
                    ? path
                    : usable.MinBy(other => plan.Paths[other].Length);
            }
        }
    }

    private void Solve(Problem problem, Plan plan, double seconds, double hopCost, double gap)
    {
        var unlimited = Budget.Until(CancellationToken.None);
        RestrictedSets sets = RestrictedSets.Find(problem, Paper, unlimited)!;
        KeepPaths(problem, sets, plan);
        ArcPathModel model = ArcPathModel.Over(
            sets,
            new Routing(problem, plan.Paths, hopCost),
            unlimited,
            isForExport: true
        )!;
        LinearModel linear = model.Model.Linear;
        string file = Path.Combine(folder, "model.mps");
        linear.Save(file);
        string[] names = [.. Enumerable.Range(0, linear.ColumnCount).Select(column => linear.GetColumn(column).Name!)];
        double[] start = model.ValuesOf(plan);
        HashSet<string> chosen = peer.Solve(
            new PeerTask(file, names, names.Where((_, column) => start[column] > 0).ToHashSet(), seconds, gap, threads)
        );
        Unsolved += chosen.Count == 0 ? 1 : 0;
        model.ReadPlan(Array.ConvertAll(names, name => chosen.Contains(name) ? 1.0 : 0), plan);
    }
}
