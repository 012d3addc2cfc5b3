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

    public double Left => Math.Max(0, length - Elapsed);

    public bool IsOver => Elapsed >= length;
}
