using FastDufp.Linear.Simplex;

namespace FastDufp.Linear.Tests.Simplex;

public class ViolationsTests
{
    // With few levels, most merits tie.
    [Theory]
    [InlineData(3)]
    [InlineData(1_000_000)]
    public void A_shortened_list_still_yields_the_greatest_merit_until_none_is_left(int levels)
    {
        const int Size = 3000;
        var random = new Random(levels);
        double[] weights = new double[Size],
            amounts = new double[Size];
        var violations = new Violations(Size);
        violations.Reset(weights);
        void Set(int variable, double amount)
        {
            (weights[variable], amounts[variable]) = (random.Next(1, 4), amount);
            violations.Set(variable, amount, tolerance: 0);
        }

        double Merit(int variable) => amounts[variable] * amounts[variable] / weights[variable];
        for (int variable = 0; variable < Size; variable++)
        {
            Set(variable, 1 + random.Next(levels));
        }

        int shortened = 0;
        for (int best; (best = violations.Steepest(touched: 2)) >= 0;)
        {
            Assert.Equal(1, Merit(best) / Enumerable.Range(0, Size).Max(Merit), 1e-8);
            shortened += 4 * violations.Count < amounts.Count(amount => amount > 0) ? 1 : 0;
            Set(best, 0);
            Set(random.Next(Size), random.Next(2) * random.Next(levels));
        }

        Assert.Equal(0, amounts.Max());
        Assert.True(shortened > 500, $"{shortened} searches of a short list");
    }
}
