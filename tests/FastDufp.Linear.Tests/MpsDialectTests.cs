using System.Text;
using FastDufp.Linear.Mps;

namespace FastDufp.Linear.Tests;

/// <summary>Each case changes one model, which minimises 2 x with x at least 4. A bar stands for a new line.</summary>
public class MpsDialectTests
{
    private const string Plain = "NAME case|ROWS| N cost| G a|COLUMNS| x cost 2 a 1|RHS| RHS a 4|ENDATA";

    [Theory]
    [InlineData(" RHS a", " *RHS* a", 8)]
    [InlineData(" RHS a", " $RHS a", 8)]
    [InlineData(" G a", " G a  $ the need", 8)]
    [InlineData(" G a", " G a $need| * a note| *a 4|$ a note", 8)]
    [InlineData("a 1", "a 1  $ per tonne, as of the last count in May", 8)]
    [InlineData("2 a 1", "2 $ a 7| x a 1 * a 7| * x a 7", 8)]
    [InlineData(" x ", " $x ", 8)]
    [InlineData(" a", " $a", 8)]
    [InlineData(" a", " *a*", 8)]
    [InlineData("ROWS|", "ROWS $ all of them|", 8)]
    [InlineData("RHS| RHS", "RHS rhs1| rhs1", 8)]
    [InlineData("RHS| RHS", "  rhs| RHS", 8)]
    [InlineData("RHS| RHS", "RHS|RHS", 8)]
    [InlineData("ENDATA", "RANGES r|BOUNDS b|SOS|QSECTION cost|INDICATORS|ENDATA", 8)]
    [InlineData("COLUMNS|", "USERCUTS| L hint|COLUMNS| x hint 1|", 8)]
    [InlineData(" G a", "LAZYCONS| G 1 a", 8)]
    [InlineData(" G a", "DELAYEDROWS| G a", 8)]
    [InlineData(" x cost 2 a 1", " m marker \"intorg\"| x cost 2 a 3| m MARKER INTEND|BOUNDS| PL b x", 4)]
    [InlineData("ENDATA", "BOUNDS| LO *B* x 4.5 $ at least| SI *B* x 9|ENDATA", 10)]
    [InlineData("ENDATA", "BOUNDS| LO b x 4.5| SC b x 1e30|ENDATA", 9)]
    [InlineData("ENDATA", "BOUNDS| LO b x 1.5| SC b x|ENDATA", 8)]
    [InlineData("a 4|ENDATA", "a -1|BOUNDS| LO b x -5| SC b x -2|ENDATA", 0)]
    [InlineData("a 4|ENDATA", "a -3|BOUNDS| SC b x -2|ENDATA", -6)]
    [InlineData("a 4|ENDATA", "a 0.5|BOUNDS| LO b x 2.5| SI b x 9|ENDATA", 6)]
    public void A_dialect_is_read_without_a_warning(string from, string to, double optimum)
    {
        LinearModel model = Read(from, to);
        MipResult result = MipSolver.Solve(model);
        Assert.Equal((LinearStatus.Optimal, optimum), (result.Status, result.Objective));
        Assert.Empty(model.Warnings);
    }

    [Theory]
    [InlineData("*SENSE:Maximize|NAME case", true)]
    [InlineData("NAME case|* Sense: MAX", true)]
    [InlineData("*SENSE:Minimize|NAME case", false)]
    [InlineData("* makes no sense: max|NAME case", false)]
    [InlineData("*SENSE:Maximize|NAME case|OBJSENSE| MIN", false)]
    [InlineData("NAME case|OBJSENS| MAX $ profit", true)]
    public void A_comment_gives_the_sense_unless_a_section_does(string top, bool maximize) =>
        Assert.Equal(maximize, Read("NAME case", top).Maximize);

    [Theory]
    [InlineData("ENDATA", "BOUNDS| FX BND spare 0|ENDATA", 8, "line 10: the column 'spare' does not appear")]
    [InlineData(" x cost 2", " M 'MARKER' 'INTORG'| x cost 2", 8, "other solvers read it as binary")]
    [InlineData("a 4", "a 4| other a 5", 8, "the set 'other' is left out")]
    [InlineData(" RHS a", " *RHS a", 8, "put the * in the first column")]
    public void What_solvers_read_differently_draws_a_warning(string from, string to, double optimum, string warning)
    {
        LinearModel model = Read(from, to);
        Assert.Equal(optimum, MipSolver.Solve(model).Objective);
        Assert.Contains(warning, Assert.Single(model.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void The_fixed_format_has_comments_and_starred_names_too()
    {
        LinearModel model = Read(
            Plain,
            """
            ROWS
             N  COST      $the objective
             G  ROW 1   $ the need
             * a note
            COLUMNS
                COL 1     COST                2.   $ per tonne
                COL 1     ROW 1               1.
            RHS
                *RHS*     ROW 1               4.
            ENDATA
            """
        );
        Assert.Equal(("COL 1", 8), (model.GetColumn(0).Name, new LpSolver(model).Solve().Objective));
    }

    private static LinearModel Read(string from, string to) =>
        MpsFile.Read(
            new ModelText(
                Encoding.UTF8.GetBytes(Plain.Replace(from, to, StringComparison.Ordinal).Replace('|', '\n')),
                ""
            )
        );
}
