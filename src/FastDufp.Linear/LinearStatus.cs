namespace FastDufp.Linear;

/// <summary>What a solve found out about a model.</summary>
/// <remarks>
/// <para>
/// Beyond the tolerances, most verdicts hold <i>within a share</i>: they are exactly true of a model whose numbers each
/// differ from the given ones by at most that share. Where that test fails, the solve goes on in exact fractions for
/// the units of work in brackets. Without any verdict it gets 10,000. A model is <i>small</i> with up to 100 rows and
/// columns together, and <i>wide</i> if its entries span 1e4, or its costs or bounds 1e6, counting from 1.
/// </para>
/// <list type="bullet">
/// <item>A small, wide LP that is solved afresh: exact. Any other small LP: within 1e-12 (10,000).</item>
/// <item>
/// A larger LP: within 1e-9, and 1e-13 for a ray (30); its solution within 1e-12 if its numbers are as extreme as those
/// below, and none is rounded. Solved again from a basis: the tolerances alone.
/// </item>
/// <item>A small, wide MIP: exact (500). Any other small MIP: its solution is within 1e-12.</item>
/// <item>
/// A larger MIP with an entry outside 1e-5 to 1e6, a bound outside 1e-6 to 1e9, or a cost above 1e9 or below 1e-6 of
/// an entry: exact, by confirming its solution and proving that none is better (500 each); within 1e-9 if that
/// work does not suffice. Any other: the tolerances.
/// </item>
/// </list>
/// <para>
/// In fractions, a number of up to 15 digits is the decimal that was written. A fraction of seven digits or more counts
/// as rounded, so its model may get any verdict within the share of that last digit (1e-12 to 1e-7). It can then be
/// optimal where it is infeasible to the letter. Exact results are rounded to doubles, and are infinite beyond their
/// range. Every finite bound counts, up to <see cref="double.MaxValue"/>.
/// </para>
/// </remarks>
public enum LinearStatus
{
    /// <summary>No solution was found, and none was ruled out.</summary>
    Unknown,

    /// <summary>The solution is feasible, but not proven best.</summary>
    Feasible,

    /// <summary>The solution is proven best; for a MIP, within the relative gap.</summary>
    Optimal,

    /// <summary>No solution exists.</summary>
    Infeasible,

    /// <summary>Solutions exist, and the objective improves without end.</summary>
    Unbounded,
}

/// <summary>Why a solve ended.</summary>
public enum LinearStopReason
{
    /// <summary>It ran to its end.</summary>
    Finished,

    /// <summary>The time was used up.</summary>
    TimeLimit,

    /// <summary>The work was used up.</summary>
    WorkLimit,

    /// <summary>The token was cancelled.</summary>
    Cancelled,

    /// <summary>Rounding errors stood in the way of a proof, and no recovery helped.</summary>
    NumericalTrouble,
}

/// <summary>What became of a starting basis or a starting solution.</summary>
public enum StartUse
{
    /// <summary>There was none.</summary>
    None,

    /// <summary>It was used as it stood.</summary>
    Used,

    /// <summary>
    /// It was used after a repair: a basis was singular or of the wrong size, or a solution needed other values for
    /// its continuous columns.
    /// </summary>
    Repaired,

    /// <summary>It could not be used, and the solve went on without it.</summary>
    Rejected,
}
