using System.Security.Cryptography;

namespace FastDufp.Cli.Batch;

internal static class FileHash
{
    /// <summary>SHA-256 in hexadecimal; empty when the file cannot be read.</summary>
    public static string Of(string file)
    {
        try
        {
            using FileStream stream = File.OpenRead(file);
            return Convert.ToHexStringLower(SHA256.HashData(stream));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }
}
