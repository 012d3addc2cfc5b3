namespace FastDufp.Linear.Tests;

/// <summary>
/// The quick part of the public sets: the models that finish within a fixed amount of work. The benchmarks run them
/// all.
/// </summary>
public class PublicSetTests
{
    [DataFact]
    public void Netlib_models_reach_their_published_optima()
    {
        int solved = 0;
        foreach (PublicModel known in PublicModel.InSet("netlib"))
        {
            LinearModel model = known.Load();
            LpResult result = new LpSolver(model).Solve(new SolveLimit(work: 150));
            Assert.True(
                result.Bound <= known.Optimum + (1e-6 * Math.Abs(known.Optimum)),
                $"{known.Name}: bound {result.Bound}"
            );
            if (result.StopReason != LinearStopReason.WorkLimit)
            {
                AssertOptimal(known, model, result);
                solved++;
            }
        }

        Assert.InRange(solved, 80, 91);
    }

    [DataFact]
    public void Permuting_and_rescaling_leave_the_optimum_unchanged()
    {
        PublicModel[] small = [.. PublicModel.InSet("netlib").Where(known => new FileInfo(known.Path).Length < 20_000)];
        Assert.True(small.Length >= 40);
        foreach (PublicModel known in small)
        {
            foreach (int decades in new[] { 0, 2 })
            {
                LinearModel model = RandomModels.Disguise(known.Load(), new Random(decades), decades);
                AssertOptimal(known, model, new LpSolver(model).Solve());
            }
        }
    }

    [DataFact]
    public void Infeasible_models_have_rays()
    {
        int proven = 0;
        foreach (PublicModel known in PublicModel.InSet("netlib-infeasible"))
        {
            LinearModel model = known.Load();
            LpResult result = new LpSolver(model).Solve(new SolveLimit(work: 150));
            Assert.True(
                result.StopReason == LinearStopReason.WorkLimit || LinearCheck.Fault(model, result) is null,
                $"{known.Name}: {LinearCheck.Fault(model, result)}"
            );
            proven += result.Status == LinearStatus.Infeasible ? 1 : 0;
        }

        Assert.InRange(proven, 26, 29);
    }

    [DataFact]
    public void Miplib_answers_and_bounds_are_never_wrong() =>
        Assert.InRange(CountProofs(PublicModel.InSet("miplib3"), threads: 1, work: 250), 17, 27);

    // The work reaches past the restart at which a search grows patient.
    [DataFact]
    public void Two_threads_are_never_wrong_on_the_small_files_of_miplib_2017()
    {
        PublicModel[] models = Array.FindAll(PublicModel.InSet("miplib2017"), known =>
            !known.IsInfeasible && new FileInfo(known.Path).Length < 30_000
        );
        Assert.InRange(CountProofs(models, threads: 2, work: 800), 2, models.Length);
    }

    private static int CountProofs(PublicModel[] models, int threads, double work)
    {
        int proven = 0;
        foreach (PublicModel known in models)
        {
            LinearModel model = known.Load();
            MipResult result = MipSolver.Solve(model, new MipOptions { Threads = threads }, new SolveLimit(work: work));
            Assert.True(
                known.Brackets(result.Bound, result.Objective),
                $"{known.Name}: {result.Bound} to {result.Objective}"
            );
            Assert.True(
                result.Values.IsEmpty
                    || LinearCheck.PrimalFault(model, result.Values.ToArray(), integers: true) is null,
                known.Name
            );
            proven += result.Status == LinearStatus.Optimal ? 1 : 0;
        }

        return proven;
    }

    private static void AssertOptimal(PublicModel known, LinearModel model, LpResult result)
    {
        Assert.True(
            result.Status == LinearStatus.Optimal && LinearCheck.AreClose(known.Optimum, result.Objective),
            $"{known.Name}: {result.Status} at {result.Objective}"
        );
        Assert.True(LinearCheck.Fault(model, result) is null, $"{known.Name}: {LinearCheck.Fault(model, result)}");
    }
}
