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
        catch (Exception fault) when (fault is InvalidDataException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = fault is InvalidDataException ? fault.Message
                : Directory.Exists(path) ? "is a folder, not a file"
                : fault is FileNotFoundException or DirectoryNotFoundException or ArgumentException ? "no such file"
                : $"cannot be read: {fault.Message}";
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
