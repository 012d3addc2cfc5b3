namespace FastDufp.Import;

/// <summary>Real satellites, as <see cref="ConstellationOptions.Orbits"/> takes them. Immutable.</summary>
public sealed class OrbitImportResult
{
    internal OrbitImportResult(OrbitOptions orbits, IReadOnlyList<string> warnings) =>
        (Orbits, Warnings) = (orbits, warnings);

    /// <summary>The satellites, with unique names, and any links. Change the rest by <c>with</c>.</summary>
    public OrbitOptions Orbits { get; }

    /// <summary>What was assumed, set aside or is in doubt. Each begins with its file.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
