using System.Text;
using FastDufp.Files;
using FastDufp.Model;

namespace FastDufp.Tables;

/// <summary>
/// The encoding that <c>ReadOptions.Encoding</c> names. A file that is plainly in another, Unicode encoding is read as
/// it is, since a command's files may differ. But then some other file must need the stated one.
/// </summary>
internal sealed class StatedEncoding
{
    private readonly string name;
    private readonly Encoding strict;
    private bool isNeeded;
    private string? contradiction;

    /// <exception cref="InvalidInputException">There is no such encoding.</exception>
    public StatedEncoding(string name)
    {
        this.name = name;
        strict = (Encoding?)TextFile.FindEncoding(name)?.Clone()
            ?? throw new InvalidInputException(
                null,
                $"ReadOptions.Encoding: {Wording.Quote(name)} is no known encoding; "
                    + "try windows-1252, windows-1251, shift_jis or gbk"
            );
        strict.DecoderFallback = DecoderFallback.ExceptionFallback;
    }

    /// <summary>The text of a file, and a note if it was read in another encoding.</summary>
    /// <param name="path">The file.</param>
    /// <param name="bytes">Its content, as UTF-8 if it is Unicode.</param>
    /// <param name="marked">The encoding that its first bytes give away, if any.</param>
    public (string Text, string? Note) Decode(string path, ReadOnlySpan<byte> bytes, Encoding? marked)
    {
        if (TextBytes.FirstInvalidUtf8(bytes) >= 0)
        {
            isNeeded = true;
            return (Strictly(bytes), null);
        }

        if (marked is null && Ascii.IsValid(bytes) && strict.GetBytes("a") is [(byte)'a'])
        {
            // ISO 2022 spells its characters in ASCII.
            string text = Strictly(bytes);
            isNeeded |= text.Length != bytes.Length;
            return (text, null);
        }

        string own = FamilyOf(marked ?? Encoding.UTF8);
        bool agrees = own == FamilyOf(strict);
        isNeeded |= agrees;
        contradiction ??= agrees ? null : $"{path} is {own}";
        return (Encoding.UTF8.GetString(bytes), agrees ? null : $"read as the {own} that it is, and not as {name}");
    }

    /// <exception cref="InvalidInputException">A file is in another encoding, and none needed this one.</exception>
    public void RequireNeeded()
    {
        if (contradiction is not null && !isNeeded)
        {
            throw new InvalidInputException(
                null,
                $"ReadOptions.Encoding {name}: {contradiction}, and no file needs it; leave it out"
            );
        }
    }

    // The byte order is told from the file.
    private static string FamilyOf(Encoding encoding) =>
        encoding.WebName.ToUpperInvariant().Replace("BE", "", StringComparison.Ordinal);

    private string Strictly(ReadOnlySpan<byte> bytes)
    {
        try
        {
            return strict.GetString(bytes);
        }
        catch (DecoderFallbackException fault)
        {
            throw new InvalidInputException(
                TextFile.PlaceOf(bytes, Math.Clamp(fault.Index, 0, bytes.Length)),
                $"the text is not in {name}, as ReadOptions.Encoding says it is",
                inner: fault
            );
        }
    }
}
