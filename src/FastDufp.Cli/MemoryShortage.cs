namespace FastDufp.Cli;

/// <summary>What the user is told when input that is within the limits is too large for the machine.</summary>
internal static class MemoryShortage
{
    public static string Message =>
        $"out of memory: this needs more than the {GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20} MiB that the process may use; give it more, or split the input";
}
