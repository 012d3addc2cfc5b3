namespace FastDufp.Bench.Peers;

/// <summary>Finds and runs other solvers' programs.</summary>
internal static class PeerProgram
{
    // A peer may pass its limit by this much, beyond a tenth of it, before it is stopped and loses what it has found.
    private const double GraceSeconds = 15;

    public static string Folder { get; } = Path.Combine(ReferenceData.RepositoryRoot, "bench", "peers");

    /// <summary>The program where <c>install.sh</c> puts it, or else on PATH.</summary>
    public static string? Find(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Prepend(Path.Combine(Folder, "conda", "bin"))
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);

    public static string NotInstalled(string name) => $"{name} is not installed; run bench/peers/install.sh";

    /// <summary>Runs the program, which writes each line at once so that its moment is known.</summary>
    public static FreshProcess Run(string name, double timeLimit, params IEnumerable<string> arguments) =>
        FreshProcess.Within(
            (1.1 * timeLimit) + GraceSeconds,
            "stdbuf",
            ["--output=L", Find(name) ?? throw new FileNotFoundException(NotInstalled(name)), .. arguments]
        );

    public static FreshProcess Highs(string model, double seconds, double gap, int threads, params string[] more)
    {
        string options = Path.ChangeExtension(model, "options");
        File.WriteAllLines(options, [$"mip_rel_gap = {gap}", $"time_limit = {seconds}", "log_file = /dev/null"]);
        return Run("highs", seconds, [model, "--options_file", options, "--threads", $"{threads}", .. more]);
    }

    public static FreshProcess Scip(string model, double seconds, double gap, string commands) =>
        Run("scip", seconds, "-c", $"set limits time {seconds} set limits gap {gap} read {model} {commands} quit");

    public static FreshProcess Cbc(string model, double seconds, double gap, params string[] more) =>
        Run("cbc", seconds, [model, "-timeMode", "elapsed", "-seconds", $"{seconds}", "-ratioGap", $"{gap}", .. more]);
}
