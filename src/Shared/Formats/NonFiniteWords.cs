namespace FastDufp.Formats;

/// <summary>NaN and Infinity are no JSON, but Python writes them.</summary>
[Microsoft.CodeAnalysis.Embedded]
internal static class NonFiniteWords
{
    /// <summary>
    /// The text with NaN as an empty string, and Infinity as a number past every double. Each is as long as its word,
    /// so every place in the file stays where it is.
    /// </summary>
    public static ReadOnlyMemory<byte> Replaced(ReadOnlyMemory<byte> json)
    {
        ReadOnlySpan<byte> text = json.Span;
        if (text.IndexOf("NaN"u8) < 0 && text.IndexOf("Infinity"u8) < 0)
        {
            return json;
        }

        byte[]? copy = null;
        for (int offset = 0; text[offset..].IndexOfAny("\"/NI"u8) is >= 0 and int distance;)
        {
            offset += distance;
            ReadOnlySpan<byte> rest = text[offset..];
            ReadOnlySpan<byte> stand =
                rest.StartsWith("NaN"u8) ? "\"\" "u8
                : rest.StartsWith("Infinity"u8) ? "1e999999"u8
                : [];
            if (!stand.IsEmpty)
            {
                stand.CopyTo((copy ??= text.ToArray()).AsSpan(offset));
            }

            offset += JsonText.LengthOfStringOrComment(rest);
        }

        return copy ?? json;
    }
}
