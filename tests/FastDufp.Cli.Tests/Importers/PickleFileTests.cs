using FastDufp.Cli.Tests.Fuzzing;

namespace FastDufp.Cli.Tests.Importers;

public sealed class PickleFileTests : IDisposable
{
    private static readonly byte[] Pickle = Convert.FromBase64String(FuzzSamples.Pickles[0]);

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Solve_and_check_open_a_pickle()
    {
        string file = folder.Write("small.p", Pickle),
            plan = folder.PathOf("plan.json");
        CliRun.Of("solve", file, "--work-limit", "5", "--threads", "1", "-o", plan).AssertDone();
        CliRun.Of("check", file, plan).AssertDone();
    }

    [Theory]
    [InlineData(0)]
    [InlineData(40)]
    public void A_pickle_that_is_cut_is_refused_by_name(int length) =>
        CliRun.Of("solve", folder.Write("cut.p", Pickle[..length])).AssertRefused("cut.p", "cut short");
}
