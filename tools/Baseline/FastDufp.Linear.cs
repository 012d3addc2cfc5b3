// The public surface of FastDufp.Linear 0.1.0. Package validation compiles it and holds each new package to it.

using System;
using System.Collections.Generic;
using System.IO;
using System.Threading;

namespace FastDufp.Linear;

public enum BasisStatus
{
    AtLower,
    AtUpper,
    Free,
    Basic,
}

public readonly record struct LinearColumn(double Cost, double Lower, double Upper, bool IsInteger, string? Name);

public sealed class LinearModel
{
    public string Name { get; set; }
    public bool Maximize { get; set; }
    public double ObjectiveConstant { get; set; }
    public int ColumnCount => throw null!;
    public int RowCount => throw null!;
    public int NonzeroCount => throw null!;

    public static LinearModel Load(string path) => throw null!;

    public void Save(string path) => throw null!;

    public void Save(TextWriter writer) => throw null!;

    public int AddColumn(
        double cost,
        double lower = 0,
        double upper = double.PositiveInfinity,
        ReadOnlySpan<int> rows = default,
        ReadOnlySpan<double> values = default,
        bool isInteger = false,
        string? name = null
    ) => throw null!;

    public int AddRow(
        double lower,
        double upper,
        ReadOnlySpan<int> columns = default,
        ReadOnlySpan<double> values = default,
        string? name = null
    ) => throw null!;

    public void RemoveColumns(ReadOnlySpan<int> columns) => throw null!;

    public void RemoveRows(ReadOnlySpan<int> rows) => throw null!;

    public void SetCost(int column, double cost) => throw null!;

    public void SetColumnBounds(int column, double lower, double upper) => throw null!;

    public void SetRowBounds(int row, double lower, double upper) => throw null!;

    public void SetInteger(int column, bool isInteger) => throw null!;

    public LinearColumn GetColumn(int column) => throw null!;

    public LinearRow GetRow(int row) => throw null!;

    public ReadOnlySpan<int> GetColumnRows(int column) => throw null!;

    public ReadOnlySpan<double> GetColumnValues(int column) => throw null!;
}

public readonly record struct LinearRow(double Lower, double Upper, string? Name);

public enum LinearStatus
{
    Unknown,
    Feasible,
    Optimal,
    Infeasible,
    Unbounded,
}

public enum LinearStopReason
{
    Finished,
    TimeLimit,
    WorkLimit,
    Cancelled,
    NumericalTrouble,
}

public sealed class LpBasis
{
    public LpBasis(ReadOnlySpan<BasisStatus> columns, ReadOnlySpan<BasisStatus> rows) => throw null!;

    public ReadOnlySpan<BasisStatus> Columns => throw null!;
    public ReadOnlySpan<BasisStatus> Rows => throw null!;
}

public sealed class LpResult
{
    internal LpResult() { }

    public LinearStatus Status => throw null!;
    public LinearStopReason StopReason => throw null!;
    public StartUse Start => throw null!;
    public double Objective => throw null!;
    public double Bound => throw null!;
    public long Iterations => throw null!;
    public LpBasis Basis => throw null!;
    public ReadOnlySpan<double> Values => throw null!;
    public ReadOnlySpan<double> Activities => throw null!;
    public ReadOnlySpan<double> Duals => throw null!;
    public ReadOnlySpan<double> ReducedCosts => throw null!;
    public ReadOnlySpan<double> Ray => throw null!;
}

public sealed class LpSolver
{
    public LpSolver(LinearModel model) => throw null!;

    public void SetBasis(LpBasis? basis) => throw null!;

    public LpResult Solve(SolveLimit? limit = null) => throw null!;
}

public sealed record MipOptions
{
    public double RelativeGap { get; init; }
    public bool FavorSolutions { get; init; }
    public IReadOnlyList<double>? Start { get; init; }
    public Action<MipResult>? OnIncumbent { get; init; }
}

public sealed class MipResult
{
    internal MipResult() { }

    public LinearStatus Status => throw null!;
    public LinearStopReason StopReason => throw null!;
    public StartUse Start => throw null!;
    public double Objective => throw null!;
    public double Bound => throw null!;
    public long Nodes => throw null!;
    public long Iterations => throw null!;
    public ReadOnlySpan<double> Values => throw null!;
}

public static class MipSolver
{
    public static MipResult Solve(LinearModel model, MipOptions? options = null, SolveLimit? limit = null) =>
        throw null!;
}

public sealed class MpsFormatException : FormatException
{
    internal MpsFormatException() { }

    public int Line => throw null!;
}

public sealed class SolveLimit
{
    public SolveLimit(TimeSpan? time = null, double? work = null, CancellationToken cancellation = default) =>
        throw null!;

    public double WorkDone => throw null!;
    public bool IsReached => throw null!;
}

public enum StartUse
{
    None,
    Used,
    Repaired,
    Rejected,
}
