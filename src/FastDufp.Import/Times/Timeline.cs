using System.Text.RegularExpressions;
using FastDufp.Import.Sources;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Import.Times;

/// <summary>
/// Turns the numbers or time stamps of all files into steps: each distinct value is one step, in rising order.
/// </summary>
internal sealed partial class Timeline
{
    private const double SecondsInHalfADay = 12 * 3600;

    private readonly Dictionary<string, int> stepOfText = [];
    private readonly List<string> notes = [];
    private readonly ImportJob job;

    public Timeline(IEnumerable<Field> fields, ImportJob job)
    {
        this.job = job;
        Field[] distinct = [.. fields.DistinctBy(field => field.Text)];
        Field[] alone = [.. distinct.Select(field => field is StepOfDay dated ? dated.Step : field)];
        double[] values = ValuesOf(alone);
        int[]? byDay = RanksByDay(distinct, values);
        int[] steps = byDay ?? Ranks(values);
        var labels = new Field[steps.Length == 0 ? 0 : steps.Max() + 1];
        for (int i = 0; i < distinct.Length; i++)
        {
            stepOfText.Add(distinct[i].Text, steps[i]);
            labels[steps[i]] ??= byDay is null ? alone[i] : distinct[i];
        }

        Labels = labels.Length <= Limits.Steps ? labels : throw labels[Limits.Steps].Fault(TooManySteps);
        if (byDay is null)
        {
            NoteGap(values);
            NoteMidnight(alone);
        }
    }

    /// <summary>The steps of a contact plan, among which the other files' must be.</summary>
    public Timeline(StepGrid grid, IEnumerable<Field> fields, ImportJob job)
    {
        this.job = job;
        Field[] distinct = [.. fields.DistinctBy(field => field.Text)];
        stepOfText = distinct.Select(field => field.Text).Zip(grid.StepsOf(distinct)).ToDictionary();
        (Grid, Labels) = (grid, grid.Labels);
    }

    public static string TooManySteps => $"the files have more than the limit of {Wording.Count(Limits.Steps, "step")}";

    /// <summary>What the files call each step. Empty when nothing varies.</summary>
    public IReadOnlyList<Field> Labels { get; }

    public IReadOnlyList<string> Notes => notes;

    /// <summary>Null unless the network is a contact plan.</summary>
    public StepGrid? Grid { get; }

    /// <summary>
    /// Numbers as they are, or time stamps as seconds, where their distances matter and not only their order.
    /// </summary>
    public static (double[] Values, bool AreTimeStamps) MomentsOf(Field[] fields, ImportJob job)
    {
        string[] texts = [.. fields.Select(field => TextFile.Plain(field.Text))];
        return Numbers(fields, texts, job.Tables) is { } numbers
            ? (numbers, false)
            : (Times(fields, texts, job.Options.Reading.DateOrder, orderIsAll: false), true);
    }

    public static bool IsStepNumber(string text) => NumberSpelling.IsNumber(StepWord().Replace(text, ""));

    /// <summary>
    /// The labels as an instance shows them: time stamps in one spelling, unless that would take a guess. Null where
    /// they only count the steps.
    /// </summary>
    public string[]? LabelsToShow()
    {
        string[] texts = [.. Labels.Select(label => TextFile.Plain(label.Text))];
        if (
            texts
                .Index()
                .All(label =>
                    NumberSpelling.Parse(StepWord().Replace(label.Item, ""), DecimalMark.Point) == label.Index + 1
                )
        )
        {
            return null;
        }

        bool areTimes = Grid is null && !Labels.Any(label => label is StepOfDay) && !texts.Any(IsStepNumber);
        double?[][] readings = areTimes
            ? [.. ReadingsOf(texts, job.Options.Reading.DateOrder).Where(reading => !reading.Contains(null))]
            : [];
        return
            readings is [var first, ..]
            && first.SequenceEqual(readings[^1])
            && texts.Zip(first).All(label => TimeStamp.CanBeRespelt(label.First, label.Second!.Value))
            ? TimeStamp.Spell([.. first.OfType<double>()])
            : texts;
    }

    /// <summary>The step, from 0.</summary>
    public int StepOf(Field field) => stepOfText[field.Text];

    private static int[] Ranks<T>(T[] values)
    {
        T[] sorted = [.. values.Distinct().Order()];
        return [.. values.Select(value => Array.BinarySearch(sorted, value))];
    }

    private double[] ValuesOf(Field[] fields)
    {
        string[] texts = [.. fields.Select(field => TextFile.Plain(field.Text))];
        return Numbers(fields, texts, job.Tables)
            ?? Times(fields, texts, job.Options.Reading.DateOrder, orderIsAll: true);
    }

    /// <summary>The order by day and then by step, or null when the steps alone give the same.</summary>
    private int[]? RanksByDay(Field[] fields, double[] values)
    {
        int[] dated = [.. Enumerable.Range(0, fields.Length).Where(i => fields[i] is StepOfDay)];
        if (dated.Length == 0)
        {
            return null;
        }

        Field[] days = [.. dated.Select(i => ((StepOfDay)fields[i]).Day)];
        double[] steps = [.. dated.Select(i => values[i])];
        bool stepsRepeat = steps.Distinct().Count() < steps.Length;

        // Days such as "Monday" have no order of their own.
        bool daysMatter = stepsRepeat || days.All(day => day.Text.Any(char.IsDigit));
        int[] ranks = daysMatter ? Ranks([.. ValuesOf(days).Zip(steps)]) : Ranks(steps);
        if (ranks.SequenceEqual(Ranks(steps)))
        {
            notes.Add("the steps are in order without their days, so the column \"date\" is set aside");
            return null;
        }

        notes.Add("the steps start again each day, so they are sorted by day first");
        return Array.Find(fields, field => field is not StepOfDay) is { } undated
            ? throw undated.Fault($"this step has no day, but that at {days[0].PlaceBeside(undated)} needs one")
            : ranks;
    }

    private void NoteGap(double[] values)
    {
        double[] sorted = [.. values.Distinct().Order()];
        double[] gaps = [.. sorted.Zip(sorted.Skip(1), (earlier, later) => later - earlier)];
        if (gaps.Length > 0 && gaps.Max() > 1.5 * gaps.Min() && Array.IndexOf(gaps, gaps.Max()) is var widest)
        {
            notes.Add(
                $"the steps are unevenly spaced: no row lies between {Wording.Quote(Labels[widest].Text)} "
                    + $"and {Wording.Quote(Labels[widest + 1].Text)}, so they follow each other"
            );
        }
    }

    // Rows may come in any order, so 23:55 before 00:00 is only a hint.
    private void NoteMidnight(Field[] inFileOrder)
    {
        string[] clocks = ClockTime.WithColons([.. inFileOrder.Select(field => field.Text)], countsHours: false) ?? [];
        double?[] seconds = [.. clocks.Select(clock => TimeStamp.Parse(clock, DateOrder.DayFirst))];
        for (int i = 1; i < seconds.Length; i++)
        {
            if (seconds[i - 1] - seconds[i] > SecondsInHalfADay)
            {
                notes.Add(
                    $"the times have no date, so {Wording.Quote(inFileOrder[i].Text)} is sorted before "
                        + $"{Wording.Quote(inFileOrder[i - 1].Text)}; if it is on the next day, add a date column"
                );
                return;
            }
        }
    }

    private static double[]? Numbers(Field[] fields, string[] texts, TableOptions options)
    {
        string[] bare = [.. texts.Select(text => StepWord().Replace(text, ""))];
        DecimalMark mark = options.Decimal ?? NumberSpelling.MarkOf(bare) ?? DecimalMark.Point;
        double?[] numbers = [.. bare.Select(text => NumberSpelling.Parse(text, mark))];
        int number = Array.FindIndex(numbers, value => value is not null),
            other = Array.IndexOf(numbers, null);
        return other < 0 ? [.. numbers.Select(value => value!.Value)]
            : number < 0 ? null
            : throw fields[other]
                .Fault(
                    $"the step {Wording.Quote(texts[other])} is no number, "
                        + $"but {Wording.Quote(texts[number])} at {fields[number].PlaceBeside(fields[other])} is; "
                        + "give all steps as numbers, or all as time stamps"
                );
    }

    /// <summary>The seconds of each text with the day first, and with the month first.</summary>
    private static double?[][] ReadingsOf(string[] texts, DateOrder? stated)
    {
        DateOrder OrderOf(string text, DateOrder guess) =>
            stated ?? (TimeStamp.HasPoints(text) ? DateOrder.DayFirst : guess);
        double?[] Under(DateOrder guess) => [.. texts.Select(text => TimeStamp.Parse(text, OrderOf(text, guess)))];
        return [Under(DateOrder.DayFirst), Under(DateOrder.MonthFirst)];
    }

    private static double[] Times(Field[] fields, string[] texts, DateOrder? stated, bool orderIsAll)
    {
        double?[][] readings = ReadingsOf(texts, stated);
        double[][] whole =
        [
            .. readings
                .Where(reading => !reading.Contains(null))
                .Select(reading => reading.Select(time => time!.Value).ToArray()),
        ];
        if (whole.Length == 0)
        {
            int bad = readings.Max(reading => Array.IndexOf(reading, null));
            string text = Wording.Quote(texts[bad]);
            bool isDate = Enum.GetValues<DateOrder>().Any(order => TimeStamp.Parse(texts[bad], order) is not null);
            string rule = stated is null ? "the dates before it" : "ReadOptions.DateOrder says";
            throw fields[bad]
                .Fault(
                    isDate
                        ? $"{text} has day and month in another order than {rule}"
                        : $"must be a step number or a time stamp such as 2026-03-30 23:30, but is {text}"
                );
        }

        // Which date is meant does not matter as long as the steps come out the same.
        if (
            whole is [var dayFirst, var monthFirst]
            && !(orderIsAll ? Ranks(dayFirst).SequenceEqual(Ranks(monthFirst)) : dayFirst.SequenceEqual(monthFirst))
        )
        {
            int doubtful = Enumerable.Range(0, texts.Length).First(i => dayFirst[i] != monthFirst[i]);
            throw fields[doubtful]
                .Fault(
                    $"{Wording.Quote(texts[doubtful])} may have the day or the month first, "
                        + $"which changes the {(orderIsAll ? "order of the " : "")}steps; "
                        + "set ReadOptions.DateOrder to day-first or month-first"
                );
        }

        return whole[0];
    }

    [GeneratedRegex("^(t|step|slot|period|hour)[ _]?(?=[0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex StepWord();
}
