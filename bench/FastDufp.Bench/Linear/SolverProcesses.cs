using System.ComponentModel;
using System.Text.Json;

namespace FastDufp.Bench.Linear;

/// <summary>Our engine and its peers, as programs.</summary>
internal static class SolverProcesses
{
    public static JsonElement Json(this FreshProcess process) => JsonSerializer.Deserialize<JsonElement>(process.Out);

    /// <summary>Runs <c>fastdufp lp</c>: the given executable, or the one that was built with the benchmarks.</summary>
    public static FreshProcess RunOurs(string? executable, string model, double seconds)
    {
        string[] arguments = ["lp", model, "--time-limit", $"{seconds}", "--json"];
        return executable is null ? FreshProcess.OfCommand(arguments) : FreshProcess.Of(executable, arguments);
    }

    public static bool IsInstalled(string program)
    {
        try
        {
            FreshProcess.Of(program, "-quit");
            return true;
        }
        catch (Win32Exception)
        {
            Console.WriteLine(
                $"{program} is not installed, so nothing is compared with it. On Debian or Ubuntu: apt-get install coinor-{program}"
            );
            return false;
        }
    }
}
