namespace FastDufp.Linear;

/// <summary>An MPS or LP file is malformed. The message names the file, the line and the cause.</summary>
public sealed class MpsFormatException : FormatException
{
    internal MpsFormatException(string? path, int line, string cause)
        : base(PlaceOf(path, line) + cause) => Line = line;

    /// <summary>The line at fault, counted from 1; 0 when the fault concerns the whole file.</summary>
    public int Line { get; }

    private static string PlaceOf(string? path, int line) =>
        (path, line) switch
        {
            (null, 0) => "",
            (null, _) => $"line {line}: ",
            (_, 0) => $"{path}: ",
            _ => $"{path}, line {line}: ",
        };
}
