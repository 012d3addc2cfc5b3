using FastDufp.Import.Sources;

namespace FastDufp.Import.Times;

/// <summary>A step beside a date with which it makes no time stamp, such as period 5 of 30 March.</summary>
/// <param name="Day">The date, or the number of the day.</param>
/// <param name="Step">It may start again each day, or run on.</param>
internal sealed record StepOfDay(Field Day, Field Step) : Field($"{Day.Text} {Step.Text}", Step.Fault);
