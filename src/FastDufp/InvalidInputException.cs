namespace FastDufp;

/// <summary>
/// An instance, a solution or a file that cannot be used. The message names the file, the place and the cause.
/// </summary>
public sealed class InvalidInputException : Exception
{
    /// <summary>Reports bad input, as a reader of another format would.</summary>
    /// <param name="place">Where the fault lies, or null when it concerns the whole input.</param>
    /// <param name="cause">What is wrong.</param>
    /// <param name="file">The file at fault, if there is one.</param>
    /// <param name="inner">The exception that revealed the fault, if there is one.</param>
    public InvalidInputException(string? place, string cause, string? file = null, Exception? inner = null)
        : base(string.Join(": ", new[] { file, place, cause }.OfType<string>()), inner)
    {
        File = file;
        Place = place;
        Cause = cause;
    }

    /// <summary>The file at fault, or null when the input came from memory.</summary>
    public string? File { get; }

    /// <summary>
    /// Where the fault lies, such as <c>arcs[3].capacity</c>, or null when it concerns the whole input.
    /// </summary>
    public string? Place { get; }

    /// <summary>What is wrong.</summary>
    public string Cause { get; }
}
