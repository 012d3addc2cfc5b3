using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;

namespace FastDufp.Bench.Linear;

/// <summary>One run of a program in a fresh process. Its peak memory is sampled every 10 ms, so very short runs show none.</summary>
internal sealed record TimedProcess(string Output, double Seconds, double Megabytes)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    /// <summary>Runs <c>fastdufp lp</c>: the given executable, or the one that was built with the benchmarks.</summary>
    public static TimedProcess OfOurs(string? executable, string model, double seconds)
    {
        string[] arguments = ["lp", model, "--time-limit", $"{seconds}", "--json"];
        return executable is null ? Of("dotnet", [typeof(Cli.App).Assembly.Location, .. arguments]) : Of(executable, arguments);
    }

    public static bool IsInstalled(string program)
    {
        try
        {
            Of(program, ["-quit"]);
            return true;
        }
        catch (Win32Exception)
        {
            Console.WriteLine($"{program} is not installed, so nothing is compared with it. On Debian or Ubuntu: apt-get install coinor-{program}");
            return false;
        }
    }

    public static TimedProcess Of(string program, string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        process.BeginErrorReadLine();
        long peak = 0;
        while (!process.WaitForExit(10))
        {
            peak = Math.Max(peak, PeakMemoryOf(process));
        }

        double seconds = clock.Elapsed.TotalSeconds;
        return new TimedProcess(output.Result, seconds, peak / 1e6);
    }

    private static long PeakMemoryOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It ended a moment ago.
            return 0;
        }
    }
}
