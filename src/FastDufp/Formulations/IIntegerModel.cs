using FastDufp.Paths;

namespace FastDufp.Formulations;

/// <summary>A formulation that is written out in full, for branch and bound.</summary>
internal interface IIntegerModel
{
    CapacityModel Model { get; }

    /// <summary>
    /// The values that the plan gives the columns. Continuous ones may be left at zero, for the engine to complete.
    /// </summary>
    double[] ValuesOf(Plan plan);

    /// <summary>Writes the paths of an integer solution.</summary>
    void ReadPlan(ReadOnlySpan<double> values, Plan plan);
}
