using System.Text;
using FastDufp.Files;
using FastDufp.Tests.Oracles;

namespace FastDufp.Tests.Formats;

public sealed class JsonFormatTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("file.json")]
    [InlineData("file.json.gz")]
    public void Instances_and_solutions_come_back_as_they_were_saved(string name)
    {
        string path = folder.PathOf(name);
        for (int seed = 0; seed < 40; seed++)
        {
            Instance instance = RandomInstances.Tiny(seed);
            instance.Save(path);
            Assert.Equal(name.EndsWith(".gz", StringComparison.Ordinal), File.ReadAllBytes(path)[0] == 0x1f);
            var loaded = Instance.Load(path);
            Assert.Equal(InstanceText.Written(instance.Save), InstanceText.Written(loaded.Save));
            Assert.Equal(Enumeration.Optimum(instance), Enumeration.Optimum(loaded));

            Solution solution = Solver.Solve(instance, new SolveOptions { WorkLimit = 1, Threads = 1 });
            solution.Save(path);
            Assert.Equal(InstanceText.Written(solution.Save), InstanceText.Written(Solution.Load(path).Save));
            Assert.Empty(Solution.Load(path).Warnings);
        }
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    public void Encodings_comments_and_trailing_commas_give_the_same_instance(string name, bool withMark)
    {
        var encoding = Encoding.GetEncoding(name);
        string text =
            "// exported\r\n"
            + Examples
                .Detour.Replace("\"Rome\"],\n", "\"Rome\",], /* all */\n", StringComparison.Ordinal)
                .ReplaceLineEndings("\r\n");
        var instance = Instance.Load(
            new MemoryStream([.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)])
        );
        Assert.Equal(
            InstanceText.Written(InstanceText.Parse(Examples.Detour).Save),
            InstanceText.Written(instance.Save)
        );
    }

    [Fact]
    public void Integers_and_their_text_name_the_same_node_and_positions_may_move()
    {
        Instance instance = InstanceText.Parse(
            """
            {"steps": 2, "positions": {"7": [1, 2], "8": [[3, 4], [5, 6]]},
             "arcs": [{"from": 7, "to": "8", "capacity": 1}], "commodities": [{"origin": "7", "destination": 8, "demand": 1}]}
            """
        );
        Assert.Equal((2, "0"), (instance.NodeCount, instance.Flows[0].Id));
        Assert.Contains("\"8\": [[3,4],[5,6]]", InstanceText.Written(instance.Save), StringComparison.Ordinal);
    }

    [Fact]
    public void A_misspelt_field_draws_a_warning_with_the_nearest_known_one()
    {
        string warning = Assert.Single(
            InstanceText.Parse(Examples.Detour.Replace("initialPath", "intialPath", StringComparison.Ordinal)).Warnings
        );
        Assert.Matches("commodities\\[0\\].*line 13.*\"intialPath\".*\"initialPath\"", warning);
    }

    [Fact]
    public void Every_cut_of_a_file_is_an_input_error()
    {
        InstanceText.Parse(Examples.Detour).Save(folder.PathOf("whole.gz"));
        byte[] zipped = File.ReadAllBytes(folder.PathOf("whole.gz"));

        // The last bytes of a gzip file only end the stream and hold its checksum.
        foreach (byte[] whole in (byte[][])[Encoding.UTF8.GetBytes(Examples.Detour), zipped[..^16]])
        {
            Assert.All(Enumerable.Range(0, whole.Length), length =>
                Assert.Throws<InvalidInputException>(() => Instance.Load(new MemoryStream(whole[..length])))
            );
        }
    }

    [Fact]
    public void The_builder_refuses_numbers_that_json_cannot_hold()
    {
        var fault = Assert.Throws<InvalidInputException>(
            new InstanceBuilder(2).AddArc("A", "B", Series.ByStep(1, double.NaN)).Build
        );
        Assert.Equal(("arcs[0].capacity at step 2", "must be a finite number"), (fault.Place, fault.Cause));
    }

    [Fact]
    public void A_failed_write_leaves_the_old_file_whole_and_nothing_else()
    {
        string path = folder.Write("plan.json", "old");
        var fault = Assert.Throws<IOException>(() => OutputFile.Write(path, stream =>
            {
                stream.Write(new byte[100_000]);
                throw new IOException("No space left on device");
            }));
        Assert.Equal($"{path}: cannot be written: No space left on device", fault.Message);
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }
}
