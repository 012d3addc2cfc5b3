namespace FastDufp.Tests.Oracles;

/// <summary>Unlike <see cref="Progress{T}"/>, runs at once on the reporting thread.</summary>
internal sealed class Callback(Action<SolveProgress> report) : IProgress<SolveProgress>
{
    public void Report(SolveProgress value) => report(value);
}
