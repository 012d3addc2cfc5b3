using System.Globalization;

namespace FastDufp.Bench.Methods;

/// <summary>One line of the results file.</summary>
/// <param name="Instance">Its name.</param>
/// <param name="Variant">Its name.</param>
/// <param name="PathChanges">Of the plan.</param>
/// <param name="ExcessOverflow">Of the plan.</param>
/// <param name="Allowance">Summed over the steps.</param>
/// <param name="Seconds">On the wall clock.</param>
/// <param name="CpuSeconds">Of the whole process meanwhile.</param>
/// <param name="PeakMegabytes">The process's highest working set so far.</param>
internal sealed record SolverResult(
    string Instance,
    string Variant,
    double PathChanges,
    double ExcessOverflow,
    double Allowance,
    double Seconds,
    double CpuSeconds,
    double PeakMegabytes
)
{
    public const string Header =
        "instance,solver,path_changes,excess_overflow,allowance,seconds,cpu_seconds,peak_megabytes";

    public string Line =>
        $"{Instance},{Variant},{PathChanges},{ExcessOverflow},{Allowance},{Seconds:0.0000},{CpuSeconds:0.0000},{PeakMegabytes:0}";

    public static SolverResult Parse(string line)
    {
        string[] fields = line.Split(',');
        double[] numbers = [.. fields.Skip(2).Select(field => double.Parse(field, CultureInfo.InvariantCulture))];
        return new SolverResult(
            fields[0],
            fields[1],
            numbers[0],
            numbers[1],
            numbers[2],
            numbers[3],
            numbers[4],
            numbers[5]
        );
    }
}
