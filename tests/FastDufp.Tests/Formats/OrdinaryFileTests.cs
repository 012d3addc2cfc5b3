using System.IO.Compression;
using System.Text;
using FastDufp.Tests.Oracles;

namespace FastDufp.Tests.Formats;

/// <summary>Instances as other programs write and pack them.</summary>
public sealed class OrdinaryFileTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(10_240)]
    public void Zeros_after_gzip_data_are_padding_unless_it_is_cut_short(int zeros)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(Encoding.UTF8.GetBytes(With("")));
        }

        byte[] whole = packed.ToArray();
        Assert.Equal(1, Instance.Load(new MemoryStream([.. whole, .. new byte[zeros]])).ArcCount);
        Assert.Contains("cut short", Refusal([.. whole[..^6], .. new byte[zeros]]), StringComparison.Ordinal);
        Assert.Contains("damaged", Refusal([.. whole, .. new byte[zeros], 7]), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("425A6839314159265359", "bzip2 (.bz2)")]
    [InlineData("FD377A585A000004", "xz")]
    [InlineData("28B52FFD0458", "zstd")]
    [InlineData("504B03041400", "zip")]
    public void Another_compression_is_named(string start, string name) =>
        Assert.Contains(name, Refusal(Convert.FromHexString(start)), StringComparison.Ordinal);

    [Fact]
    public void What_the_schema_counts_as_an_integer_is_a_name()
    {
        Instance instance = InstanceText.Parse(
            """
            {"steps": 1.0, "name": 2026.0, "nodes": [7.0, 1e2], "arcs": [{"from": 7, "to": "100", "capacity": 1}],
             "commodities": [{"id": -3.00, "origin": [0.7e1], "destination": 100.0, "demand": 1, "initialArcs": []}]}
            """
        );
        Assert.Equal(["7", "100"], instance.Topology.Nodes);
        Assert.Equal(("2026", "-3"), (instance.Name, instance.Flows[0].Id));
    }

    [Fact]
    public void NaN_may_stand_where_it_changes_no_plan()
    {
        Instance instance = InstanceText.Parse(
            With(
                """
                "loss": [NaN, -Infinity], "positions": {"a": [NaN, NaN], "b": [1, 2]},
                """
            )
        );
        Assert.Equal(1, Assert.Single(instance.Positions).Key);
        Assert.Contains(instance.Warnings, warning => warning.Contains("\"a\"", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("\"overflowPrice\": NaN,", "must be a finite number, but is NaN")]
    [InlineData("\"changePenalty\": [-Infinity],", "must be a finite number, but is Infinity")]
    [InlineData("\"name\": NaN,", "but is NaN")]
    [InlineData("\"name\": 1.5,", "a whole number")]
    [InlineData("\"positions\": {\"a\": [1, 2], \"a\": [3, 4]},", "second position")]
    [InlineData("\"terminals\": [\"a \"],", "\"a\" differs only by spaces or Unicode form")]
    public void A_value_that_is_read_must_be_clear(string field, string cause) =>
        Assert.Contains(cause, Refusal(Encoding.UTF8.GetBytes(With(field))), StringComparison.Ordinal);

    [Theory]
    [InlineData("Bern", "Bern ", 2)]
    [InlineData("New  York", "New\u00a0York", 2)]
    [InlineData("Z\u00fcrich", "Zu\u0308rich", 2)]
    [InlineData("A\u200b", "\uff21", 2)]
    [InlineData("1 11", "11 1", 0)]
    [InlineData("Z\u00fcrich", "Zurich", 0)]
    public void Nodes_and_ids_that_look_alike_draw_a_warning_each(string one, string other, int warnings)
    {
        Instance instance = InstanceText.Parse(
            $$"""
            {"steps": 1, "arcs": [{"from": "{{one}}", "to": "{{other}}", "capacity": 1}], "commodities": [
             {"id": "{{one}}", "origin": null, "destination": null, "demand": 1},
             {"id": "{{other}}", "origin": null, "destination": null, "demand": 1}]}
            """
        );
        Assert.Equal((2, warnings), (instance.NodeCount, instance.Warnings.Count));
    }

    private static string With(string fields) =>
        $$"""{{{fields}} "steps": 1, "arcs": [{"from": "a", "to": "b", "capacity": 1}], "commodities": []}""";

    private static string Refusal(byte[] bytes) =>
        Assert.Throws<InvalidInputException>(() => Instance.Load(new MemoryStream(bytes))).Message;
}
