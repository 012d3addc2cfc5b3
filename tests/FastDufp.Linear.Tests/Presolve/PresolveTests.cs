namespace FastDufp.Linear.Tests.Presolve;

public class PresolveTests
{
    public static TheoryData<string> LpRules => [.. Rules.ForAll.Keys];

    public static TheoryData<string> MipRules => [.. Rules.ForMips.Keys];

    [Theory]
    [MemberData(nameof(LpRules))]
    public void An_LP_gets_its_optimal_basic_solution_back(string rule) => Check(rule, integers: false);

    [Theory]
    [MemberData(nameof(MipRules))]
    public void A_MIP_keeps_its_exact_optimum(string rule) => Check(rule, integers: true);

    private static void Check(string rule, bool integers)
    {
        (string? fault, int hits) = Rules.Check(rule, integers, first: 0, count: rule == "all" ? 2000 : 600);
        Assert.Null(fault);
        Assert.True(hits >= 50, $"The rule applied to only {hits} models.");
    }
}
