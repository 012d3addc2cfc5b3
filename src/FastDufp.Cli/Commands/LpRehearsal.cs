using FastDufp.Linear;

namespace FastDufp.Cli.Commands;

/// <summary>
/// Compiling the engine takes longer than solving most models, so another core does it while this one starts up and
/// parses the flags.
/// </summary>
internal static class LpRehearsal
{
    // Small, yet it survives presolve and needs both phases of the dual simplex.
    private static ReadOnlySpan<byte> Model =>
        """
        NAME rehearsal
        ROWS
         N cost
         E a
         G b
         L c
         E d
         L e
        COLUMNS
         u cost -1 a 1
         u b 1 c 3
         v cost 2 a 2
         v b 3 c 1
         w cost 1 a 3
         w b 2 c -2
         x cost 1 a -1
         x b 1 d 1
         y cost 1 c 1
         y d 2 e 1
         z cost 1 a 1
        RHS
         rhs a 7 b 9
         rhs c 4 d 3
         rhs e 1
        BOUNDS
         UP bound v 2
        ENDATA
        """u8;

    public static void StartFor(string[] args)
    {
        if (args is ["lp", ..] && Environment.ProcessorCount > 1)
        {
            new Thread(Rehearse) { IsBackground = true }.Start();
        }
    }

    private static void Rehearse()
    {
        using var text = new MemoryStream(Model.ToArray());
        LinearModel model = LinearModel.Load(text);
        LpAnswer answer = LpAnswer.Of(new LpSolver(model).Solve());
        var nowhere = new CommandContext(TextWriter.Null, TextWriter.Null, false, default);
        new LpSummary(model, answer, seconds: 0.1).PrintJson(nowhere, conflict: null);
    }
}
