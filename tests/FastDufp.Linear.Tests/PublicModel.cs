using System.Globalization;

namespace FastDufp.Linear.Tests;

/// <summary>
/// A model of a public test set, with its published optimum if it has one. The benchmarks compile this file too.
/// </summary>
internal sealed record PublicModel(string Name, string Path, double Optimum)
{
    /// <summary>The MIPLIB catalogue rounds its optima to about this share.</summary>
    private const double CatalogueRounding = 1e-5;

    public bool IsInfeasible => double.IsNaN(Optimum);

    public static PublicModel[] InSet(string set)
    {
        string table = ReferenceData.PathOf(set, "optima.csv");
        string[][] rows = File.Exists(table)
            ? [.. File.ReadLines(table).Select(line => line.Split(','))]
            :
            [
                [],
            ];
        int column = Array.IndexOf(rows[0], "objective");
        Dictionary<string, double> optima = rows.Skip(1)
            .Where(row => row[column] != "infeasible")
            .ToDictionary(row => row[0], row => double.Parse(row[column], CultureInfo.InvariantCulture));
        return
        [
            .. from path in Directory.GetFiles(ReferenceData.PathOf(set), "*.mps.gz").Order(StringComparer.Ordinal)
            let name = System.IO.Path.GetFileName(path)[..^".mps.gz".Length]
            select new PublicModel(name, path, optima.GetValueOrDefault(name, double.NaN)),
        ];
    }

    public LinearModel Load() => LinearModel.Load(Path);

    /// <summary>
    /// Whether a minimised MIP's objective and bound leave room for the published optimum between them.
    /// </summary>
    public bool Brackets(double bound, double objective)
    {
        double slack = CatalogueRounding * Math.Max(1, Math.Abs(Optimum));
        return bound <= Optimum + slack && objective >= Optimum - slack;
    }
}
