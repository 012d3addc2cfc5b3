namespace FastDufp.Cli.Tests.Faults;

internal sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute() =>
        Skip = OperatingSystem.IsLinux() ? null : "needs the devices, limits and file semantics of Linux";
}
