using System.CommandLine;
using FastDufp.Cli;
using FastDufp.Cli.Tests.Faults;

namespace FastDufp.Bench.Faults;

/// <summary>How soon input past a limit is refused, from process start to exit.</summary>
internal static class LimitsBenchmark
{
    private const double MostSeconds = 2;

    public static Command Create()
    {
        var command = new Command(
            "limits",
            "Times the refusal of input past each limit, with the heap capped at 1 GiB."
        );
        command.SetAction(_ =>
        {
            Environment.SetEnvironmentVariable(OversizedInput.HeapLimit, OversizedInput.OneGibibyte);
            using var folder = new ScratchFolder();
            bool allMet = true;
            foreach (OversizedInput input in OversizedInput.All)
            {
                var run = FreshProcess.Of("dotnet", [typeof(App).Assembly.Location, .. input.Prepare(folder)]);
                bool isRefused =
                    run.ExitCode == ExitCode.BadInput && run.Error.Contains(input.Refusal, StringComparison.Ordinal);
                Console.WriteLine(
                    $"{input.Name,-28}{run.Seconds,6:0.00} s{run.CpuSeconds,6:0.00} s of CPU{run.PeakMegabytes,6:0} MB"
                        + (run.Seconds <= MostSeconds ? "" : " *")
                        + (isRefused ? "" : $" not refused: {run.Error}")
                );
                allMet &= isRefused && run.Seconds <= MostSeconds;
            }

            return allMet ? 0 : 1;
        });
        return command;
    }
}
