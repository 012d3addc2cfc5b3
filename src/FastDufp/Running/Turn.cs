namespace FastDufp.Running;

/// <summary>
/// A stretch of a budget's clock, from now on, that one method may use. The method asks it whether to go on.
/// </summary>
/// <param name="budget">Whose clock it is.</param>
/// <param name="length">In ticks; infinite lets the method run to its end.</param>
internal readonly struct Turn(Budget budget, double length)
{
    private readonly double began = budget.Now;

    public double Length => length;

    public double Elapsed => budget.Now - began;

    /// <summary>Less than a tick is nothing, since charging so little might not move the clock.</summary>
    public double Left => length - Elapsed is >= 1 and double left ? left : 0;

    public bool IsOver => Left == 0;
}
