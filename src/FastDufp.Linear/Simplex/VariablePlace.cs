namespace FastDufp.Linear.Simplex;

/// <summary>
/// Where a variable stands. The odd values mark those that may enter the basis, and at a bound the value is the
/// direction in which the variable can move.
/// </summary>
internal enum VariablePlace : sbyte
{
    AtUpper = -1,
    Basic = 0,
    AtLower = 1,
    Fixed = 2,
    Free = 3,
}
