namespace FastDufp.Linear.Mps;

/// <summary>A section may hold several sets of sides, ranges or bounds. By custom the first counts.</summary>
internal sealed class MpsSets(MpsLines lines)
{
    private string heading = "";

    public string? First { get; private set; }

    public void StartSection(string heading) => (this.heading, First) = (heading, null);

    public bool Counts(string name)
    {
        if (name == "" || (First ??= name) == name)
        {
            return true;
        }

        lines.Warn(heading, $"the set '{name}' is left out: only the first under {heading}, '{First}', counts");
        return false;
    }
}
