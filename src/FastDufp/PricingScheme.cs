namespace FastDufp;

/// <summary>How column generation finds a commodity's cheapest sequence of paths.</summary>
public enum PricingScheme
{
    /// <summary>
    /// One shortest path for each interval of steps, and a recursion on the first change. Exact, and the fastest.
    /// </summary>
    AllInOne,

    /// <summary>One shortest path for each interval of steps, then a dynamic program over those paths. Exact.</summary>
    ShortestPaths,

    /// <summary>
    /// All paths within two penalties of each step's shortest, then the dynamic program. Exact until it reaches
    /// <see cref="PaperOptions.PathCap"/>, which <see cref="Solution.Warnings"/> then reports.
    /// </summary>
    KShortest,

    /// <summary>The dynamic program over a few short paths; see <see cref="PaperOptions.RestrictedPaths"/>.</summary>
    Restricted,
}
