namespace FastDufp.Tables;

/// <summary>The name of one sheet of a workbook, such as <c>plan.xlsx#Links</c>.</summary>
internal static class SheetName
{
    public const string Mark = ".xlsx#";

    /// <summary>The sheet is null in the name of a whole file.</summary>
    public static (string File, string? Sheet) Split(string path) =>
        path.IndexOf(Mark, StringComparison.OrdinalIgnoreCase) is >= 0 and int mark
            ? (path[..(mark + Mark.Length - 1)], path[(mark + Mark.Length)..])
            : (path, null);
}
