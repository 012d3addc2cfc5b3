using FastDufp.Files;

namespace FastDufp.Formats;

/// <summary>Reads <see cref="FileBytes"/>, and turns failures into input errors.</summary>
[Microsoft.CodeAnalysis.Embedded]
internal static class InputFile
{
    public static ReadOnlyMemory<byte> ReadBytes(string path)
    {
        try
        {
            return FileBytes.Read(path);
        }
        catch (Exception fault) when (FileBytes.CauseOf(fault, path) is { } cause)
        {
            throw new InvalidInputException(null, cause, path, fault);
        }
    }

    public static ReadOnlyMemory<byte> ReadBytes(Stream stream)
    {
        try
        {
            return FileBytes.Read(stream);
        }
        catch (InvalidDataException fault)
        {
            throw new InvalidInputException(null, fault.Message, inner: fault);
        }
    }
}
