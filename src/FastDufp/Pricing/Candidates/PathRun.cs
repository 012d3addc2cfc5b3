namespace FastDufp.Pricing.Candidates;

/// <summary>
/// A path that a leg may use from step <paramref name="First"/> up to, but not including, <paramref name="End"/>.
/// </summary>
internal readonly record struct PathRun(int Path, int First, int End);
