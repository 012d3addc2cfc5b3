using FastDufp.Cli.Tests;

namespace FastDufp.Release.Tests.Manual;

public class TradeoffExampleTests
{
    [Fact]
    public void The_command_of_the_manual_writes_the_files_that_it_names()
    {
        using var scratch = new ScratchFolder();
        Ladder.Of(2, 1).Save(scratch.PathOf("network.json"));
        string[] words = Assert.Single(Markdown.CodeBlocks("docs/tradeoff.md", "sh")).Trim().Split(' ')[1..];

        CliRun
            .Of([.. words.Select(word => word == "plans" || word.Contains('.') ? scratch.PathOf(word) : word)])
            .AssertDone();

        Assert.All(["plans/plan-01.json", "plans/tradeoff.json", "tradeoff.html"], name =>
            Assert.True(File.Exists(scratch.PathOf(name)))
        );
    }
}
