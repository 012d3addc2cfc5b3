using FastDufp.Linear.Cuts;
using FastDufp.Linear.Heuristics;
using FastDufp.Linear.Searching;

namespace FastDufp.Linear.Branching;

/// <summary>
/// The further threads of a solve. While the calling thread works at the root they look for solutions, and then they
/// share its tree. Whatever they do after its last turn is dropped, so the result repeats.
/// </summary>
internal sealed class Crew : IDisposable
{
    private const int MostThreads = 64;
    private const long IdleTicks = 200_000;

    private readonly MipState lead;
    private readonly Team team;
    private readonly Func<Search, HeuristicSchedule> heuristicsOf;
    private readonly CancellationTokenSource stop = new();
    private readonly List<Thread> threads = [];
    private Stage? posted;

    public Crew(MipState lead, SolveLimit limit, Func<Search, HeuristicSchedule> heuristicsOf)
    {
        (this.lead, this.heuristicsOf) = (lead, heuristicsOf);
        var limits = new SolveLimit[Math.Min(lead.Options.Threads, MostThreads)];
        for (int seat = 0; seat < limits.Length; seat++)
        {
            limits[seat] = seat == 0 ? limit : new SolveLimit(cancellation: stop.Token);
        }

        lead.Team = team = new Team(limits);
        for (int seat = 1; seat < limits.Length; seat++)
        {
            SolveLimit own = limits[seat];
            MipState run = lead.ForSeat(seat, own);
            run.Team = team;
            threads.Add(new Thread(() => Serve(run, own)) { IsBackground = true, Name = "FastDufp MIP" });
            threads[^1].Start();
        }
    }

    public int Size => team.Size;

    /// <summary>
    /// Tells the threads how far a search has come. Its domain must be at the root. The cuts are null until its
    /// relaxation is solved.
    /// </summary>
    public void Post(Search search, CutRounds? cuts, OpenNodes? tree = null, Bulletin? bulletin = null)
    {
        var stage = new Stage(search.Lineage, search.Domain.RootLower[..], search.Domain.RootUpper[..])
        {
            Basis = cuts is null ? null : search.Lp.CopyBasis(),
            CutsHaveHelped = cuts?.HaveHelped ?? false,
            Tree = tree,
            Bulletin = bulletin,
        };
        if (tree is not null)
        {
            (stage.Cuts, stage.History) = (cuts!.Pool.ListProven(), new BranchHistory(search.Problem.ColumnCount));
            stage.History.Inherit(search.History, null);
        }

        team.Meet(lead, () => posted = stage);
    }

    public void Withdraw(OpenNodes tree) => team.Meet(lead, () => (tree.IsAbandoned, posted) = (true, null));

    public void Dispose()
    {
        stop.Cancel();
        team.Leave(0);
        threads.ForEach(thread => thread.Join());
        stop.Dispose();
        lead.Team = null;
        team.ThrowIfFailed();
    }

    private void Serve(MipState run, SolveLimit limit)
    {
        try
        {
            Assistant? assistant = null;
            while (!limit.IsReached)
            {
                Stage? stage = null;
                team.Meet(run, () => stage = posted);
                if (stage is not null && stage.Lineage != assistant?.Search.Lineage)
                {
                    var search = new Search(run, stage.Lineage, limit, nesting: 0);
                    assistant = new Assistant(search, heuristicsOf(search));
                }

                if (stage is not null)
                {
                    assistant!.Work(stage);
                }

                limit.Charge(IdleTicks);
            }
        }
        catch (Exception exception)
        {
            team.Fail(exception);
        }
        finally
        {
            team.Leave(run.Seat);
        }
    }
}
