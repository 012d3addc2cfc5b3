namespace FastDufp.Linear.Mps;

internal enum MpsSection
{
    None,
    Name,
    Sense,
    ObjectiveName,
    Rows,

    /// <summary>Rows that a solver may leave aside until they are violated. They hold like any other.</summary>
    LazyRows,

    /// <summary>Rows that only help a solver, and rule out no solution.</summary>
    Cuts,
    Columns,
    Sides,
    Ranges,
    Bounds,

    /// <summary>Something that is not linear. Some writers put the heading down with nothing under it.</summary>
    Unsupported,
    End,
}

internal static class MpsSections
{
    public static MpsSection Named(string heading) =>
        heading.ToUpperInvariant() switch
        {
            "NAME" => MpsSection.Name,
            "OBJSENSE" or "OBJSENS" => MpsSection.Sense,
            "OBJNAME" => MpsSection.ObjectiveName,
            "ROWS" => MpsSection.Rows,
            "LAZYCONS" or "DELAYEDROWS" => MpsSection.LazyRows,
            "USERCUTS" or "MODELCUTS" => MpsSection.Cuts,
            "COLUMNS" => MpsSection.Columns,
            "RHS" => MpsSection.Sides,
            "RANGES" => MpsSection.Ranges,
            "BOUNDS" => MpsSection.Bounds,
            "SOS" or "SETS" or "INDICATORS" or "GENCONS" or "PWLOBJ" => MpsSection.Unsupported,
            "QUADOBJ" or "QMATRIX" or "QSECTION" or "QCMATRIX" or "CSECTION" => MpsSection.Unsupported,
            "ENDATA" => MpsSection.End,
            _ => MpsSection.None,
        };

    /// <summary>Whether a word says to maximise; null if it names no sense.</summary>
    public static bool? Maximizes(string word) =>
        word.Trim().ToUpperInvariant() switch
        {
            "MAX" or "MAXIMIZE" or "MAXIMISE" => true,
            "MIN" or "MINIMIZE" or "MINIMISE" => false,
            _ => null,
        };
}
