namespace FastDufp.Import;

/// <summary>Ground stations and their traffic, as <see cref="ConstellationOptions"/> takes them. Immutable.</summary>
public sealed class StationImportResult
{
    internal StationImportResult(IReadOnlyList<GroundStation> stations) => Stations = stations;

    /// <summary>At least two, with unique names.</summary>
    public IReadOnlyList<GroundStation> Stations { get; }

    /// <summary>Null when no file of demands was given.</summary>
    public IReadOnlyList<CommodityInfo>? Demands { get; internal init; }

    /// <summary>The number of steps that the demands have; null when they hold for all.</summary>
    public int? Steps { get; internal init; }

    /// <summary>What was assumed or set aside. Each begins with its file.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}
