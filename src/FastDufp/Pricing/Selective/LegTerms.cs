namespace FastDufp.Pricing.Selective;

/// <summary>The numbers of changes that a sequence may pay for, beyond the one that begins its leg.</summary>
internal readonly record struct ChangeRange(int Fewest, int Most)
{
    public const int Unlimited = int.MaxValue;

    public static ChangeRange Any => new(0, Unlimited);

    public bool Contains(int changes) => Fewest <= changes && changes <= Most;

    public ChangeRange Within(ChangeRange other) => new(Math.Max(Fewest, other.Fewest), Math.Min(Most, other.Most));
}

/// <summary>What a tree search asks of one leg, beyond the tariff.</summary>
internal sealed class LegTerms
{
    public ChangeRange Changes { get; set; } = ChangeRange.Any;

    /// <summary>Costs of single cells, which are infinite for those that it must stay off.</summary>
    public List<(int Cell, double Cost)> Surcharges { get; } = [];

    /// <summary>
    /// The penalties that its known sequence pays for changes that it does not make; infinite when that one breaks the
    /// terms.
    /// </summary>
    public double Overpaid { get; set; }
}
