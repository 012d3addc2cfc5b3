namespace FastDufp.Reports.Runs;

/// <summary>An instance as runs know it. Its size tells it from a namesake, such as that of another seed.</summary>
internal sealed record Subject(string Name, double? Nodes, double? Steps, double? Commodities, double? Arcs)
{
    public double? this[InstanceDimension dimension] =>
        dimension switch
        {
            InstanceDimension.Nodes => Nodes,
            InstanceDimension.Steps => Steps,
            InstanceDimension.Commodities => Commodities,
            _ => Arcs,
        };

    public static Subject Of(RunResult run) => new(run.Instance, run.Nodes, run.Steps, run.Commodities, run.Arcs);
}
