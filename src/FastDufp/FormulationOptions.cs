using static FastDufp.SolveOptions;

namespace FastDufp;

/// <summary>
/// How <see cref="Formulator"/> models an instance. Immutable, and safe to share between threads.
/// A value out of range is refused when it is set.
/// </summary>
public sealed record FormulationOptions
{
    /// <summary>
    /// Models only this many steps, from the first.
    /// Default: all, or one for <see cref="Formulation.AggregatedArcNode"/>, which can have no more.
    /// </summary>
    public int? Steps
    {
        get;
        init => field = Checked(value, !(value < 1), "must be at least 1");
    }

    /// <summary>The most wall-clock time for a bound; it does not limit building a model. Default: none.</summary>
    public TimeSpan? TimeLimit
    {
        get;
        init
        {
            bool isValid = !(value < TimeSpan.Zero) || value == Timeout.InfiniteTimeSpan;
            field = Checked(value, isValid, "must not be negative");
        }
    }

    /// <summary>The number of threads, from 1 to 1024. Default: as for <see cref="SolveOptions.Threads"/>.</summary>
    public int? Threads
    {
        get;
        init => field = Checked(value, value is null or (>= 1 and <= 1024), "must be from 1 to 1024");
    }

    /// <summary>The settings of column generation and of the restricted sets of paths. Default: theirs.</summary>
    public PaperOptions Paper
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Paper));
    } = new();
}
