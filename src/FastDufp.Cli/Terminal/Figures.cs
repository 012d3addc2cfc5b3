namespace FastDufp.Cli.Terminal;

/// <summary>Numbers for people to read. Files and <c>--json</c> keep every digit.</summary>
internal static class Figures
{
    public static string Number(double? value) => value switch
    {
        null => "none",
        0 => "0",
        > -1 and < 1 or >= 1e15 => $"{value:G4}",
        _ => $"{value:#,0.###}",
    };

    public static string Percent(double? share) => share is null ? "unknown" : share is > 0 and < 0.0001 ? "<0.01%" : $"{100 * share:0.00}%";
}
