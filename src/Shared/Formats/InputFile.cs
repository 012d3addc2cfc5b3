using FastDufp.Files;

namespace FastDufp.Formats;

/// <summary>Reads <see cref="FileBytes"/>, and turns failures into input errors.</summary>
[Microsoft.CodeAnalysis.Embedded]
internal static class InputFile
{
    public static ReadOnlyMemory<byte> ReadBytes(string path) => ReadBytes(path, null);

    public static ArraySegment<byte> ReadBytes(string path, Predicate<ArraySegment<byte>>? isReadPacked)
    {
        try
        {
            return FileBytes.Read(path, isReadPacked);
        }
        catch (Exception fault) when (FileBytes.CauseOf(fault, path) is { } cause)
        {
            throw new InvalidInputException(null, cause, path, fault);
        }
    }

    public static ReadOnlyMemory<byte> ReadBytes(Stream stream) => ReadBytes(stream, null);

    public static ArraySegment<byte> ReadBytes(Stream stream, Predicate<ArraySegment<byte>>? isReadPacked)
    {
        try
        {
            return FileBytes.Read(stream, isReadPacked);
        }
        catch (InvalidDataException fault)
        {
            throw new InvalidInputException(null, fault.Message, inner: fault);
        }
    }
}
