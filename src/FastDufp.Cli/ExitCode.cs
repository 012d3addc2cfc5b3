namespace FastDufp.Cli;

internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>A check found a fault, or part of a batch failed.</summary>
    public const int Fault = 1;

    public const int BadInput = 2;

    public const int Interrupted = 130;
}
