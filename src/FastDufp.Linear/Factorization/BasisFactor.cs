using System.Runtime.CompilerServices;
using FastDufp.Linear.Profiling;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Factorization;

/// <summary>
/// The LU factors of a basis, kept current by the update of Forrest and Tomlin (1972). A basic column's position is
/// the row of its pivot, so no solve has to permute its vector.
/// </summary>
internal sealed class BasisFactor
{
    public const double DefaultThreshold = 0.1;

    private const int FewestUpdates = 10;

    private readonly int _size;
    private readonly int _mostUpdates;
    private readonly TriangularFactor _lower;
    private readonly TriangularFactor _lowerTransposed;
    private readonly TriangularFactor _upper;
    private readonly TriangularFactor _upperTransposed;
    private readonly double[] _ones;
    private readonly double[] _reciprocals;
    private readonly int[] _lengths;
    private readonly SparseLists _etas = new();
    private readonly int[] _etaPivots;

    // What the last entering column and leaving row looked like halfway through their solves.
    private readonly SparseLists _spike = new();
    private readonly SparseLists _partialRow = new();
    private Elimination? _elimination;
    private long _buildWork;
    private double _workOfUpdates;
    private int _etaEntries;
    private int _spikeEntries;
    private long _work;

    public BasisFactor(int size)
    {
        _size = size;
        _mostUpdates = Math.Clamp(size / 4, 100, 2000);
        _lower = new TriangularFactor(size, 0);
        _lowerTransposed = new TriangularFactor(size, 0);
        _upper = new TriangularFactor(size, _mostUpdates);
        _upperTransposed = new TriangularFactor(size, _mostUpdates);
        _ones = new double[size + 1];
        _ones.AsSpan().Fill(1);
        _reciprocals = new double[size + 1];
        _lengths = new int[size];
        _etaPivots = new int[_mostUpdates];
    }

    /// <summary>The least size of a pivot against the largest entry of its column. Higher is steadier, but fills in more.</summary>
    public double Threshold { get; set; } = DefaultThreshold;

    public int Updates => _etas.Count;

    /// <summary>Whether the updates have by now cost more than a rebuild, which brings other work with it.</summary>
    public bool IsWorn(long otherWork) =>
        Updates == _mostUpdates || (Updates >= FewestUpdates && _workOfUpdates > _buildWork + otherWork);

    public long TakeWork()
    {
        long work = _work;
        _work = 0;
        return work;
    }

    /// <summary>
    /// Factors as many of the candidates as are independent, and writes the one at each position to
    /// <paramref name="basic"/>. A position marked -1 was given a unit column. False if the limit was reached.
    /// </summary>
    public bool Build(SparseLists matrix, int[] candidates, int count, int[] basic, SolveLimit limit)
    {
        using var _ = PhaseClock.Enter(Phase.Factorization);
        if (_elimination is null || _elimination.Capacity < count)
        {
            _elimination = new Elimination(_size, Math.Max(_size, count));
        }

        Elimination done = _elimination;
        _buildWork = done.Run(matrix, candidates, count, Threshold, limit);
        if (_buildWork < 0)
        {
            return false;
        }

        for (int row = 0; row < _size; row++)
        {
            int candidate = done.CandidateOf[row];
            basic[row] = candidate < 0 ? -1 : candidates[candidate];
            _lengths[row] = candidate < 0 ? 0 : done.Upper.Length(candidate);
            _reciprocals[row] = 1 / done.Diagonal[row];
        }

        SparseLists upper = _upper.Entries;
        upper.Reset(_lengths, _size);
        for (int row = 0; row < _size; row++)
        {
            if (_lengths[row] > 0)
            {
                upper.End[row] += _lengths[row];
                done.Upper.Indexes(done.CandidateOf[row]).CopyTo(upper.Indexes(row));
                done.Upper.Values(done.CandidateOf[row]).CopyTo(upper.Values(row));
            }
        }

        _upperTransposed.Entries.Transpose(upper, _size, spare: 2);
        _lower.Entries.CopyFrom(done.Lower);
        _lowerTransposed.Entries.Transpose(done.Lower, _size);
        _lower.SetOrder(done.Order, reversed: false);
        _lowerTransposed.SetOrder(done.Order, reversed: true);
        _upper.SetOrder(done.Order, reversed: true);
        _upperTransposed.SetOrder(done.Order, reversed: false, listsMayGrow: true);
        _etas.Clear();
        _workOfUpdates = _etaEntries = _spikeEntries = 0;
        return true;
    }

    /// <summary>Replaces a vector v by the solution of B x = v. An entering column is remembered for the update.</summary>
    [MethodImpl(Hot.Loop)]
    public void Solve(SparseVector vector, bool entering = false)
    {
        _work += _lower.Solve(vector, _ones) + _etaEntries;
        for (int eta = 0; eta < _etas.Count; eta++)
        {
            double change = _etas.Dot(eta, vector.Values);
            if (change != 0)
            {
                vector.Add(_etaPivots[eta], change);
            }
        }

        if (entering)
        {
            Remember(vector, _spike);
        }

        _work += _upper.Solve(vector, _reciprocals);
        RecordWear(vector);
    }

    /// <summary>Replaces a vector v by the solution of y B = v. A leaving row is remembered for the update.</summary>
    public void SolveTransposed(SparseVector vector, bool leaving = false)
    {
        _work += _upperTransposed.Solve(vector, _reciprocals) + _etas.Count;
        if (leaving)
        {
            Remember(vector, _partialRow);
        }

        for (int eta = _etas.Count - 1; eta >= 0; eta--)
        {
            double value = vector.Values[_etaPivots[eta]];
            if (Math.Abs(value) > SparseVector.Negligible)
            {
                vector.Add(_etas, eta, value);
                _work += 2 * _etas.Length(eta);
            }
        }

        _work += _lowerTransposed.Solve(vector, _ones);
        RecordWear(vector);
    }

    /// <summary>Puts the last entering column at the position of the last leaving row. They meet in the pivot.</summary>
    public void Update(int position, double pivot)
    {
        SparseLists columns = _upper.Entries, rows = _upperTransposed.Entries;
        foreach (int row in columns.Indexes(position))
        {
            rows.Remove(row, position);
        }

        foreach (int column in rows.Indexes(position))
        {
            columns.Remove(column, position);
        }

        _work += 10 * (columns.Length(position) + rows.Length(position) + _spike.Length(0));
        columns.End[position] = columns.Start[position];
        rows.End[position] = rows.Start[position];
        columns.Reserve(position, _spike.Length(0));
        for (int at = 0; at < _spike.End[0]; at++)
        {
            if (_spike.Index[at] != position)
            {
                columns.Append(position, _spike.Index[at], _spike.Value[at]);
                rows.Append(_spike.Index[at], position, _spike.Value[at]);
            }
        }

        double diagonal = 1 / _reciprocals[position];
        int eta = _etas.AddList(_partialRow.Length(0));
        _etaPivots[eta] = position;
        for (int at = 0; at < _partialRow.End[0]; at++)
        {
            if (_partialRow.Index[at] != position)
            {
                _etas.Append(eta, _partialRow.Index[at], diagonal * _partialRow.Value[at]);
            }
        }

        _reciprocals[position] /= pivot;
        _upper.MoveFirst(position);
        _upperTransposed.MoveLast(position);
        _etaEntries += _etas.Length(eta) + 3;
        _spikeEntries += columns.Length(position);
    }

    public void CopyFrom(BasisFactor other)
    {
        _lower.CopyFrom(other._lower);
        _lowerTransposed.CopyFrom(other._lowerTransposed);
        _upper.CopyFrom(other._upper);
        _upperTransposed.CopyFrom(other._upperTransposed);
        _etas.CopyFrom(other._etas);
        Array.Copy(other._etaPivots, _etaPivots, other.Updates);
        Array.Copy(other._reciprocals, _reciprocals, _size);
        (_buildWork, _workOfUpdates) = (other._buildWork, other._workOfUpdates);
        (_etaEntries, _spikeEntries) = (other._etaEntries, other._spikeEntries);
        _work += _buildWork / 16;
    }

    private static void Remember(SparseVector vector, SparseLists store)
    {
        store.Clear();
        store.AddList(vector.Count);
        for (int k = 0; k < vector.Count; k++)
        {
            double value = vector.Values[vector.Index[k]];
            if (Math.Abs(value) > SparseVector.Negligible)
            {
                store.Append(0, vector.Index[k], value);
            }
        }
    }

    private void RecordWear(SparseVector result)
    {
        result.RecordDensity();
        _workOfUpdates += _etaEntries + (_spikeEntries * Math.Min(1, 3 * result.UsualDensity));
    }
}
