namespace FastDufp.Model;

/// <summary>An arc between two nodes, by their indexes. Its capacity is NaN at the steps where it is absent.</summary>
internal readonly record struct Arc(int From, int To, ByStep<double> Capacity)
{
    /// <summary>NaN only at steps where the arc is absent.</summary>
    public ByStep<double> Delay { get; init; }

    public string[] Groups
    {
        get => field ?? [];
        init;
    }

    public bool IsPresent(int step) => !double.IsNaN(Capacity[step]);
}
