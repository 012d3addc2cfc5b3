using System.Runtime.InteropServices;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers.Descent;

namespace FastDufp.Solvers.Annealing;

/// <summary>
/// Takes out the slivers of overflow that annealing leaves on a full cut, where one arc is a little over and another a
/// little under. The two trade several flows at once, whose demands differ by just that much. A trade that only passes
/// the overflow on is made too, since the next arc may be near one with room. The objective never rises. One thread at
/// a time.
/// </summary>
internal sealed class Repacker
{
    // What a typical demand pays for a hop more, as a share of overflowing by it. Short paths keep room for later
    // trades.
    private const double HopCost = 1e-6;

    private const int TriesPerSide = 16;
    private const double Rounding = 1e-12;

    private readonly Problem problem;
    private readonly SeededRandom random;
    private readonly LoadedPlan loaded;
    private readonly RoomFinder finder;
    private readonly ArcUsers arcUsers;
    private readonly SubsetChoice subsets = new();
    private readonly List<int> overflowing = [];
    private readonly List<Piece> pieces = [];
    private readonly List<Move> moves = [];
    private readonly (double Load, double Cost)[] items = new (double, double)[SubsetChoice.MostItems];
    private long nextRecount;
    private int reclaimAt;

    public Repacker(Problem problem, SearchSpace space, SeededRandom random)
    {
        (this.problem, this.random) = (problem, random);
        loaded = new LoadedPlan(problem);
        finder = new RoomFinder(problem, space, loaded, random);
        arcUsers = new ArcUsers(problem);
        Plan = new Plan(problem);
    }

    public Plan Plan { get; }

    /// <summary>By how much the objective has fallen since <see cref="StartFrom"/>.</summary>
    public double Gain { get; private set; }

    /// <summary>Whether no overflow that costs anything is left.</summary>
    public bool IsDone => !loaded.PaysForOverflow;

    private long Ticks => loaded.Ticks + finder.Ticks + subsets.Ticks;

    public void StartFrom(Plan start)
    {
        Plan.CopyFrom(start);
        loaded.Load(Plan);
        overflowing.Clear();
        (Gain, nextRecount) = (0, 0);
    }

    /// <summary>Trades for about so much work.</summary>
    public void Run(double ticks, Budget budget)
    {
        using var _ = PhaseClock.Enter(Phase.Search);
        for (double end = Ticks + ticks; Ticks < end && !IsDone && budget.Exhausted is null; loaded.Ticks += 200)
        {
            if (Ticks >= nextRecount)
            {
                Recount();
            }

            if (overflowing.Count == 0)
            {
                loaded.ListOverflowing(overflowing);
                loaded.Ticks += problem.Capacity.Length;
                if (overflowing.Count == 0)
                {
                    loaded.Refresh();
                    continue;
                }
            }

            int index = random.Next(overflowing.Count),
                cell = overflowing[index];
            overflowing[index] = overflowing[^1];
            overflowing.RemoveAt(overflowing.Count - 1);
            double? before = MoveCheck.ObjectiveOf(problem, Plan) + Gain;
            Relieve(cell / problem.Steps, cell % problem.Steps);
            MoveCheck.Require(problem, Plan, before - Gain);
        }
    }

    private void Recount()
    {
        if (Plan.Paths.Count > reclaimAt)
        {
            Plan.Paths.Reclaim(Plan.PathAt);
            reclaimAt = (2 * Plan.Paths.Count) + 10_000;
        }

        loaded.Load(Plan);
        arcUsers.Recount(Plan);
        loaded.Ticks += Scorer.TicksFor(problem);
        nextRecount = Ticks + (10 * Scorer.TicksFor(problem));
    }

    private double ExcessOf(int arc, int step) => loaded.ExcessOf(arc, step, 1)[0];

    private void Relieve(int arc, int step)
    {
        double price = problem.OverflowCosts[step].SlopeBelow(loaded.Overflow[step]);
        if (price == 0 || ExcessOf(arc, step) <= 0 || ListPieces(arc, step, step + 1) is not [Piece scout, ..])
        {
            return;
        }

        moves.Clear();
        ReadOnlySpan<int> way = finder.Find(scout, arc, RoomFinder.AnyArc);
        if (way.IsEmpty)
        {
            return;
        }

        if (finder.Blocked < 0)
        {
            moves.Add(new Move(scout, Plan.Paths.Intern(way), 0, 0));
        }
        else
        {
            ChooseTrade(arc, finder.Blocked, step, price);
        }

        MakeUnlessWorse();
    }

    /// <summary>Over all the steps around one at which the two arcs are loaded as they are at that one.</summary>
    private void ChooseTrade(int from, int to, int step, double price)
    {
        (double From, double To) excess = (ExcessOf(from, step), ExcessOf(to, step));
        bool IsAlike(int other) =>
            Math.Abs(ExcessOf(from, other) - excess.From) + Math.Abs(ExcessOf(to, other) - excess.To)
            < 1e-9 * problem.TypicalDemand;
        (int first, int end) = (step, step + 1);
        while (first > 0 && IsAlike(first - 1))
        {
            first--;
        }

        while (end < problem.Steps && IsAlike(end))
        {
            end++;
        }

        price *= end - first;
        ListMoves(from, to, first, end, sign: 1, price);
        ListMoves(to, from, first, end, sign: -1, price);
        for (int item = 0; item < moves.Count; item++)
        {
            items[item] = (moves[item].Load, moves[item].Cost);
        }

        int chosen = subsets.Choose(items.AsSpan(0, moves.Count), excess, price);
        for (int item = moves.Count - 1; item >= 0; item--)
        {
            if ((chosen & (1 << item)) == 0)
            {
                moves.RemoveAt(item);
            }
        }
    }

    /// <summary>Adds the cheapest moves of pieces from one arc to another.</summary>
    private void ListMoves(int from, int to, int first, int end, int sign, double price)
    {
        int start = moves.Count;
        foreach (Piece piece in ListPieces(from, first, end).Take(TriesPerSide))
        {
            ReadOnlySpan<int> present = Plan.Paths[piece.PathsIn(Plan)[0]],
                other = present.Contains(to) ? [] : finder.Find(piece, from, to);
            if (other.Contains(to))
            {
                double demand = piece.Leg.Demand[first],
                    longer = HopCost * price * demand * (other.Length - present.Length);
                int path = Plan.Paths.Intern(other);
                moves.Add(new Move(piece, path, sign * demand, longer + RiseInOwnCost(piece, path)));
            }
        }

        moves.Sort(start, moves.Count - start, null);
        int most = start + (SubsetChoice.MostItems / 2);
        moves.RemoveRange(Math.Min(most, moves.Count), Math.Max(0, moves.Count - most));
    }

    /// <summary>Those on the arc throughout the steps, in random order.</summary>
    private List<Piece> ListPieces(int arc, int first, int end)
    {
        pieces.Clear();
        foreach (ArcUsers.User user in arcUsers[arc])
        {
            var piece = new Piece(problem.Legs[user.Leg], first, end);
            if (
                user.First <= first
                && end <= user.End
                && piece.PathsIn(Plan) is var paths
                && Plan.SegmentEnd(paths, 0) == paths.Length
                && Plan.Paths[paths[0]].Contains(arc)
            )
            {
                pieces.Add(piece);
            }
        }

        loaded.Ticks += 20 * arcUsers[arc].Length;
        random.Shuffle(CollectionsMarshal.AsSpan(pieces));
        return pieces;
    }

    private double RiseInOwnCost(Piece piece, int path)
    {
        Span<int> paths = piece.PathsIn(Plan);
        (int present, double before) = (paths[0], OwnCostOf(piece.Leg));
        paths.Fill(path);
        double after = OwnCostOf(piece.Leg);
        paths.Fill(present);
        loaded.Ticks += 100 + (2 * piece.Leg.Length);
        return after - before;
    }

    private double OwnCostOf(Leg leg) => problem.OwnCostOf(leg, Plan[leg], Plan.Paths);

    private void MakeUnlessWorse()
    {
        double before = OverflowCost(),
            rise = Switch() + OverflowCost() - before;
        if (rise > Rounding * (before + problem.TypicalCost))
        {
            Switch();
        }
        else
        {
            Gain -= rise;
        }
    }

    /// <summary>
    /// Puts each piece on the path of its move, which keeps the old one, so that a second call undoes the first.
    /// Returns the rise in their own costs.
    /// </summary>
    private double Switch()
    {
        double rise = 0;
        for (int index = 0; index < moves.Count; index++)
        {
            (Piece piece, int path, _, _) = moves[index];
            Span<int> paths = piece.PathsIn(Plan);
            rise += RiseInOwnCost(piece, path);
            moves[index] = moves[index] with { Path = paths[0] };
            loaded.Lift(piece.Leg);
            paths.Fill(path);
            loaded.Place(piece.Leg);
            loaded.NoteMove(paths);
        }

        return rise;
    }

    private double OverflowCost()
    {
        double cost = 0;
        for (int step = 0; step < problem.Steps; step++)
        {
            cost += problem.OverflowCosts[step].Of(loaded.Overflow[step]);
        }

        loaded.Ticks += 5 * problem.Steps;
        return cost;
    }

    private readonly record struct Move(Piece Piece, int Path, double Load, double Cost) : IComparable<Move>
    {
        public int CompareTo(Move other) => Cost.CompareTo(other.Cost);
    }
}
