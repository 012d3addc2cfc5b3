namespace FastDufp;

/// <summary>How a generated commodity's demand follows from the room on its path.</summary>
public enum DemandRule
{
    /// <summary>Draw up to the largest demand, then cut to the room.</summary>
    Large,

    /// <summary>
    /// Draw up to the lesser of the room and the largest demand, which leaves many small commodities.
    /// </summary>
    Small,
}
