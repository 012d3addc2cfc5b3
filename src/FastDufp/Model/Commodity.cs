namespace FastDufp.Model;

/// <summary>A flow that takes one path at each step where it is active.</summary>
/// <param name="Id">Its unique name.</param>
/// <param name="Origin">Node indexes; <see cref="NoNode"/> where it is inactive.</param>
/// <param name="Destination">Node indexes; <see cref="NoNode"/> where it is inactive.</param>
/// <param name="Demand">NaN where it is inactive.</param>
/// <param name="OwnPenalty">Null when the instance's change penalty holds.</param>
/// <param name="InitialNodes">
/// The path before the first step, by name, since its nodes may be gone. Empty when it was unserved.
/// </param>
/// <param name="InitialArcs">
/// The arcs of that path; null when there is none, or when the instance lacks one of them.
/// </param>
internal sealed record Commodity(
    string Id,
    ByStep<int> Origin,
    ByStep<int> Destination,
    ByStep<double> Demand,
    ByStep<double>? OwnPenalty,
    string[]? InitialNodes,
    int[]? InitialArcs
)
{
    public const int NoNode = -1;

    /// <summary>Null when it states none.</summary>
    public ServiceRules? Rules { get; init; }

    public bool IsActive(int step) =>
        Origin[step] != NoNode && Destination[step] != NoNode && !double.IsNaN(Demand[step]);
}
