using System.Globalization;

namespace FastDufp.Reports;

/// <summary>
/// Makes this thread write numbers one way until it is disposed. A page has hundreds of them, and one decimal comma
/// from the caller's culture would break an SVG path.
/// </summary>
internal readonly ref struct InvariantScope
{
    private readonly CultureInfo callers = CultureInfo.CurrentCulture;

    public InvariantScope() => CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

    public void Dispose() => CultureInfo.CurrentCulture = callers;
}
