using System.IO.Compression;
using System.Xml.Linq;

namespace FastDufp.Audit;

/// <summary>A .nupkg file, read whole.</summary>
/// <param name="Id">The package's name.</param>
/// <param name="Version">Its version.</param>
/// <param name="Licence">An SPDX expression, or null when it states its licence in any other way.</param>
/// <param name="Files">Everything in it.</param>
internal sealed record Package(string Id, string Version, string? Licence, IReadOnlyList<PackedFile> Files)
{
    public static Package Read(string path)
    {
        using ZipArchive archive = ZipFile.OpenRead(path);
        PackedFile[] files = [.. archive.Entries.Select(entry => new PackedFile(entry.FullName, BytesOf(entry)))];
        PackedFile manifest = Array.Find(files, file =>
            file.Path.EndsWith(".nuspec", StringComparison.OrdinalIgnoreCase)
        ) ?? throw new InvalidDataException($"{path}: holds no .nuspec file");
        XElement root = XElement.Load(new MemoryStream(manifest.Bytes));
        XElement? Field(string name) => root.Descendants(root.Name.Namespace + name).FirstOrDefault();
        string? licence =
            Field("license") is { } stated && stated.Attribute("type")?.Value == "expression" ? stated.Value : null;
        return new Package(Field("id")?.Value ?? "", Field("version")?.Value ?? "", licence, files);
    }

    public override string ToString() => $"{Id} {Version} ({Licence ?? "no SPDX licence"})";

    private static byte[] BytesOf(ZipArchiveEntry entry)
    {
        var bytes = new byte[entry.Length];
        using Stream stream = entry.Open();
        stream.ReadExactly(bytes);
        return bytes;
    }
}

internal sealed record PackedFile(string Path, byte[] Bytes);
