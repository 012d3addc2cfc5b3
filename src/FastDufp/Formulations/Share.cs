namespace FastDufp.Formulations;

/// <summary>The part of a leg's demand that follows one sequence of paths.</summary>
/// <param name="Paths">One for each step of the leg. Nobody changes them.</param>
/// <param name="Weight">Above 0, and at most 1.</param>
internal readonly record struct Share(int[] Paths, double Weight);
