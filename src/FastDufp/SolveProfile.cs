namespace FastDufp;

/// <summary>
/// Where a solve spent its time and memory. <see cref="SolveOptions.CollectProfile"/> asks for it. Immutable.
/// </summary>
public sealed class SolveProfile
{
    internal SolveProfile(int vectorBits, PhaseUse[] phases)
    {
        VectorBits = vectorBits;
        Phases = phases.AsReadOnly();
    }

    /// <summary>The width of the vectors that the kernels used; 0 without vector hardware.</summary>
    public int VectorBits { get; }

    /// <summary>The phases that were entered.</summary>
    public IReadOnlyList<PhaseUse> Phases { get; }
}

/// <summary>What one kind of work used, summed over the threads and less the phases within it. Immutable.</summary>
public sealed class PhaseUse
{
    internal PhaseUse(string name, TimeSpan time, long calls, long allocatedBytes)
    {
        Name = name;
        Time = time;
        Calls = calls;
        AllocatedBytes = allocatedBytes;
    }

    /// <summary>
    /// Such as <c>shortest-paths</c>. The phases follow the solvers, so a later release may have others.
    /// </summary>
    public string Name { get; }

    /// <summary>The time that threads spent in it.</summary>
    public TimeSpan Time { get; }

    /// <summary>How often it was entered.</summary>
    public long Calls { get; }

    /// <summary>The managed memory that was allocated in it.</summary>
    public long AllocatedBytes { get; }
}
