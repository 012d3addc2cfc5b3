namespace FastDufp;

/// <summary>Why a commodity leaves its path. Immutable.</summary>
public sealed class PathChange
{
    internal PathChange(ChangeCause cause, int? arc = null, int? step = null)
    {
        Cause = cause;
        Arc = arc;
        Step = step;
    }

    /// <summary>The kind of reason.</summary>
    public ChangeCause Cause { get; }

    /// <summary>Whether the old path could not be kept. Another choice of that path might have lasted longer.</summary>
    public bool IsForced =>
        Cause
            is ChangeCause.EndpointMoved
                or ChangeCause.PathLost
                or ChangeCause.DelayLimit
                or ChangeCause.HopLimit
                or ChangeCause.AvoidedGroup
                or ChangeCause.AvoidedNode
                or ChangeCause.MustBeServed;

    /// <summary>
    /// The position of the old path's arc that is lost, is barred, or would be overloaded most; otherwise null.
    /// </summary>
    public int? Arc { get; }

    /// <summary>The step, from 1, at which the old path is lost or would be overloaded most; otherwise null.</summary>
    public int? Step { get; }
}

/// <summary>The kinds of reason for a path change. A later release may add more.</summary>
public enum ChangeCause
{
    /// <summary>The old path had room and lasts. Unless changes are free, a longer solve may remove this one.</summary>
    Other,

    /// <summary>Forced: the origin or the destination is another.</summary>
    EndpointMoved,

    /// <summary>Forced: an arc of the old path is absent, or the initial path cannot be used.</summary>
    PathLost,

    /// <summary>With all other routes as planned, staying would overload an arc while the new path is held.</summary>
    Congestion,

    /// <summary>The old path had room, but is lost or barred before the new one ends.</summary>
    AheadOfLoss,

    /// <summary>Forced: the old path's delay is above <see cref="CommodityInfo.MaxDelay"/>.</summary>
    DelayLimit,

    /// <summary>Forced: the initial path has more arcs than <see cref="CommodityInfo.MaxHops"/>.</summary>
    HopLimit,

    /// <summary>Forced: the initial path has an arc of <see cref="CommodityInfo.AvoidGroups"/>.</summary>
    AvoidedGroup,

    /// <summary>Forced: the initial path crosses one of <see cref="CommodityInfo.AvoidNodes"/>.</summary>
    AvoidedNode,

    /// <summary>Forced: it was unserved, and has no <see cref="CommodityInfo.DropPenalty"/> at this step.</summary>
    MustBeServed,

    /// <summary>It was unserved, and might have stayed so.</summary>
    Resumed,

    /// <summary>The old path had room and lasts, but costs more in delay.</summary>
    LowerDelay,
}
