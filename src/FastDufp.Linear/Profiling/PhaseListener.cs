using System.Runtime.CompilerServices;

namespace FastDufp.Linear.Profiling;

/// <summary>
/// Hears which phase the engine is in on one thread. The engine marks a phase with
/// <c>using var _ = PhaseListener.Enter(phase)</c>, which costs one read of a thread-local field while nobody listens.
/// </summary>
internal abstract class PhaseListener
{
    [ThreadStatic]
    private static PhaseListener? current;

    /// <summary>The listener of the calling thread, if any.</summary>
    protected static PhaseListener? Current
    {
        get => current;
        set => current = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scope Enter(EnginePhase phase) => current is { } listener ? listener.Begin(phase) : default;

    protected abstract Scope Begin(EnginePhase phase);

    /// <param name="enclosing">The listener's own number for the phase that was interrupted.</param>
    protected abstract void Resume(int enclosing);

    /// <summary>Returns to the enclosing phase when disposed.</summary>
    public readonly ref struct Scope(PhaseListener? listener, int enclosing)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Dispose() => listener?.Resume(enclosing);
    }
}
