namespace FastDufp.Cli;

/// <summary>What is in the file that a plan is about to replace.</summary>
internal sealed class EarlierPlan
{
    private readonly Lazy<bool> fits;

    /// <param name="path">The file, which need not exist.</param>
    /// <param name="instance">The instance of the new plan.</param>
    public EarlierPlan(string path, Instance instance)
    {
        bool hasContent = EarlierFile.HasContent(path);
        Plan = hasContent ? Read(path) : null;
        IsFinished = hasContent && Plan?.StopReason != StopReason.Cancelled;
        fits = new(() => Plan?.Check(instance).IsValid == true);
    }

    /// <summary>Null when the file holds none.</summary>
    public Solution? Plan { get; }

    /// <summary>Whether it holds finished work, which is anything but an interrupted plan.</summary>
    public bool IsFinished { get; }

    /// <summary>Whether it is a valid plan for the instance.</summary>
    public bool Fits => fits.Value;

    public bool IsAsGoodAs(Solution plan) => Plan?.Objective <= plan.Objective && Fits;

    /// <summary>Null when the file holds no plan.</summary>
    public static Solution? Read(string path)
    {
        try
        {
            return Solution.Load(path);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }
}
