using System.ComponentModel;
using System.Diagnostics;
using FastDufp.Cli;

namespace FastDufp.Bench;

/// <summary>A program run from start to exit, as a user would run it, with its time and its peak memory.</summary>
internal sealed record FreshProcess(int ExitCode, string Out, string Error, double Seconds, double PeakMegabytes)
{
    private const int MillisecondsBetweenLooks = 25;

    /// <summary>As of the last look. Unlike <see cref="Seconds"/>, it hardly grows on a busy machine.</summary>
    public double CpuSeconds { get; private init; }

    /// <summary>Whether it was ended for running too long.</summary>
    public bool WasKilled { get; private init; }

    private List<(string Text, double Second)> Lines { get; init; } = [];

    /// <summary>When the first line of output that holds this text came.</summary>
    public double SecondOf(string text) =>
        Lines.First(line => line.Text.Contains(text, StringComparison.Ordinal)).Second;

    /// <summary>Runs <c>fastdufp</c>, and throws unless it exits with 0.</summary>
    public static FreshProcess OfCommand(params IEnumerable<string> arguments) =>
        Of("dotnet", [typeof(App).Assembly.Location, .. arguments]) is var run && run.ExitCode == 0
            ? run
            : throw new InvalidOperationException(
                $"fastdufp {string.Join(' ', arguments)}: exit {run.ExitCode}: {run.Error}"
            );

    public static FreshProcess Of(string program, params IEnumerable<string> arguments) =>
        Within(double.PositiveInfinity, program, arguments);

    public static FreshProcess Within(double mostSeconds, string program, IEnumerable<string> arguments)
    {
        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        List<(string Text, double Second)> lines = [];
        var reader = new Thread(() =>
        {
            while (process.StandardOutput.ReadLine() is { } line)
            {
                lines.Add((line, clock.Elapsed.TotalSeconds));
            }
        });
        reader.Start();
        Task<string> error = process.StandardError.ReadToEndAsync();
        bool wasKilled = false;
        (long Bytes, double CpuSeconds) use = default;
        while (!process.WaitForExit(MillisecondsBetweenLooks))
        {
            use = UseOf(process) is { Bytes: > 0 } now ? now : use;
            if (clock.Elapsed.TotalSeconds > mostSeconds)
            {
                wasKilled = true;
                process.Kill();
            }
        }

        double seconds = clock.Elapsed.TotalSeconds;
        reader.Join();
        string output = string.Concat(lines.Select(line => line.Text + Environment.NewLine));
        return new FreshProcess(process.ExitCode, output, error.Result, seconds, use.Bytes / 1e6)
        {
            CpuSeconds = use.CpuSeconds,
            WasKilled = wasKilled,
            Lines = lines,
        };
    }

    // The system keeps the high-water mark only while the process lives, and it may end at any moment.
    private static (long Bytes, double CpuSeconds) UseOf(Process process)
    {
        try
        {
            process.Refresh();
            return (process.PeakWorkingSet64, process.TotalProcessorTime.TotalSeconds);
        }
        catch (Exception fault) when (fault is InvalidOperationException or Win32Exception)
        {
            return default;
        }
    }
}
