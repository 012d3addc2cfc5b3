namespace FastDufp.Import.Tests;

public class MissingRowTests : ImportFixture
{
    private const string Gaps = "step,origin,destination,demand\n1,A,B,1\n2,B,C,2\n3,A,B,3\n";

    [Fact]
    public void A_flow_without_a_row_pauses_and_a_note_says_what_that_means()
    {
        Assert.Equal(["A->B 1 - 3", "B->C - 2 -"], Demands(Import(Triangle, out string notes, DemandFiles(Gaps))));
        Assert.Contains("a pause frees a reroute, so set ImportOptions.KeepIdle", notes, StringComparison.Ordinal);
    }

    [Fact]
    public void An_idle_flow_has_no_demand_and_keeps_its_ends()
    {
        Assert.Equal(
            ["A->B 1 0 3", "B->C 0 2 0"],
            Demands(Import(Triangle, out string notes, DemandFiles(Gaps) with { KeepIdle = true }))
        );
        Assert.Empty(notes);

        const string Moving = "id,step,from,to,demand\nx,2,A,C,1\nx,4,B,C,1\ny,1,A,B,1\ny,3,A,B,1\n";
        Assert.Equal(
            "[A, A, A, B]",
            $"{Import(Triangle, DemandFiles(Moving) with { KeepIdle = true }).Commodities[0].Origin}"
        );
    }

    [Fact]
    public void Time_stamps_become_labels_and_a_mere_count_does_not()
    {
        Assert.Equal(
            ["09:00", "09:15"],
            Import(Triangle, DemandFiles("time,from,to,demand\n09:15,A,B,1\n09:00,A,B,2\n")).StepLabels
        );
        Assert.Null(Import(Triangle, DemandFiles(Gaps)).StepLabels);
    }

    [Theory]
    [InlineData("30.03.2026 23:30", "2026-03-30 23:30")]
    [InlineData("2026-03-30T23:30:00Z", "2026-03-30 23:30")]
    [InlineData("3/30/2026", "2026-03-30")]
    [InlineData("9:15:30 PM", "21:15:30")]
    [InlineData("01/02/2026 08:00", "01/02/2026 08:00")]
    [InlineData("2026-03-30 23:30+02:00", "2026-03-30 23:30+02:00")]
    [InlineData("2355", "2355")]
    public void A_label_is_respelt_only_where_that_takes_no_guess(string time, string label) =>
        Assert.Equal([label], Import(Triangle, DemandFiles($"time,from,to,demand\n{time},A,B,1\n")).StepLabels);
}
