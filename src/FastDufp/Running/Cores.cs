namespace FastDufp.Running;

/// <summary>Shares the machine's cores among the solves that run at once in this process.</summary>
internal static class Cores
{
    private static int solves;

    /// <summary>What each running solve may use now.</summary>
    public static int Share => Math.Max(1, Environment.ProcessorCount / Math.Max(1, Volatile.Read(ref solves)));

    public static void Enter() => Interlocked.Increment(ref solves);

    public static void Leave() => Interlocked.Decrement(ref solves);
}
