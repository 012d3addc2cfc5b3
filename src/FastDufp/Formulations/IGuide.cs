using FastDufp.Paths;
using FastDufp.Running;

namespace FastDufp.Formulations;

/// <summary>A quick, inexact solver of the same LP, which tells column generation where to begin.</summary>
internal interface IGuide
{
    /// <summary>By cell, from the last guess; fit for a certificate.</summary>
    double[] Prices { get; }

    /// <summary>Asked once before each solve but the first.</summary>
    bool IsWorthAGuess(Budget budget);

    /// <summary>
    /// The sequences of its solution, each leg's main one first. They keep what is fixed, as <paramref name="start"/>
    /// does.
    /// </summary>
    IEnumerable<(int Leg, int[] Paths)> Guess(Plan start, Budget budget);
}
