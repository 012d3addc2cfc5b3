using System.Runtime.CompilerServices;

namespace FastDufp.Linear;

internal static class Hot
{
    /// <summary>
    /// Optimises a method at its first call. Most solves end before tiered compilation would get to it. Each use costs
    /// about a millisecond of start-up, so it marks only the loops that dominate a solve. The command line finds
    /// these methods by this mark, and compiles them ahead on other cores.
    /// </summary>
    public const MethodImplOptions Loop = MethodImplOptions.AggressiveOptimization;
}
