namespace FastDufp.Cli.Reports;

/// <summary>Why a commodity takes up a path. Spelt in kebab case, these are the values of the routes table.</summary>
internal enum ChangeCause
{
    /// <summary>No change: its first path, its initial path kept, or the first after a pause.</summary>
    None,

    /// <summary>Forced: its origin or destination moved.</summary>
    EndpointMoved,

    /// <summary>Forced: the old path cannot be used any more.</summary>
    PathLost,

    /// <summary>Staying would have overloaded an arc.</summary>
    Congestion,

    /// <summary>The old path had room, but is lost before the new one ends.</summary>
    AheadOfLoss,

    /// <summary>The old path had room and lasts.</summary>
    Other,
}

/// <summary>The steps over which a commodity holds one path, and why it took that path up.</summary>
/// <param name="First">The first step, from 0.</param>
/// <param name="End">One past the last step.</param>
/// <param name="Origin">The node at which the path starts.</param>
/// <param name="Path">The path in the plan's store.</param>
/// <param name="Shortest">The length of the shortest path that lasts over these steps.</param>
/// <param name="Reason">Why it begins.</param>
internal readonly record struct Stretch(int First, int End, int Origin, int Path, double Shortest, ChangeReason Reason);

/// <summary>A cause, with the arc of the old path that shows it and the step at which it does, or -1 for each.</summary>
internal readonly record struct ChangeReason(ChangeCause Cause, int Arc = -1, int Step = -1)
{
    public bool IsForced => Cause is ChangeCause.EndpointMoved or ChangeCause.PathLost;
}
