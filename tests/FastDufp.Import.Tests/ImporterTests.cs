namespace FastDufp.Import.Tests;

/// <summary>What a C# caller sees of an import.</summary>
public sealed class ImporterTests : ImportFixture
{
    [Fact]
    public void The_result_says_how_the_instance_came_about()
    {
        using var folder = new ScratchFolder();
        string links = folder.Write("links.csv", "from,to,Gbps\nA,B,1\nB,B,1\n");
        string demands = folder.Write("demands.csv", "time,from,to,Mbps\n10:00,A,B,500\n09:00,A,B,250\n");

        ImportResult result = Importer.Import(
            new ImportOptions
            {
                Network = links,
                Demands = [demands],
                Duplex = true,
            }
        );

        Assert.Equal(["A>B 1", "B>A 1"], Arcs(result.Instance));
        Assert.Equal(["A->B 0.25 0.5"], Demands(result.Instance));
        Assert.Equal(("table", 1, 1, "Gbit/s"), (result.NetworkFormat, result.Links, result.SelfLoops, result.Unit));
        Assert.Equal([(demands, "table", 2)], result.DemandFiles);
        Assert.Equal(["09:00", "10:00"], result.StepLabels);
        Assert.Collection(
            result.Warnings,
            warning => Assert.StartsWith($"{links}: set aside 1 self-loop", warning),
            warning => Assert.StartsWith($"{demands}: demands are converted", warning)
        );
    }

    [Fact]
    public void A_fault_has_its_file_and_place_and_names_options_not_flags()
    {
        InvalidInputException fault = Assert.Throws<InvalidInputException>(() => Import("from,to\nA,B\n"));

        Assert.Equal(("network.txt", "line 2, column 1 (from)"), (fault.File, fault.Place));
        Assert.Contains("ImportOptions.DefaultCapacity", fault.Cause);
        Assert.DoesNotContain("--", fault.Cause);
    }

    [Fact]
    public void One_import_leaves_nothing_behind_in_its_options()
    {
        ImportOptions options = Plain with { Reading = Plain.Reading with { Columns = [("capacity", "Speed")] } };

        Assert.Equal(["A>B 2"], Arcs(Import("from,to,capacity,Speed\nA,B,1,2\n", options)));
        AssertRefused(Triangle, options, "\"Speed\"");
    }

    [Fact]
    public void A_saved_plan_gives_the_current_routes()
    {
        ImportOptions options = DemandFiles("A,C,8\n");
        using var saved = new MemoryStream();
        Solver.Solve(Import(Triangle, options), new SolveOptions { WorkLimit = 20, Threads = 1 }).Save(saved);

        Instance next = Import(Triangle, options with { Routes = Write("plan.json", saved.ToArray()) });

        Assert.Equal(["A", "B", "C"], next.Commodities[0].InitialPath!);
    }

    [Fact]
    public void Options_that_exclude_each_other_are_refused()
    {
        AssertRefused(Triangle, Plain with { Undirected = true, Duplex = true }, "cannot be used together");
        AssertRefused(Triangle, DemandFiles("A,B,1\n") with { Gravity = new() }, "cannot be used together");
    }

    [Fact]
    public void A_value_out_of_range_is_refused_when_it_is_set()
    {
        Assert.Throws<ArgumentOutOfRangeException>("Capacity", () => Plain with { Capacity = double.NaN });
        Assert.Throws<ArgumentOutOfRangeException>("Load", () => new GravityOptions { Load = 0 });
        Assert.Throws<ArgumentOutOfRangeException>("DecimalMark", () => new ReadOptions { DecimalMark = ';' });
    }

    [Fact]
    public void A_cancelled_import_throws() =>
        Assert.Throws<OperationCanceledException>(() => Importer.Import(Plain, new CancellationToken(canceled: true)));
}
