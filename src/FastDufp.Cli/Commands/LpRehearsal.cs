using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using FastDufp.Linear;

namespace FastDufp.Cli.Commands;

/// <summary>
/// Compiling the engine takes longer than solving most models, so other threads do it while this one parses the flags
/// and reads the file. One solves a tiny model, and the others compile the loops that are optimised from the start.
/// </summary>
internal static class LpRehearsal
{
    private const BindingFlags OwnMethods =
        BindingFlags.DeclaredOnly
        | BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static;

    private static volatile bool isRead;

    private static bool isStarted;

    public static void StartFor(string[] args)
    {
        if (args is ["lp", ..] && Environment.ProcessorCount > 1 && RuntimeFeature.IsDynamicCodeCompiled)
        {
            isStarted = true;
            Start(Rehearse);
            Start(() => Compile(onlyLoops: true, "Simplex"));
            Start(() => Compile(onlyLoops: true, "Factorization", "Sparse"));
        }
    }

    /// <summary>Tells the rehearsal that the real solve is about to begin.</summary>
    public static void NoteRead(bool isMip)
    {
        isRead = true;
        if (isMip && isStarted)
        {
            // The solve itself compiles presolve meanwhile.
            Start(() =>
            {
                Compile(onlyLoops: true, "Presolve");
                Compile(onlyLoops: false, "Propagation", "Searching", "Cuts", "Heuristics", "Branching");
            });
        }
    }

    private static void Start(ThreadStart work) => new Thread(work) { IsBackground = true }.Start();

    private static void Rehearse()
    {
        // Small, yet it survives presolve and needs both phases of the dual simplex.
        var model = new LinearModel();
        model.AddRow(7, 7);
        model.AddRow(9, double.PositiveInfinity);
        model.AddRow(double.NegativeInfinity, 4);
        model.AddRow(3, 3);
        model.AddRow(double.NegativeInfinity, 1);
        model.AddColumn(-1, rows: [0, 1, 2], values: [1, 1, 3]);
        model.AddColumn(2, upper: 2, rows: [0, 1, 2], values: [2, 3, 1]);
        model.AddColumn(1, rows: [0, 1, 2], values: [3, 2, -2]);
        model.AddColumn(1, rows: [0, 1, 3], values: [-1, 1, 1]);
        model.AddColumn(1, rows: [2, 3, 4], values: [1, 2, 1]);
        model.AddColumn(1, rows: [0], values: [1]);
        LpAnswer answer = LpAnswer.Of(new LpSolver(model).Solve());
        var nowhere = new CommandContext(TextWriter.Null, TextWriter.Null, false, default);
        new LpSummary(model, answer, seconds: 0.1).PrintJson(nowhere, conflict: null);
        if (!isRead)
        {
            new LpSolver(LongRing()).Solve();
        }
    }

    // A file that is still being read is large. The runtime optimises a plain loop after some 10,000 rounds, which
    // this model gives to each pass over rows or columns, though it takes few pivots.
    private static LinearModel LongRing()
    {
        const int Rows = 11_000;
        var model = new LinearModel();
        for (int row = 0; row < Rows; row++)
        {
            model.AddRow(row % 1000 == 0 ? 1 : 0, row % 2 == 0 ? double.PositiveInfinity : 5);
        }

        for (int row = 0; row < Rows; row++)
        {
            model.AddColumn(1, rows: [row, (row + 1) % Rows, (row + 3) % Rows], values: [2, -1, 1]);
            model.AddColumn(2, rows: [row, (row + 2) % Rows, (row + 7) % Rows], values: [1, 3, -1]);
        }

        return model;
    }

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "What was trimmed needs no compiling.")]
    [UnconditionalSuppressMessage("Trimming", "IL2065", Justification = "What was trimmed needs no compiling.")]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "What was trimmed needs no compiling.")]
    private static void Compile(bool onlyLoops, params string[] folders)
    {
        Type[] types = typeof(LpSolver).Assembly.GetTypes();
        foreach (string folder in folders)
        {
            foreach (Type type in Array.FindAll(types, type => type.Namespace == "FastDufp.Linear." + folder))
            {
                foreach (
                    MethodBase method in (MethodBase[])
                        [.. type.GetConstructors(OwnMethods), .. type.GetMethods(OwnMethods)]
                )
                {
                    if (
                        (
                            !onlyLoops
                            || (method.MethodImplementationFlags & MethodImplAttributes.AggressiveOptimization) != 0
                        )
                        && !type.IsSubclassOf(typeof(Delegate))
                        && !method.ContainsGenericParameters
                    )
                    {
                        RuntimeHelpers.PrepareMethod(method.MethodHandle);
                    }
                }
            }
        }
    }
}
