namespace FastDufp.Testing;

internal static class Ladder
{
    /// <summary>
    /// Each demand starts on a link without capacity, and one change takes it to a free road. So the best plan with k
    /// changes moves the k largest.
    /// </summary>
    public static Instance Of(params double[] demands)
    {
        var builder = new InstanceBuilder(1) { OverflowAllowance = 0 };
        builder.AddArc("A", "C", 0);
        builder.AddArc("A", "B", demands.Sum());
        builder.AddArc("B", "C", demands.Sum());
        foreach ((int index, double demand) in demands.Index())
        {
            builder.AddCommodity($"flow {index}", "A", "C", demand, initialPath: ["A", "C"]);
        }

        return builder.Build();
    }
}
