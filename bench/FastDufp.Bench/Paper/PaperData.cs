using System.Globalization;

namespace FastDufp.Bench.Paper;

/// <summary>One of the authors' instances, named FAMILY-SIZE-REPETITION, with what is known about it.</summary>
internal sealed record PaperInstance(
    string Name,
    int MinimumChanges,
    double? PublishedBest,
    double? FirstStepLp,
    double? HorizonLp,
    double? Optimum
)
{
    public string Family => Name.Split('-')[0];

    public int Size => int.Parse(Name.Split('-')[1], CultureInfo.InvariantCulture);

    public int Repetition => int.Parse(Name.Split('-')[2], CultureInfo.InvariantCulture);

    public string File => PaperData.FileOf(Name);
}

/// <summary>Reads the tables that come with the authors' instances.</summary>
internal static class PaperData
{
    public static string FileOf(string name) => ReferenceData.PathOf("paper", name + ".json.gz");

    public static List<PaperInstance> Instances()
    {
        var reference = Table("reference.csv").ToDictionary(row => row["instance"]);
        return
        [
            .. Table("best.csv")
                .Select(row =>
                {
                    Dictionary<string, string> known = reference.GetValueOrDefault(row["instance"]) ?? [];
                    return new PaperInstance(
                        row["instance"],
                        (int)Number(row, "minimum_changes")!,
                        Number(row, "best_objective"),
                        Number(known, "lp_step_1"),
                        Number(known, "lp_horizon"),
                        Number(known, "optimum")
                    );
                }),
        ];
    }

    /// <summary>Rows by column name. These tables have no quotes.</summary>
    public static List<Dictionary<string, string>> Table(string name, string folder = "paper")
    {
        string[] lines = System.IO.File.ReadAllLines(ReferenceData.PathOf(folder, name));
        return [.. lines.Skip(1).Select(line => lines[0].Split(',').Zip(line.Split(',')).ToDictionary())];
    }

    public static double? Number(Dictionary<string, string> row, string column) =>
        row.GetValueOrDefault(column) is { Length: > 0 } text ? double.Parse(text, CultureInfo.InvariantCulture) : null;
}
