using FastDufp.Import.Building;
using FastDufp.Import.Orbits;
using FastDufp.Import.Pickles;
using FastDufp.Import.Sources;
using FastDufp.Import.Stations;

namespace FastDufp.Import;

/// <summary>Reads other people's files. Any number of imports may run at once.</summary>
public static class Importer
{
    /// <summary>
    /// Builds an instance from tables, workbooks, matrices, contact plans and topology files, plain or gzipped. A
    /// file's format is told from its content. A sheet is named as in <c>plan.xlsx#Links</c>.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// A file cannot be read, may mean two things, or does not fit an option.
    /// </exception>
    /// <exception cref="OperationCanceledException">The caller cancelled.</exception>
    public static ImportResult Import(ImportOptions options, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        return InstanceAssembler.Import(new ImportJob(options, cancellationToken));
    }

    /// <summary>
    /// Reads the ground stations of a constellation, and their traffic, for <see cref="ConstellationOptions"/>.
    /// </summary>
    /// <param name="stations">A table of name, latitude, longitude and, if you like, weight and elevation.</param>
    /// <param name="demands">A table of demands between those names, or null.</param>
    /// <param name="reading">How to read both; null detects everything.</param>
    /// <param name="cancellationToken">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">
    /// A file cannot be read, may mean two things, or does not fit an option.
    /// </exception>
    public static StationImportResult ImportStations(
        string stations,
        string? demands = null,
        ReadOptions? reading = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(stations);
        var job = new ImportJob(
            new ImportOptions { Network = stations, Reading = reading ?? new() },
            cancellationToken
        );
        StationImportResult result = StationTable.Read(stations, job.Tables);
        cancellationToken.ThrowIfCancellationRequested();
        result = demands is null ? result : StationDemands.AddTo(result, demands, job);
        job.Tables.RequireObeyed();
        return result;
    }

    /// <summary>Reads real satellites for <see cref="ConstellationOptions.Orbits"/>.</summary>
    /// <param name="orbits">Two-line elements, or OMM as CSV, JSON or XML; plain or gzipped.</param>
    /// <param name="links">A table of links between them, each end by name or catalogue number; or null.</param>
    /// <param name="reading">How to read both; null detects everything.</param>
    /// <param name="cancellationToken">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">
    /// A file cannot be read, may mean two things, or does not fit an option.
    /// </exception>
    public static OrbitImportResult ImportOrbits(
        string orbits,
        string? links = null,
        ReadOptions? reading = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(orbits);
        var options = new ImportOptions { Network = orbits, Reading = reading ?? new() };
        return OrbitFiles.Read(orbits, links, new ImportJob(options, cancellationToken));
    }

    /// <summary>
    /// Reads an instance that the paper's authors saved as a Python pickle. It is read as data; nothing in it is run.
    /// </summary>
    /// <param name="pickle">The content of the file, not gzipped.</param>
    /// <param name="name">What to call the instance. Default: nothing.</param>
    /// <exception cref="InvalidInputException">The bytes hold no such instance, or hold more than data.</exception>
    public static Instance ImportPickle(ReadOnlyMemory<byte> pickle, string? name = null) =>
        PickledInstance.Read(pickle, name);
}
