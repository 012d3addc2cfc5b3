namespace FastDufp.Cli;

internal static class SolverKinds
{
    public static bool IsOfPaper(SolverKind solver) => solver is not (SolverKind.Auto or SolverKind.Exact);
}
