namespace FastDufp;

/// <summary>Which commodities are rounded first.</summary>
public enum DemandOrder
{
    /// <summary>The largest demands, so that the small ones can fill the gaps.</summary>
    LargestFirst,

    /// <summary>The smallest demands.</summary>
    SmallestFirst,

    /// <summary>In the order of the instance.</summary>
    AsListed,
}
