// OrToolsPeer MODEL.mps START SOLUTION SECONDS GAP THREADS
// Runs CP-SAT. START names the columns at 1, one a line; in SOLUTION a 1 follows each name.
using System.Globalization;
using Google.OrTools.ModelBuilder;

if (args is not [string modelFile, string startFile, string solutionFile, string seconds, string gap, string threads])
{
    throw new ArgumentException("Six arguments are needed.");
}

var model = new Model();
if (!model.ImportFromMpsString(File.ReadAllText(modelFile)))
{
    throw new InvalidDataException($"{modelFile} could not be read.");
}

HashSet<string> chosen = [.. File.ReadLines(startFile)];
Variable[] paths =
[
    .. Enumerable
        .Range(0, model.VariablesCount())
        .Select(model.VarFromIndex)
        .Where(column => column.Name.StartsWith("path_", StringComparison.Ordinal)),
];
foreach (Variable path in paths)
{
    model.AddHint(path, chosen.Contains(path.Name) ? 1 : 0);
}

var solver = new Solver("sat");
solver.SetTimeLimitInSeconds(double.Parse(seconds, CultureInfo.InvariantCulture));
solver.SetSolverSpecificParameters($"relative_gap_limit: {gap} num_workers: {threads}");
solver.Solve(model);
File.WriteAllLines(
    solutionFile,
    solver.HasSolution() ? paths.Where(path => solver.Value(path) > 0.5).Select(path => $"{path.Name} 1") : []
);
