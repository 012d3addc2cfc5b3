namespace FastDufp;

/// <summary>Consecutive steps at which no allowed path joins the ends of a commodity.</summary>
/// <param name="Commodity">The commodity's id.</param>
/// <param name="Origin">Its origin at those steps.</param>
/// <param name="Destination">Its destination at those steps.</param>
/// <param name="From">The first step, counting from 1.</param>
/// <param name="To">The last step, inclusive.</param>
public readonly record struct UnroutableSteps(string Commodity, string Origin, string Destination, int From, int To)
{
    /// <summary>
    /// The service rule that leaves it no path, in words, with the nearest value that would work. Null when there is no
    /// path even without rules.
    /// </summary>
    public string? Rule { get; init; }
}
