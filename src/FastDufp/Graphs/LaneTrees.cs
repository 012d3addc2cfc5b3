using System.Numerics;
using System.Runtime.CompilerServices;
using FastDufp.Graphs.Lanes;

namespace FastDufp.Graphs;

/// <summary>One thread's workspace: the kernel, and room for the trees of several runs from one origin.</summary>
internal sealed class LaneTrees<TLanes, T>(Network network, int runs)
    where TLanes : struct, ILanes<TLanes, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly int nodeCount = network.NodeCount;
    private LaneArray<TLanes, T>? weights;

    public LaneShortestPaths<TLanes, T> Kernel { get; } = new(network);

    /// <summary>By run, then by node.</summary>
    public LaneArray<TLanes, T> Distances { get; } = new(checked(runs * network.NodeCount));

    /// <summary>By run, then by node.</summary>
    public LaneArray<TLanes, T> Parents { get; } = new(checked(runs * network.NodeCount));

    /// <summary>Which runs hold the trees of the present origin.</summary>
    public bool[] IsDone { get; } = new bool[runs];

    /// <summary>By arc, for weights that are not shared with other origins.</summary>
    public Span<TLanes> OwnWeights => (weights ??= new(network.ArcCount)).Vectors;

    /// <summary>
    /// Where a node lies in the numbers of the distances and parents, for lane <c>slot % lanes</c> of run <c>slot /
    /// lanes</c>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NumberAt(int slot, int node) =>
        ((((int)((uint)slot / TLanes.Count) * nodeCount) + node) * TLanes.Count) + (slot & (TLanes.Count - 1));
}
