using System.Diagnostics;

namespace FastDufp.Testing;

/// <summary>Another program, run to its end.</summary>
internal sealed record ChildProcess(int ExitCode, string Out, string Error)
{
    public static ChildProcess Run(string program, params IEnumerable<string> arguments) =>
        Run(new ProcessStartInfo(program, arguments));

    public static ChildProcess Run(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using Process process = Process.Start(start)!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new ChildProcess(process.ExitCode, output, error.Result);
    }
}
