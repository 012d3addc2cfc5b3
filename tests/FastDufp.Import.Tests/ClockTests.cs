namespace FastDufp.Import.Tests;

public sealed class ClockTests : ImportFixture
{
    [Theory]
    [InlineData("date,time", "2026-03-30,2355", "2026-03-31,0000", "2026-03-31,0005")]
    [InlineData("date,time", "30.03.2026,2355", "31.03.2026,0", "31.03.2026,5")]
    [InlineData("date,time", "20260330,235500", "20260331,000000", "20260331,93000")]
    [InlineData("date,time", "2026-03-30,23.55", "2026-03-31,0.00", "2026-03-31,9h05")]
    [InlineData("date,time", "2026-03-30 00:00:00,11 PM", "2026-03-31 00:00:00,1 AM", "2026-03-31 00:00:00,1 PM")]
    [InlineData("date,time", "46111,0.99", "46112,0", "46112,0.5")]
    [InlineData("date,hour", "2026-03-30,23", "2026-03-30,24", "2026-03-31,1")]
    [InlineData("date,period", "2026-03-30,48", "2026-03-31,1", "2026-03-31,48")]
    [InlineData("day,time", "9,23:55", "10,00:00", "10,00:05")]
    [InlineData("day,step", "Friday,1", "Saturday,2", "Monday,3")]
    [InlineData("time", "2026-03-30 2355", "2026-03-31T0000", "2026-03-31_00-05-00")]
    [InlineData("time", "2026/05/01-10:00:00.250", "2026/05/01-10:00:00.500", "2026/05/01-10:01")]
    [InlineData("time", "30/Mar/2026:23:55:00 +0000", "31.03.2026 0000", "\"2026-03-31 00:00:00,5\"")]
    [InlineData("time", "2026-10-25 02:30+02:00", "2026-10-25 02:00+01:00", "2026-10-25 02:30+01:00")]
    public void Steps_follow_the_clock(string headings, string first, string second, string third) =>
        Assert.Equal(
            ["A->C 1 2 3"],
            Demands(
                Import(
                    Triangle,
                    DemandFiles($"{headings},from,to,demand\n{third},A,C,3\n{first},A,C,1\n{second},A,C,2\n")
                )
            )
        );

    [Fact]
    public void Each_file_keeps_its_day() =>
        Assert.Equal(
            ["A->C 2 1"],
            Demands(
                Import(
                    Triangle,
                    DemandFiles(
                        "date,slot,from,to,demand\n2026-03-31,1,A,C,1\n",
                        "date,slot,from,to,demand\n2026-03-30,1,A,C,2\n"
                    )
                )
            )
        );

    [Theory]
    [InlineData("2355", "0000")]
    [InlineData("23:55", "00:00")]
    public void Times_without_a_date_that_pass_midnight_draw_a_note(string first, string second)
    {
        Import(Triangle, out string warnings, DemandFiles($"time,from,to,demand\n{first},A,C,1\n{second},A,C,2\n"));
        Assert.Contains("add a date column", warnings, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("2026-10-25 02:00", true)]
    [InlineData("11/1/2026 1:30 AM", true)]
    [InlineData("2026-04-05T02:00", true)]
    [InlineData("2026-10-25 02:00Z", false)]
    [InlineData("2026-10-25", false)]
    [InlineData("2026-10-26 02:00", false)]
    public void An_hour_that_comes_twice_is_not_to_be_added_up(string time, bool comesTwice)
    {
        ImportOptions demands = DemandFiles($"time,from,to,demand\n{time},A,C,1\n{time},A,C,2\n");
        string refusal = AssertRefused(Triangle, demands, comesTwice ? "clocks go back" : "SumRepeated");
        Assert.Equal(comesTwice, !refusal.Contains("SumRepeated", StringComparison.Ordinal));
        Import(Triangle, out string warnings, demands with { SumRepeated = true });
        Assert.Equal(comesTwice, warnings.Contains("clocks go back", StringComparison.Ordinal));
    }

    [Fact]
    public void An_hour_that_comes_twice_makes_no_parallel_link() =>
        AssertRefused(
            "time,from,to,bw\n2026-10-25 02:00,A,B,1\n2026-10-25 02:00,A,B,1\n2026-10-25 03:00,A,B,1\n",
            Plain,
            "line 3",
            "clocks go back"
        );
}
