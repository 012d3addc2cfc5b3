using FastDufp.Cli.Tests;

namespace FastDufp.Release.Tests.Manual;

public class ConstellationExampleTests
{
    [Fact]
    public void The_constellations_of_the_manual_are_made_without_a_warning()
    {
        using var scratch = new ScratchFolder();
        string[] lines =
        [
            .. Markdown
                .CodeBlocks("docs/generate.md", "sh")
                .SelectMany(block => block.Split('\n'))
                .Where(line => line.StartsWith("fastdufp generate constellation", StringComparison.Ordinal)),
        ];

        Assert.Equal(2, lines.Length);
        Assert.All(lines, line =>
        {
            IEnumerable<string> words = scratch
                .Words(line.Replace("-o ", "-o @", StringComparison.Ordinal))
                .Skip(1)
                .Select(word => word.StartsWith("samples/", StringComparison.Ordinal) ? Checkout.PathOf(word) : word);
            Assert.Empty(CliRun.Of([.. words]).AssertDone().Error);
        });
    }
}
