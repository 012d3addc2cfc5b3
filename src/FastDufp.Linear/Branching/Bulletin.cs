using FastDufp.Linear.Cuts;
using FastDufp.Linear.Propagation;
using FastDufp.Linear.Searching;

namespace FastDufp.Linear.Branching;

/// <summary>
/// Passes what one thread has learned about a tree on to the others: observations, short nogoods and cuts.
/// </summary>
internal sealed class Bulletin(int seats)
{
    private const int LongestNogood = 12;

    private readonly News[] outboxes = NewBoxes(seats);
    private readonly News[] inboxes = NewBoxes(seats);

    public void Subscribe(Search search, CutPool pool)
    {
        News outbox = outboxes[search.Run.Seat];
        (search.History.Log, pool.Listener) = (outbox.Observations, outbox.Cuts.Add);
        search.Learner.Listener = parts =>
        {
            if (parts.Length <= LongestNogood)
            {
                outbox.Nogoods.Add(parts[..]);
            }
        };
    }

    /// <summary>For a thread's turn.</summary>
    public void Trade(Search search, CutPool pool)
    {
        News outbox = outboxes[search.Run.Seat],
            inbox = inboxes[search.Run.Seat];
        foreach (News other in inboxes)
        {
            if (other != inbox)
            {
                other.Observations.AddRange(outbox.Observations);
                other.Nogoods.AddRange(outbox.Nogoods);
                other.Cuts.AddRange(outbox.Cuts);
            }
        }

        inbox.Observations.ForEach(search.History.Add);
        inbox.Nogoods.ForEach(parts => search.Domain.Nogoods.Add(parts[..]));
        inbox.Cuts.ForEach(pool.Adopt);
        outbox.Clear();
        inbox.Clear();
    }

    private static News[] NewBoxes(int count)
    {
        var boxes = new News[count];
        for (int seat = 0; seat < count; seat++)
        {
            boxes[seat] = new News();
        }

        return boxes;
    }

    private sealed class News
    {
        public readonly List<Observation> Observations = [];
        public readonly List<BoundChange[]> Nogoods = [];
        public readonly List<Cut> Cuts = [];

        public void Clear()
        {
            Observations.Clear();
            Nogoods.Clear();
            Cuts.Clear();
        }
    }
}
