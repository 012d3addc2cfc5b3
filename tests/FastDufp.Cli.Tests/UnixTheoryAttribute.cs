namespace FastDufp.Cli.Tests;

internal sealed class UnixTheoryAttribute : TheoryAttribute
{
    public UnixTheoryAttribute() => Skip = OperatingSystem.IsWindows() ? "needs POSIX signals" : null;
}
