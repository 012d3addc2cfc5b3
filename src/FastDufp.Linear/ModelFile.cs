using FastDufp.Files;
using FastDufp.Linear.LpText;
using FastDufp.Linear.Mps;

namespace FastDufp.Linear;

/// <summary>A model as a file, whose name chooses the format.</summary>
internal static class ModelFile
{
    public static LinearModel Read(string path)
    {
        using FileStream file = File.OpenRead(path);
        return Read(file, path);
    }

    public static LinearModel Read(Stream stream, string? path)
    {
        var text = ModelText.Read(stream, path);

        // MPS opens under any name. LP text fails as MPS at its first word.
        try
        {
            return MpsFile.Read(text);
        }
        catch (MpsFormatException asMps) when (IsLpText(path))
        {
            try
            {
                return new LpTextReader(text).Read();
            }
            catch (MpsFormatException asLp) when (asLp.Line < asMps.Line)
            {
                throw asMps;
            }
        }
    }

    public static void Write(LinearModel model, string path, int longestName = int.MaxValue) =>
        OutputFile.Write(path, stream =>
        {
            using var text = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true);
            if (IsLpText(path))
            {
                new LpTextWriter(model, text, longestName).Write();
            }
            else
            {
                new MpsWriter(model, text, longestName).Write();
            }
        });

    private static bool IsLpText(string? path) =>
        path is not null
        && (
            path.EndsWith(".lp", StringComparison.OrdinalIgnoreCase)
            || path.EndsWith(".lp.gz", StringComparison.OrdinalIgnoreCase)
        );
}
