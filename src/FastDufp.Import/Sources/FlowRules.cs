namespace FastDufp.Import.Sources;

/// <summary>The service rules in one row of demands. Whatever the row does not state is null.</summary>
internal sealed record FlowRules
{
    public Stated<Delay>? MaxDelay { get; init; }

    public Stated<int>? MaxHops { get; init; }

    /// <summary>A list, as the file spells it.</summary>
    public Field? AvoidGroups { get; init; }

    /// <inheritdoc cref="AvoidGroups"/>
    public Field? AvoidNodes { get; init; }

    public Stated<bool>? IsPinned { get; init; }

    public Stated<double>? DropPenalty { get; init; }

    public Stated<double>? ChangePenalty { get; init; }
}

/// <summary>A value, and the field that it was read from.</summary>
internal sealed record Stated<T>(T Value, Field Where);
