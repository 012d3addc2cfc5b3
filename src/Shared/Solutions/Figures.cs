namespace FastDufp.Model;

/// <summary>Numbers as summaries and pages show them to people. Files and JSON keep every digit.</summary>
[Microsoft.CodeAnalysis.Embedded]
internal static class Figures
{
    public static string Number(double? value) =>
        value switch
        {
            null => "none",
            0 => "0",
            > -1 and < 1 or >= 1e15 => $"{value:G4}",
            _ => $"{value:#,0.###}",
        };

    public static string Percent(double? share) =>
        share switch
        {
            null => "unknown",
            > 0 and < 0.0001 => "<0.01%",
            _ => $"{100 * share:0.00}%",
        };

    public static string SizeOf(Instance instance) =>
        string.Join(
            ", ",
            Wording.Count(instance.NodeCount, "node"),
            Wording.Count(instance.ArcCount, "arc"),
            Wording.Count(instance.CommodityCount, "commodity", "commodities"),
            Wording.Count(instance.Steps, "step")
        );

    /// <summary>With its levels, if it has any.</summary>
    public static string ProofOf(Certificate certificate) =>
        $"the certificate proves {Number(Math.Max(certificate.Bound, certificate.BoundWithLevels ?? certificate.Bound))}";
}
