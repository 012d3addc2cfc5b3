using FastDufp.Running;

namespace FastDufp.Tests.Running;

public class TurnTests
{
    [Fact]
    public void Charging_what_is_left_ends_a_turn_whatever_the_rounding()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 1000; trial++)
        {
            var budget = new Budget(double.PositiveInfinity, 1e12, default);
            budget.Charge(1e9 * random.NextDouble());
            var turn = new Turn(budget, 2 + (1e6 * random.NextDouble()));
            Assert.False(turn.IsOver);
            budget.Charge(turn.Left);
            Assert.True(turn.IsOver);
        }
    }
}
