using System.Diagnostics;
using System.Runtime.Versioning;
using FastDufp.Cli.Tests;

namespace FastDufp.Release.Tests.Scripts;

/// <summary>A copy of <c>.ci/run</c>, with stand-ins for the programs that it calls.</summary>
[UnsupportedOSPlatform("windows")]
public class CiScriptTests
{
    [UnixTheory]
    [InlineData("shared/data", "", 0, 0)]
    [InlineData("shared/data", "", 2, 1)]
    [InlineData("elsewhere", "../elsewhere", 2, 1)]
    [InlineData("elsewhere", "", 2, 0)]
    public void A_skip_fails_the_run_only_if_the_data_is_there(string data, string setting, int skipped, int exitCode)
    {
        using var scratch = new ScratchFolder();
        Array.ForEach([data, "clone/.ci", "clone/scripts", "bin"], name =>
            Directory.CreateDirectory(scratch.PathOf(name))
        );
        string script = scratch.Write("clone/.ci/run", File.ReadAllText(Checkout.PathOf(".ci", "run")));
        scratch.Write("clone/.ci/packages", "");
        scratch.Write("clone/scripts/format", "");
        string summary = $"Passed!  - Failed: 0, Passed: 5, Skipped: {skipped}, Total: {5 + skipped}";
        foreach (string program in new[] { "dotnet", "git", "python3", "chromium", "gcc" })
        {
            string standIn = scratch.Write($"bin/{program}", $"#!/bin/sh\n[ \"$1\" != test ] || echo '{summary}'\n");
            File.SetUnixFileMode(standIn, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }

        var start = new ProcessStartInfo("bash", [script]) { Environment = { ["FASTDUFP_DATA"] = setting } };
        start.Environment["PATH"] = $"{scratch.PathOf("bin")}:{start.Environment["PATH"]}";
        var run = ChildProcess.Run(start);

        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains("5 passed, 0 failed", run.Out, StringComparison.Ordinal);
    }
}
