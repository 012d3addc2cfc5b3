using System.Text;
using FastDufp.Files;

namespace FastDufp.Linear.Mps;

/// <summary>MPS as a file: its encoding, and the choice between the free and the fixed format.</summary>
internal static class MpsFile
{
    public static LinearModel Read(string path)
    {
        using FileStream file = File.OpenRead(path);
        return Read(file, path);
    }

    public static LinearModel Read(Stream stream, string? path)
    {
        try
        {
            return Read(FileBytes.Read(stream), path);
        }
        catch (InvalidDataException fault)
        {
            throw new MpsFormatException(path, 0, fault.Message);
        }
    }

    public static LinearModel Read(ReadOnlyMemory<byte> bytes, string? path)
    {
        bytes = TextBytes.ToUtf8(bytes);
        if (TextBytes.FaultOfLength(bytes.Span) is { } cause)
        {
            throw new MpsFormatException(path, 0, cause);
        }

        // Only names and comments can hold other bytes than ASCII, and any code page keeps different names apart.
        Encoding encoding = TextBytes.FirstInvalidUtf8(bytes.Span) < 0 ? Encoding.UTF8 : Encoding.Latin1;

        // Nothing in a file says which format it has. Only names with spaces need the fixed one, and they fail as free.
        try
        {
            return new MpsReader(new MpsLines(bytes, encoding, path, isFixed: false)).Read();
        }
        catch (MpsFormatException asFree)
        {
            try
            {
                return new MpsReader(new MpsLines(bytes, encoding, path, isFixed: true)).Read();
            }
            catch (MpsFormatException asFixed) when (asFixed.Line <= asFree.Line)
            {
                throw asFree;
            }
        }
    }

    public static void Write(LinearModel model, string path, int longestName = int.MaxValue) =>
        OutputFile.Write(path, stream =>
        {
            using var text = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true);
            new MpsWriter(model, text, longestName).Write();
        });
}
