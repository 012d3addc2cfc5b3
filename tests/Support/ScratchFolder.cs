namespace FastDufp.Testing;

/// <summary>A temporary folder that is removed with everything in it.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("fastdufp-").FullName;

    public string PathOf(string name) => Path.Combine(Root, name);

    /// <summary>The words of a command line, in which @ stands for this folder.</summary>
    public string[] Words(string line) =>
        [.. line.Split(' ').Select(word => word is ['@', .. var name] ? PathOf(name) : word)];

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
