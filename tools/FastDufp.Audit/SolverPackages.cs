using System.Text.RegularExpressions;

namespace FastDufp.Audit;

/// <summary>Knows LP, MIP and constraint solvers, and their wrappers, by name.</summary>
internal static partial class SolverPackages
{
    public static bool Includes(string packageId) => Names().IsMatch(packageId);

    // Short names count only as a whole part of an id, since they occur inside innocent words.
    [GeneratedRegex(
        @"(?<!re)solver|or-?tools|gurobi|cplex|mosek|glpk|lp_?solve|coin-?(or|mp)|soplex"
            + "|ipopt|knitro|alglib|optano|hexaly|minizinc|nlopt|osqp"
            + @"|(^|[.\-_])(highs|scip|cbc|clp|copt|xpress|lindo|z3|flips|sonnet|gams|ampl)(sharp|net)?($|[.\-_])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Names();
}
