using System.Text.RegularExpressions;
using FastDufp.Import.Sources;
using FastDufp.Import.Times;
using FastDufp.Model;
using FastDufp.Tables;
using static FastDufp.Import.Readers.Columns;

namespace FastDufp.Import.Readers;

/// <summary>Gives each row of a table its step, from a step column, a date column, or both.</summary>
internal sealed partial class StepColumns
{
    private readonly Table table;
    private readonly Dictionary<string, string> clockOf = [];
    private readonly Dictionary<(string, string), Field> joined = [];

    public StepColumns(Table table)
    {
        this.table = table;
        string key = Column.KeyOf(table.HeadingOf(Step));
        bool mayBeClock = key is "TIME" or "HOUR" or "HHMM" || table.Options.Named.Names(Step);
        if (table.Has(Step) && table.Has(Date) && mayBeClock)
        {
            string[] texts = [.. table.Rows.Select(row => row.Name(Step)).Distinct()];
            clockOf = texts.Zip(ClockTime.WithColons(texts, countsHours: key == "HOUR") ?? []).ToDictionary();
        }
    }

    public bool Exist => table.Has(Step) || table.Has(Date);

    /// <summary>Says so when a column of whole time stamps left the dates unread.</summary>
    public string? Note { get; private set; }

    public Field? StepOf(TableRow row) => StepOf(row, table.Has(Step) ? Field.At(row, Step) : null);

    /// <summary>For a step that stands elsewhere, such as in a heading.</summary>
    public Field? StepOf(TableRow row, Field? step)
    {
        Field? date = table.Has(Date) ? Field.At(row, Date) : null;
        if (step is null || date is null)
        {
            return step ?? date;
        }

        // Many rows share a step, and a fault in it is reported at the first.
        return joined.GetValueOrDefault((date.Text, step.Text))
            ?? (joined[(date.Text, step.Text)] = Joined(date, step));
    }

    private Field Joined(Field date, Field step)
    {
        string time = clockOf.GetValueOrDefault(step.Text, step.Text);
        if (ClockTime.HasColonOrMeridiem(time))
        {
            return DayNumber().IsMatch(date.Text)
                ? new StepOfDay(date, step with { Text = time })
                : date with
                {
                    Text = $"{Midnight().Replace(date.Text, "")} {time}",
                };
        }

        if (Timeline.IsStepNumber(step.Text))
        {
            return new StepOfDay(date, step);
        }

        Note ??=
            $"the steps come from the column {Wording.Quote(table.HeadingOf(Step))} alone; "
            + $"{Wording.Quote(table.HeadingOf(Date))} is set aside";
        return step;
    }

    // Eight digits are a date.
    [GeneratedRegex("^[0-9]{1,7}$")]
    private static partial Regex DayNumber();

    // Spreadsheets and data frames write a date so.
    [GeneratedRegex(@"[ T]0?0:00(:00(\.0+)?)?$")]
    private static partial Regex Midnight();
}
