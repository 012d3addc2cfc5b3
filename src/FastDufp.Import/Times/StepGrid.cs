using FastDufp.Import.Sources;
using FastDufp.Model;

namespace FastDufp.Import.Times;

/// <summary>The steps of a contact plan: of one length, from the start of its first contact.</summary>
internal sealed class StepGrid
{
    // In steps. Times are rounded where they are written, and again where they are read.
    private const double Tolerance = 1e-6;

    private readonly Dictionary<string, double> secondsOf = [];
    private readonly ImportJob job;
    private readonly double start;
    private readonly double length;
    private readonly bool isDated;

    public StepGrid(SourceFile network, ImportJob job)
    {
        this.job = job;
        length = job.Options.StepSeconds!.Value;
        Window[] windows = [.. network.Links.Concat(network.Ranges).Select(link => link.Window!)];
        Field[] ends =
        [
            .. windows.SelectMany(window => new[] { window.Start, window.End }).DistinctBy(end => end.Text),
        ];
        (double[] values, isDated) = Timeline.MomentsOf(ends, job);
        foreach ((Field end, double value) in ends.Zip(values))
        {
            secondsOf[end.Text] = isDated
                ? value
                : end.Checked(Math.Abs(value)) * Math.Sign(value) * windows[0].UnitSeconds;
        }

        if (Array.Find(windows, window => secondsOf[window.End.Text] < secondsOf[window.Start.Text]) is { } backwards)
        {
            throw backwards.End.Fault(
                $"the end {Wording.Quote(backwards.End.Text)} is before the start {Wording.Quote(backwards.Start.Text)}"
                    + (isDated ? "; if it is on the next day, give both with their dates" : "")
            );
        }

        // A node's contact with itself is often there for ever.
        Window[] contacts =
        [
            .. network
                .Links.Where(link => link.From.Name != link.To.Name)
                .Select(link => link.Window!)
                .DefaultIfEmpty(windows[0]),
        ];
        start = contacts.Min(window => secondsOf[window.Start.Text]);
        Window last = contacts.MaxBy(window => secondsOf[window.End.Text])!;
        Count = CountSteps(last.End, network.Notes);
        Labels = [.. LabelTexts().Select(text => Field.At(text, network.Path, null))];
    }

    public int Count { get; }

    /// <summary>When each step starts.</summary>
    public IReadOnlyList<Field> Labels { get; }

    /// <summary>The ends of a window in steps, from 0 at the start of the first.</summary>
    public (double Start, double End) SpanOf(Window window) =>
        (InSteps(secondsOf[window.Start.Text]), InSteps(secondsOf[window.End.Text]));

    /// <summary>
    /// The steps, from 0, that the demands' rows mean by their numbers, from 1, or by when they start.
    /// </summary>
    public int[] StepsOf(Field[] fields)
    {
        (double[] values, bool areDated) = Timeline.MomentsOf(fields, job);
        bool IsStep(double step) => double.IsInteger(step) && step >= 0 && step < Count;
        double[] numbered = [.. values.Select(value => areDated ? double.NaN : value - 1)];
        double[] timed = [.. values.Select(value => areDated == isDated ? InSteps(value) : double.NaN)];
        (bool byNumber, bool byTime) = (numbered.All(IsStep), timed.All(IsStep));
        if (byNumber && byTime && !numbered.SequenceEqual(timed))
        {
            throw fields[0]
                .Fault(
                    $"ambiguous: {Wording.Quote(fields[0].Text)} may be the "
                        + "number of a step or the second at which one starts; "
                        + "give the first step a row too"
                );
        }

        if (!byNumber && !byTime)
        {
            Field stray = fields[
                Math.Max(
                    Array.FindIndex(numbered, step => !IsStep(step)),
                    Array.FindIndex(timed, step => !IsStep(step))
                )
            ];
            throw stray.Fault(
                $"must be the number of a step, from 1 to {Count}, or the time at which one starts, from "
                    + $"{Wording.Quote(Labels[0].Text)} to {Wording.Quote(Labels[^1].Text)}, "
                    + $"but is {Wording.Quote(stray.Text)}"
            );
        }

        return [.. (byNumber ? numbered : timed).Select(step => (int)step)];
    }

    private double InSteps(double seconds)
    {
        double steps = (seconds - start) / length;
        return Math.Abs(steps - Math.Round(steps)) < Tolerance ? Math.Round(steps) : steps;
    }

    private int CountSteps(Field end, List<string> notes)
    {
        double steps = InSteps(secondsOf[end.Text]);
        string span = $"the contacts span {Wording.Number(Math.Round(secondsOf[end.Text] - start, 6))} s";
        double count = job.Options.Steps ?? Math.Floor(steps);
        if (count > steps || count < 1)
        {
            string needed = Wording.Count((long)Math.Max(count, 1), "step");
            throw end.Fault(
                $"{span}, which is less than {needed} of ImportOptions.StepSeconds {Wording.Number(length)}"
            );
        }

        if (count > Limits.Steps)
        {
            throw end.Fault(
                $"{span}, so {Timeline.TooManySteps}; raise ImportOptions.StepSeconds, "
                    + "or set ImportOptions.Steps to plan the first ones"
            );
        }

        if (count < steps)
        {
            notes.Add($"{span}; what follows step {count} is set aside");
        }

        return (int)count;
    }

    private IEnumerable<string> LabelTexts()
    {
        double[] starts = [.. Enumerable.Range(0, Count).Select(step => Math.Round(start + (step * length), 3))];
        return isDated
            ? TimeStamp.Spell(starts)
            : starts.Select(seconds => $"{(seconds < 0 ? "" : "+")}{Wording.Number(seconds)} s");
    }
}
