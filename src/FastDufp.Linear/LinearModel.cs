using System.Globalization;
using FastDufp.Linear.Mps;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear;

/// <summary>
/// A linear or mixed-integer program: a cost and bounds for each column, and bounds for each row's weighted sum of
/// columns. Both count from 0. A missing bound is an infinity. Solves only read a model, so several may share one,
/// but nothing may use it while it is edited. A refused edit changes nothing.
/// </summary>
public sealed class LinearModel
{
    /// <summary>The name written to files. Empty by default.</summary>
    public string Name { get; set; } = "";

    /// <summary>Whether the objective is maximised. False by default.</summary>
    public bool Maximize
    {
        get;
        set
        {
            if (field != value)
            {
                field = value;
                Problem.Constant = -Problem.Constant;
                for (int column = 0; column < ColumnCount; column++)
                {
                    Problem.Cost[column] = -Problem.Cost[column];
                }
            }
        }
    }

    /// <summary>A constant added to the objective. Zero by default.</summary>
    public double ObjectiveConstant
    {
        get => Signed(Problem.Constant);
        set => Problem.Constant = Signed(Finite(value, nameof(value)));
    }

    /// <summary>The number of columns.</summary>
    public int ColumnCount => Problem.ColumnCount;

    /// <summary>The number of rows.</summary>
    public int RowCount => Problem.RowCount;

    /// <summary>The number of entries in the matrix that are not zero.</summary>
    public int NonzeroCount => Problem.Columns.CountEntries();

    /// <summary>What <see cref="Load(string)"/> found doubtful in the file, such as what solvers disagree on.</summary>
    public IReadOnlyList<string> Warnings { get; internal set; } = [];

    internal SparseProblem Problem { get; private set; } = new();

    internal Labels ColumnLabels { get; } = new("column");

    internal Labels RowLabels { get; } = new("row");

    /// <summary>Rises with each change of the matrix, so that a solver knows when its factors are stale.</summary>
    internal long MatrixVersion { get; private set; }

    /// <summary>
    /// Reads an MPS file in fixed or free format, gzipped or not. A file named .lp or .lp.gz may also be in the CPLEX
    /// LP format.
    /// </summary>
    /// <exception cref="MpsFormatException">
    /// The file is malformed, or holds more than 1 GiB or 50 million lines once decompressed.
    /// </exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static LinearModel Load(string path) => ModelFile.Read(path);

    /// <summary>Reads the rest of a stream as MPS, gzipped or not, and leaves it open.</summary>
    /// <exception cref="MpsFormatException">The content is malformed or too large.</exception>
    public static LinearModel Load(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return ModelFile.Read(stream, path: null);
    }

    /// <summary>
    /// Writes the CPLEX LP format if the path ends in .lp or .lp.gz, and otherwise MPS in free format. The file is
    /// gzipped if the path ends in .gz, and appears whole or not at all.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// A row's lower bound exceeds its upper bound, which MPS cannot express.
    /// </exception>
    /// <exception cref="IOException">The file cannot be written; an older one is left as it was.</exception>
    public void Save(string path) => ModelFile.Write(this, path);

    /// <summary>Writes the model as MPS in free format. Names that the format cannot hold are replaced.</summary>
    public void Save(TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        new MpsWriter(this, writer).Write();
    }

    /// <summary>Adds a column, with entries in rows that exist, each at most once. Returns its index.</summary>
    public int AddColumn(
        double cost,
        double lower = 0,
        double upper = double.PositiveInfinity,
        ReadOnlySpan<int> rows = default,
        ReadOnlySpan<double> values = default,
        bool isInteger = false,
        string? name = null
    )
    {
        CheckBounds(lower, upper);
        CheckEntries(RowLabels, rows, values);
        int column = Problem.AddColumn(Signed(Finite(cost, nameof(cost))), lower, upper, isInteger, rows.Length);
        for (int k = 0; k < rows.Length; k++)
        {
            if (values[k] != 0)
            {
                Problem.Columns.Append(column, rows[k], values[k]);
            }
        }

        ColumnLabels.Add(name);
        MatrixVersion++;
        return column;
    }

    /// <summary>Adds a row, with entries in columns that exist, each at most once. Returns its index.</summary>
    public int AddRow(
        double lower,
        double upper,
        ReadOnlySpan<int> columns = default,
        ReadOnlySpan<double> values = default,
        string? name = null
    )
    {
        CheckBounds(lower, upper);
        CheckEntries(ColumnLabels, columns, values);
        RowLabels.Add(name);
        MatrixVersion++;
        return Problem.AddRow(lower, upper, columns, values);
    }

    /// <summary>
    /// Removes columns. The others keep their order and close up. A call costs one pass over the matrix.
    /// </summary>
    public void RemoveColumns(ReadOnlySpan<int> columns)
    {
        if (!columns.IsEmpty)
        {
            Problem = Problem.Without(null, ColumnLabels.Remove(columns));
            MatrixVersion++;
        }
    }

    /// <summary>
    /// Removes rows. The others keep their order and close up. A call costs one pass over the matrix.
    /// </summary>
    public void RemoveRows(ReadOnlySpan<int> rows)
    {
        if (!rows.IsEmpty)
        {
            Problem = Problem.Without(RowLabels.Remove(rows), null);
            MatrixVersion++;
        }
    }

    /// <summary>Changes a column's cost.</summary>
    public void SetCost(int column, double cost) =>
        Problem.Cost[ColumnLabels.Checked(column)] = Signed(Finite(cost, nameof(cost)));

    /// <summary>Changes a column's bounds.</summary>
    public void SetColumnBounds(int column, double lower, double upper)
    {
        CheckBounds(lower, upper);
        Problem.Lower[ColumnLabels.Checked(column)] = lower;
        Problem.Upper[column] = upper;
    }

    /// <summary>Changes a row's bounds.</summary>
    public void SetRowBounds(int row, double lower, double upper)
    {
        CheckBounds(lower, upper);
        Problem.RowLower[RowLabels.Checked(row)] = lower;
        Problem.RowUpper[row] = upper;
    }

    /// <summary>Says whether a column must take a whole value. LP solves ignore this.</summary>
    public void SetInteger(int column, bool isInteger) => Problem.IsInteger[ColumnLabels.Checked(column)] = isInteger;

    /// <summary>A column's cost, bounds, kind and name, as they are now.</summary>
    public LinearColumn GetColumn(int column) =>
        new(
            Signed(Problem.Cost[ColumnLabels.Checked(column)]),
            Problem.Lower[column],
            Problem.Upper[column],
            Problem.IsInteger[column],
            ColumnLabels.NameOf(column)
        );

    /// <summary>A row's bounds and name, as they are now.</summary>
    public LinearRow GetRow(int row) =>
        new(Problem.RowLower[RowLabels.Checked(row)], Problem.RowUpper[row], RowLabels.NameOf(row));

    /// <summary>The rows in which a column has entries. Valid until the next edit.</summary>
    public ReadOnlySpan<int> GetColumnRows(int column) => Problem.Columns.Indexes(ColumnLabels.Checked(column));

    /// <summary>A column's entries, in the order of <see cref="GetColumnRows"/>. Valid until the next edit.</summary>
    public ReadOnlySpan<double> GetColumnValues(int column) => Problem.Columns.Values(ColumnLabels.Checked(column));

    /// <summary>Turns a cost or an objective from the model's sense to the minimised one, or back.</summary>
    internal double Signed(double value) => (Maximize ? -value : value) + 0.0;

    private static double Finite(double value, string name) =>
        double.IsFinite(value)
            ? value
            : throw new ArgumentOutOfRangeException(name, value, "Costs and entries must be finite numbers.");

    private static void CheckBounds(double lower, double upper)
    {
        if (!(lower < double.PositiveInfinity && upper > double.NegativeInfinity))
        {
            throw new ArgumentException(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"No number can lie between the bounds {lower} and {upper}."
                )
            );
        }
    }

    private static void CheckEntries(Labels labels, ReadOnlySpan<int> indexes, ReadOnlySpan<double> values)
    {
        if (indexes.Length != values.Length)
        {
            throw new ArgumentException(
                $"There are {indexes.Length} indexes but {values.Length} values.",
                nameof(values)
            );
        }

        labels.CheckDistinct(indexes);
        foreach (double value in values)
        {
            Finite(value, nameof(values));
        }
    }
}

/// <summary>A column of a model, without its entries.</summary>
/// <param name="Cost">Its coefficient in the objective.</param>
/// <param name="Lower">Its least value.</param>
/// <param name="Upper">Its greatest value.</param>
/// <param name="IsInteger">Whether it must take a whole value.</param>
/// <param name="Name">Its name, if it has one.</param>
public readonly record struct LinearColumn(double Cost, double Lower, double Upper, bool IsInteger, string? Name);

/// <summary>A row of a model, without its entries.</summary>
/// <param name="Lower">The least value of its sum.</param>
/// <param name="Upper">The greatest value of its sum.</param>
/// <param name="Name">Its name, if it has one.</param>
public readonly record struct LinearRow(double Lower, double Upper, string? Name);
