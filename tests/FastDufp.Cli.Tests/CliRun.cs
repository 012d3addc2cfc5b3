using System.Text.Json;

namespace FastDufp.Cli.Tests;

/// <summary>One run of the command line, inside the test's process.</summary>
internal sealed record CliRun(int ExitCode, string Out, string Error)
{
    public JsonElement Json => JsonDocument.Parse(Out).RootElement;

    public static CliRun Of(params string[] args) => Of(args, CancellationToken.None);

    public static CliRun Of(string[] args, CancellationToken cancellation)
    {
        using StringWriter output = new(),
            error = new();
        int exitCode = App.Run(args, new CommandContext(output, error, IsTerminal: false, cancellation));
        return new CliRun(exitCode, output.ToString(), error.ToString());
    }

    public CliRun AssertDone()
    {
        Assert.True(ExitCode == 0, $"exit {ExitCode}: {Error}");
        return this;
    }

    /// <summary>Exit 2, with a message that holds every one of <paramref name="words"/> and no stack trace.</summary>
    public void AssertRefused(params string[] words)
    {
        Assert.True(ExitCode == 2, $"exit {ExitCode}: {Error}");
        Assert.All(words, word => Assert.Contains(word, Error, StringComparison.Ordinal));
        Assert.DoesNotContain("   at ", Error, StringComparison.Ordinal);
    }
}
