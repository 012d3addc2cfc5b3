using FastDufp.Linear.Cuts;
using FastDufp.Linear.Heuristics;
using FastDufp.Linear.Propagation;
using FastDufp.Linear.Searching;

namespace FastDufp.Linear.Branching;

/// <summary>
/// How far the calling thread has come with a problem. Nothing in it changes once it is posted, but the tree.
/// </summary>
internal sealed class Stage(Lineage lineage, double[] lower, double[] upper)
{
    public readonly Lineage Lineage = lineage;
    public readonly double[] Lower = lower;
    public readonly double[] Upper = upper;

    /// <summary>Null until the root's relaxation is solved.</summary>
    public NodeBasis? Basis;
    public bool CutsHaveHelped;

    // Null until the tree begins.
    public OpenNodes? Tree;
    public Bulletin? Bulletin;
    public BranchHistory? History;
    public List<Cut> Cuts = [];
}

/// <summary>A further thread's own search of the calling thread's problem.</summary>
internal sealed class Assistant(Search search, HeuristicSchedule heuristics)
{
    private Stage? followed;
    private int turns;

    public Search Search => search;

    /// <summary>Runs one heuristic, or works on the tree until it ends.</summary>
    public void Work(Stage stage)
    {
        bool isNew = stage != followed;
        followed = stage;
        if (isNew)
        {
            Follow(stage);
        }

        if (stage.Tree is not null)
        {
            if (isNew)
            {
                Join(stage, stage.Tree);
            }
        }
        else if (stage.Basis is null)
        {
            if (search.ReturnToRoot())
            {
                heuristics.WithoutRelaxation();
            }
        }
        else if (search.SolveRoot())
        {
            heuristics.Assist(turns++);
        }
    }

    private void Follow(Stage stage)
    {
        search.ReturnToRoot();
        foreach (int column in search.Integers)
        {
            search.Domain.Tighten(new BoundChange(column, false, stage.Lower[column]));
            search.Domain.Tighten(new BoundChange(column, true, stage.Upper[column]));
        }

        if (!search.Domain.Commit())
        {
            search.Domain.Nogoods.Add([]);
        }

        if (stage.Basis is not null)
        {
            search.Lp.SetBasis(stage.Basis);
            search.Lp.Exchange([], mostIdle: 0);
        }
    }

    private void Join(Stage stage, OpenNodes tree)
    {
        search.History.Inherit(stage.History!, null);
        if (search.SolveRoot())
        {
            heuristics.Remember();
        }

        heuristics.Effort = 2.0 / (search.Run.Team!.Size - 1);
        var cuts = new CutRounds(search) { HaveHelped = stage.CutsHaveHelped };
        stage.Cuts.ForEach(cuts.Pool.Adopt);
        new Tree(search, heuristics, cuts, tree, stage.Bulletin).Explore(null);
    }
}
