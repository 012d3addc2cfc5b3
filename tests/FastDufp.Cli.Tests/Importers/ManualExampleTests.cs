namespace FastDufp.Cli.Tests.Importers;

public sealed class ManualExampleTests : ImportFixture
{
    public static TheoryData<string> Examples =>
        [
            .. File.ReadLines(Checkout.PathOf("docs", "import.md"))
                .Where(line => line.StartsWith("fastdufp import ", StringComparison.Ordinal)),
        ];

    [Theory]
    [MemberData(nameof(Examples))]
    public void Each_command_of_the_page_on_importing_gives_an_instance_that_can_be_planned(string line)
    {
        string Placed(string word) =>
            word.StartsWith("samples/", StringComparison.Ordinal) ? Checkout.PathOf(word)
            : word.EndsWith(".json", StringComparison.Ordinal) ? Output
            : word;

        CliRun.Of([.. line.Split(' ').Skip(1).Select(Placed)]).AssertDone();

        Instance instance = Instance.Load(Output);
        Assert.True(Solver.Solve(instance, new SolveOptions { WorkLimit = 5 }).Check(instance).IsValid);
    }
}
