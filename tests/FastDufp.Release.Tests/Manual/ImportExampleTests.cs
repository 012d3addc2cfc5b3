using FastDufp.Cli.Tests;

namespace FastDufp.Release.Tests.Manual;

public class ImportExampleTests
{
    public static TheoryData<string> Examples =>
        [.. Markdown.CodeBlocks("docs/import.md", "sh").Select(block => block.Trim())];

    [Theory]
    [MemberData(nameof(Examples))]
    public void Each_command_of_the_page_on_importing_gives_an_instance_that_can_be_planned(string line)
    {
        using var folder = new ScratchFolder();
        string output = folder.PathOf("out.json");
        string Placed(string word) =>
            word.StartsWith("samples/", StringComparison.Ordinal) ? Checkout.PathOf(word)
            : word.EndsWith(".json", StringComparison.Ordinal) ? output
            : word;

        CliRun.Of([.. line.Split(' ').Skip(1).Select(Placed)]).AssertDone();

        Instance instance = Instance.Load(output);
        Assert.True(Solver.Solve(instance, new SolveOptions { WorkLimit = 5 }).Check(instance).IsValid);
    }
}
