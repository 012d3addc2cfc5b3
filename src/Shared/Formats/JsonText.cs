using System.Runtime.CompilerServices;
using FastDufp.Model;

namespace FastDufp.Formats;

/// <summary>For scans of JSON that may not be valid.</summary>
[Microsoft.CodeAnalysis.Embedded]
internal static class JsonText
{
    /// <summary>
    /// How far to move on from the first byte: past the string or comment that it opens, or else by one.
    /// </summary>
    public static int LengthOfStringOrComment(ReadOnlySpan<byte> text) =>
        text switch
        {
            [(byte)'"', ..] => LengthOfString(text),
            [(byte)'/', (byte)'/', ..] => text.IndexOfAny("\r\n"u8) is >= 0 and int end ? end : text.Length,
            [(byte)'/', (byte)'*', .. var rest] => rest.IndexOf("*/"u8) is >= 0 and int end ? end + 4 : text.Length,
            _ => 1,
        };

    /// <summary>Counts the objects in the list with which the text begins.</summary>
    /// <exception cref="InvalidInputException">They are too many.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void CheckObjectsIn(ReadOnlySpan<byte> text, SizeLimit limit, int steps)
    {
        int count = 0,
            depth = 1;
        for (int offset = 1; offset < text.Length && depth > 0;)
        {
            byte next = text[offset];
            if (next == '{' && depth == 1)
            {
                limit.Check(++count, steps);
            }

            depth +=
                next is (byte)'[' or (byte)'{' ? 1
                : next is (byte)']' or (byte)'}' ? -1
                : 0;
            offset += next is (byte)'"' or (byte)'/' ? LengthOfStringOrComment(text[offset..]) : 1;
        }
    }

    private static int LengthOfString(ReadOnlySpan<byte> text)
    {
        for (int offset = 1; offset < text.Length; offset += text[offset] == '\\' ? 2 : 1)
        {
            if (text[offset] == '"')
            {
                return offset + 1;
            }
        }

        return text.Length;
    }
}
