namespace FastDufp.Cli.Batch;

/// <summary>The files that a job may write beside its plan. Rows store them by number.</summary>
[Flags]
internal enum Attachments
{
    None = 0,
    ReducedInstance = 1,
    Profile = 2,
    Report = 4,
}
