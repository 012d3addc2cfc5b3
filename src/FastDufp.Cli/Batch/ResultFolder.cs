using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using FastDufp.Cli.Tables;
using FastDufp.Linear.Files;

namespace FastDufp.Cli.Batch;

/// <summary>
/// A batch's output folder. Each job's row is a file of its own, written whole and after the plan, and results.csv is made from
/// those files. So a kill can neither lose nor double a row, and shards need no lock, which network file systems often lack.
/// </summary>
internal sealed class ResultFolder
{
    private readonly string folder;
    private readonly string rowFolder;

    public ResultFolder(string folder)
    {
        this.folder = OutputFolder.Create(folder);
        TablePath = Path.Combine(folder, "results.csv");
        OutputFile.CheckWritable(TablePath);
        rowFolder = Path.Combine(folder, ".rows");
        if (File.Exists(TablePath) && !Directory.Exists(rowFolder))
        {
            throw new UsageException($"{TablePath}: would be replaced, and the .rows folder that it is made from is missing; move the file or choose another folder");
        }

        OutputFolder.Create(rowFolder);
    }

    public string TablePath { get; }

    /// <summary>The job's row if it succeeded, and its plan is still there with all that only a solve can make.</summary>
    public ResultRow? Finished(BatchJob job) =>
        ReadRow(RowPath(job.PlanName)) is { } row && HasPlan(row) && AttachmentsOf(row).All(kind => kind == Attachments.Report || Has(row, kind)) ? row : null;

    public bool Has(ResultRow row, Attachments kind) => row.Attachments.HasFlag(kind) && File.Exists(PathOf(row, kind));

    public string PathOf(ResultRow row, Attachments kind) => Path.Combine(folder, BatchJob.AttachmentNameOf(row.PlanName, kind));

    public string PlanPath(string planName) => Path.Combine(folder, planName);

    /// <summary>Returns the length of the file.</summary>
    public long SavePlan(BatchJob job, Solution plan)
    {
        // The old row goes first, so that it never stands beside a plan that it does not describe.
        Forget(job.PlanName);
        try
        {
            plan.Save(PlanPath(job.PlanName));
        }
        catch (IOException fault)
        {
            throw Rescue.After(fault, "plan.json.gz", plan.Save);
        }

        return new FileInfo(PlanPath(job.PlanName)).Length;
    }

    public void Save(ResultRow row)
    {
        if (row.Error is not null)
        {
            Forget(row.PlanName);
            Delete(PlanPath(row.PlanName));
        }

        OutputFile.Write(RowPath(row.PlanName), stream => JsonSerializer.Serialize(stream, row, ResultJson.Default.ResultRow));
    }

    /// <summary>Writes results.csv from the rows of every command that has used the folder.</summary>
    /// <param name="isCurrent">Whether a row fits the running command's instances and settings; null for a job that is not in it.</param>
    public void WriteTable(Func<ResultRow, bool?> isCurrent)
    {
        // A slower shard may overwrite a newer table with its own, so each looks again after writing.
        List<ResultRow>? written = null;
        while (ReadRows(isCurrent) is var rows && written?.SequenceEqual(rows) != true)
        {
            CsvWriter.Write(TablePath, ResultRow.Header, rows.Select(row => row.Cells()));
            written = rows;
        }
    }

    private static IEnumerable<Attachments> AttachmentsOf(ResultRow row) => Enum.GetValues<Attachments>().Where(kind => (row.Attachments & kind) != 0);

    private static void Delete(string path)
    {
        if (File.Exists(path))
        {
            File.Delete(path);
        }
    }

    // A row that is gone or damaged is a job still to do.
    private static ResultRow? ReadRow(string path)
    {
        try
        {
            // Looking first spares each new job an exception.
            if (!File.Exists(path))
            {
                return null;
            }

            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return JsonSerializer.Deserialize(file, ResultJson.Default.ResultRow);
        }
        catch (Exception fault) when (fault is IOException or JsonException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    // Only the files that the row lists are the batch's to delete.
    private void Forget(string planName)
    {
        if (ReadRow(RowPath(planName)) is { } old)
        {
            foreach (Attachments kind in AttachmentsOf(old))
            {
                Delete(PathOf(old, kind));
            }
        }

        Delete(RowPath(planName));
    }

    // An earlier command's error is shown until the file that caused it is gone.
    private List<ResultRow> ReadRows(Func<ResultRow, bool?> isCurrent) => [.. Directory.EnumerateFiles(rowFolder, "*.json")
        .Select(ReadRow)
        .OfType<ResultRow>()
        .Where(row => row.Error is null ? HasPlan(row) && isCurrent(row) != false : isCurrent(row) ?? File.Exists(row.File))
        .OrderNaturally(row => row.Instance)
        .ThenBy(row => row.Solver, StringComparer.Ordinal)
        .ThenBy(row => row.Seed)];

    private bool HasPlan(ResultRow row) => row.Error is null && new FileInfo(PlanPath(row.PlanName)) is { Exists: true } plan && plan.Length == row.PlanBytes;

    // Hashed, so that even a name that is too long for a plan gets its row.
    private string RowPath(string planName) => Path.Combine(rowFolder, $"{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(planName)))[..32]}.json");
}
