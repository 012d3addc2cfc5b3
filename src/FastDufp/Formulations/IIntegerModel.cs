using FastDufp.Paths;

namespace FastDufp.Formulations;

/// <summary>A formulation that is written out in full, for branch and bound.</summary>
internal interface IIntegerModel
{
    CapacityModel Model { get; }

    /// <summary>The values that the plan gives the integer columns. The others are left at zero.</summary>
    double[] ValuesOf(Plan plan);

    /// <summary>Writes the paths of an integer solution.</summary>
    void ReadPlan(ReadOnlySpan<double> values, Plan plan);
}
