using System.Text.RegularExpressions;

namespace FastDufp.Cli.Importers;

/// <summary>Bits a second, times a power of 1000.</summary>
internal readonly partial record struct RateUnit(int Thousands)
{
    private const string Prefixes = " KMGT";

    public static RateUnit Bits => new(0);

    /// <summary>The unit that a heading such as <c>Capacity (Gbit/s)</c> or a word such as <c>MBITPERSEC</c> names.</summary>
    public static RateUnit? FoundIn(string? text) => Spelling().Match(text ?? "") is { Success: true } match ? OfPrefix(match.Groups[1].Value) : null;

    /// <summary>The unit for K, M, G, T or no letter.</summary>
    public static RateUnit? OfPrefix(string prefix) =>
        prefix.Length <= 1 && Prefixes.IndexOf(prefix, StringComparison.OrdinalIgnoreCase) is >= 0 and int thousands ? new RateUnit(thousands) : null;

    // Dividing by a power of ten rounds once; multiplying by its inverse would round twice.
    public double Convert(double value, RateUnit target) =>
        Thousands >= target.Thousands ? value * Math.Pow(1000, Thousands - target.Thousands) : value / Math.Pow(1000, target.Thousands - Thousands);

    public override string ToString() => $"{" kMGT"[Thousands]}bit/s".Trim();

    // A capital B before a small "ps" or "/s" means bytes.
    [GeneratedRegex("(?<![A-Za-z])([kKmMgGtT]?)(bps|BPS|b/s|(?i:bits?(/s|ps|persec)))")]
    private static partial Regex Spelling();
}
