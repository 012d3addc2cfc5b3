namespace FastDufp.Testing;

/// <summary>A test that reads the reference data, and is reported as skipped without it.</summary>
internal sealed class DataFactAttribute : FactAttribute
{
    public DataFactAttribute() => Skip = ReferenceData.SkipReason;
}

/// <summary>A theory that reads the reference data, and is reported as skipped without it.</summary>
internal sealed class DataTheoryAttribute : TheoryAttribute
{
    public DataTheoryAttribute() => Skip = ReferenceData.SkipReason;
}
