namespace FastDufp.Linear.Mps;

/// <summary>Hands out names for a file that differ from each other, and are not too long.</summary>
internal sealed class UniqueNames(int longest, params string[] reserved)
{
    private readonly HashSet<string> taken = [.. reserved];

    public string Take(string wanted, int index)
    {
        string name = wanted;
        for (string suffix = $"_{index}"; name.Length > longest || !taken.Add(name); suffix += $"_{index}")
        {
            name = wanted[..Math.Min(wanted.Length, longest - suffix.Length)] + suffix;
        }

        return name;
    }
}
