using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using FastDufp.Files;
using FastDufp.Tables;

namespace FastDufp.Cli.Batch;

/// <summary>
/// A batch's output folder. Each job's row is a file of its own, written whole and after the plan, and results.csv is
/// made from those files. So a kill can neither lose nor double a row, and shards need no lock, which network file
/// systems often lack. A finished result gives way only to another of the same job.
/// </summary>
internal sealed class ResultFolder
{
    private const string TableName = "results.csv";

    private readonly string folder;
    private readonly string rowFolder;

    public ResultFolder(string folder)
    {
        this.folder = OutputFolder.Create(folder);
        TablePath = Path.Combine(folder, TableName);
        OutputFile.CheckWritable(TablePath);
        rowFolder = Path.Combine(folder, ".rows");
        if (File.Exists(TablePath) && !Directory.Exists(rowFolder))
        {
            throw new UsageException(
                $"{TablePath}: would be replaced, and the .rows folder that it is made from is missing; move the file or choose another folder"
            );
        }

        OutputFolder.Create(rowFolder);
    }

    public string TablePath { get; }

    /// <summary>
    /// The job's row if it succeeded, and its plan is still there with all that only a solve can make.
    /// </summary>
    public ResultRow? Finished(BatchJob job) =>
        ReadRow(RowPath(job.PlanName)) is { } row
        && HasPlan(row)
        && AttachmentsOf(row).All(kind => kind == Attachments.Report || Has(row, kind))
            ? row
            : null;

    public bool Has(ResultRow row, Attachments kind) => row.Attachments.HasFlag(kind) && File.Exists(PathOf(row, kind));

    public string PathOf(ResultRow row, Attachments kind) =>
        Path.Combine(folder, BatchJob.AttachmentNameOf(row.PlanName, kind));

    public string PlanPath(string planName) => Path.Combine(folder, planName);

    /// <summary>The rows of all commands whose plans are still there, even if they have been edited since.</summary>
    public IEnumerable<ResultRow> Results() => AllRows().Where(OwnsPlan);

    /// <summary>The links in the folder that have the name of a batch's file.</summary>
    public IEnumerable<string> LinksAmongOutputs() =>
        new DirectoryInfo(folder)
            .EnumerateFiles()
            .Where(file => file.Name == TableName || BatchJob.IsOutputName(Path.ChangeExtension(file.Name, "json")))
            .Where(file => file.LinkTarget is not null)
            .Select(file => Path.Combine(folder, file.Name));

    /// <summary>Fails before the solve when its plan could not be written, or would replace other work.</summary>
    public void RequireRoomFor(BatchJob job, Instance instance)
    {
        string path = PlanPath(job.PlanName);
        OutputFile.CheckWritable(path);
        if (
            ReadRow(RowPath(job.PlanName)) is not { Error: null }
            && new EarlierPlan(path, instance) is { IsFinished: true, Fits: false }
        )
        {
            throw new IOException($"{path}: would be replaced, and is no plan for {job.Input.File}; move or delete it");
        }
    }

    /// <summary>Returns the length of the file.</summary>
    public long SavePlan(ResultRow row, Solution plan)
    {
        string path = PlanPath(row.PlanName);
        try
        {
            // Another command may have taken the name while this one was solving.
            if (
                ReadRow(RowPath(row.PlanName)) is { } other
                && OwnsPlan(other)
                && other.IsOfAnotherInstance(row.File, new Lazy<string>(row.Origin.InstanceHash))
            )
            {
                throw new IOException(FolderClashes.NameIsTaken(this, other, row.File));
            }

            // The old row stays if the write fails, but never stands beside a plan that it does not describe.
            OutputFile.Write(path, plan.Save, beforeReplacing: () => Forget(row.PlanName));
        }
        catch (IOException fault)
        {
            throw Rescue.After(fault, "plan.json.gz", plan.Save);
        }

        return LengthOf(path) ?? 0;
    }

    /// <summary>Writes the plan of an interrupted job, unless a finished or a better one is there.</summary>
    public void SaveUnfinished(ResultRow row, Instance instance, Solution plan)
    {
        if (
            !HasResult(row.PlanName)
            && new EarlierPlan(PlanPath(row.PlanName), instance) is { IsFinished: false } earlier
            && !earlier.IsAsGoodAs(plan)
        )
        {
            SavePlan(row, plan);
        }
    }

    /// <summary>Gives the job a row with the error, unless it has a result. Returns the failure to show.</summary>
    public ResultRow SaveFailure(ResultRow row, string error)
    {
        if (HasResult(row.PlanName))
        {
            return row with { Error = $"{error}; {PlanPath(row.PlanName)} and its row are kept" };
        }

        ResultRow failed = row with { Error = error, Figures = null, PlanBytes = 0, Attachments = Attachments.None };
        Save(failed);
        return failed;
    }

    public void Save(ResultRow row) =>
        OutputFile.Write(RowPath(row.PlanName), stream =>
            JsonSerializer.Serialize(stream, row, ResultJson.Default.ResultRow)
        );

    /// <summary>Writes results.csv from the rows of every command that has used the folder.</summary>
    /// <param name="isCurrent">Whether an error fits the running command; null for a job that is not in it.</param>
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

    private static IEnumerable<Attachments> AttachmentsOf(ResultRow row) =>
        Enum.GetValues<Attachments>().Where(kind => (row.Attachments & kind) != 0);

    private static void Delete(string path)
    {
        if (new FileInfo(path) is { Exists: true } file && !OutputFile.IsReadOnly(file))
        {
            file.Delete();
        }
    }

    // A link's own length is that of its target's name.
    private static long? LengthOf(string path) =>
        new FileInfo(path) switch
        {
            { Exists: false } => null,
            { LinkTarget: null } file => file.Length,
            _ => new FileInfo(FileIdentity.RealPathOf(path)) is { Exists: true } target ? target.Length : null,
        };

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

            using var file = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete
            );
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
    private List<ResultRow> ReadRows(Func<ResultRow, bool?> isCurrent) =>
        [
            .. AllRows()
                .Where(row => row.Error is null ? HasPlan(row) : isCurrent(row) ?? File.Exists(row.File))
                .OrderNaturally(row => row.Instance)
                .ThenBy(row => row.Solver, StringComparer.Ordinal)
                .ThenBy(row => row.Seed),
        ];

    private IEnumerable<ResultRow> AllRows() =>
        Directory.EnumerateFiles(rowFolder, "*.json").Select(ReadRow).OfType<ResultRow>();

    private bool HasResult(string planName) => ReadRow(RowPath(planName)) is { } row && HasPlan(row);

    private bool HasPlan(ResultRow row) => row.Error is null && LengthOf(PlanPath(row.PlanName)) == row.PlanBytes;

    private bool OwnsPlan(ResultRow row) => row.Error is null && File.Exists(PlanPath(row.PlanName));

    // Hashed, so that even a name that is too long for a plan gets its row.
    private string RowPath(string planName) =>
        Path.Combine(
            rowFolder,
            $"{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(planName)))[..32]}.json"
        );
}
