namespace FastDufp.Import.Sources;

/// <summary>The time for which a row of a contact plan holds. Its ends are numbers or time stamps.</summary>
/// <param name="Start">The first moment.</param>
/// <param name="End">The moment after the last.</param>
/// <param name="UnitSeconds">The seconds in one unit of a number.</param>
internal sealed record Window(Field Start, Field End, double UnitSeconds = 1);
