using PuppeteerSharp;

namespace FastDufp.Reports.Tests;

/// <summary>Uses the page in a real browser, as a reader would.</summary>
public sealed class ReportPageTests(ReportPageTests.SharedBrowser browser)
    : IClassFixture<ReportPageTests.SharedBrowser>,
        IAsyncLifetime
{
    private const string Moving =
        """ "positions": {"<script>": [[170, 10], [-175, 20], [-160, 30]], "</script>": [100, -20], "=1+1": [-60, 40]}, """;

    private readonly List<string> faults = [];
    private readonly List<string> requests = [];
    private IPage page;

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await page.CloseAsync();
        Assert.Empty(faults);
        Assert.StartsWith("file:", Assert.Single(requests), StringComparison.Ordinal);
    }

    [BrowserFact]
    public async Task Names_stay_text_and_each_change_has_its_reason()
    {
        await OpenSample();
        Assert.Equal(["</title><img src=x>"], await Texts("h1"));
        await page.ClickAsync("#commodity-rows tr");
        Assert.Equal(
            [
                "Steps 1–2<script> › </script>1 hop, the shortest",
                "Step 3forced<script> → </script> is gone.<script> › =1+1 › </script>2 hops, the shortest",
            ],
            await Texts(".stretch")
        );
        await page.ClickAsync("#commodity-rows tr:nth-child(2)");
        Assert.Contains(
            "relieves congestionStaying would overload <script> → </script> at step 2.",
            (await Texts(".stretch"))[1],
            StringComparison.Ordinal
        );
        Assert.Equal(2, (await Texts("script, img")).Length);
    }

    [BrowserFact]
    public async Task The_slider_moves_the_figures_and_the_map()
    {
        await OpenSample(Moving);
        Assert.Equal(["2 changes · 0 arcs over capacity · busiest at 100%"], await Texts("#step-summary"));
        Assert.Equal((0, 0), (await PixelsOf("bad"), await PixelsOf("route")));
        Assert.True(await PixelsOf("land") > 1000);
        await page.FocusAsync("#step");
        await page.Keyboard.PressAsync("End");
        await page.ClickAsync("#commodity-rows tr:nth-child(2)");
        Assert.Equal(
            ["1 change · 1 arc over capacity · busiest at 120%", "Step 3 of 3"],
            await Texts("#step-summary, #step-label")
        );
        Assert.True(await PixelsOf("bad") > 50 && await PixelsOf("route") > 50);
    }

    [BrowserFact]
    public async Task Search_and_filters_narrow_the_list()
    {
        await OpenSample();
        await page.TypeAsync("#search", "zurich");
        Assert.Equal(["@backup", "early", "mobile", "restless"], await Texts("#commodity-rows td:first-child"));
        await page.SelectAsync("#filter", "forced");
        Assert.Equal(["1 of 5", "mobile"], await Texts("#matches, #commodity-rows td:first-child"));
    }

    [BrowserFact]
    public async Task A_detour_can_be_found_and_stands_beside_the_shortest()
    {
        await OpenSample();
        await page.SelectAsync("#filter", "detour");
        Assert.Equal(["1 of 5", "restless"], await Texts("#matches, #commodity-rows td:first-child"));
        await page.ClickAsync("#commodity-rows tr");
        Assert.Equal(["2 hops; the shortest is 1 hop"], await Texts(".stretch .length"));
    }

    [BrowserFact]
    public async Task The_list_can_be_sorted_by_detour_and_back()
    {
        await OpenSample();
        await page.ClickAsync("#by-detour");
        string[] top = await Texts("#commodity-rows tr:first-child td");
        Assert.Equal(("restless", "+1 hop"), (top[0], top[^1]));
        await page.ClickAsync("#by-changes");
        Assert.Equal("<!--video", (await Texts("#commodity-rows td"))[0]);
    }

    [BrowserFact]
    public async Task A_change_ahead_of_a_loss_is_not_counted_among_those_without_a_reason()
    {
        await OpenSample();
        Assert.Equal(
            ["forced", "to relieve congestion", "ahead of a loss", "other"],
            await Texts("#changes-legend > span")
        );
    }

    [BrowserFact]
    public async Task Bottlenecks_are_ranked_by_price_and_show_what_crosses_them()
    {
        await OpenSample();
        Assert.Equal(
            ["<script> → Zürich", "0.003", "30%", "0", "<script> → =1+1", "0.0025", "120%", "1"],
            (await Texts("#bottleneck-rows td"))[..8]
        );
        await page.ClickAsync("#bottleneck-rows tr:nth-child(2)");
        Assert.Equal(
            ["Step 3 of 3", "<!--video", "mobile"],
            await Texts("#step-label, #commodity-rows td:first-child")
        );
    }

    [BrowserFact]
    public async Task The_charts_show_a_solve_and_lead_to_a_step()
    {
        using var sample = new SamplePlan();
        await Open(Reporting.OfSolve(Instance.Load(sample.InstancePath)));
        Assert.Equal(2, (await Texts("#progress circle")).Length);
        await page.ClickAsync("#changes");
        Assert.Equal(["Step 2 of 3"], await Texts("#step-label"));
    }

    [BrowserFact]
    public async Task A_plan_without_commodities_opens()
    {
        await Open(Reporting.OfSolve(new InstanceBuilder(1).AddArc("A", "B", 0).Build()));
        Assert.Equal(["0 of 0"], await Texts("#matches"));
        Assert.Single(await Texts("#service[hidden]"));
    }

    [BrowserFact]
    public async Task It_shows_who_is_unserved_and_when_by_the_labels_of_the_steps()
    {
        await Open(Reporting.OfRuledPlan());
        Assert.Equal(["bulk", "=1+1", "30"], await Texts("#unserved-rows td"));
        Assert.Equal(["09:00", "=1+1", "<b>"], (await Texts("#unserved text"))[^3..]);
        await page.ClickAsync("#unserved-rows tr");
        Assert.Equal(
            [
                "Step 2 of 3 · =1+1",
                "Step 2 (=1+1)relieves congestionStaying would overload O → P at step 2 (=1+1).Unserved",
            ],
            await Texts("#step-label, .stretch.chosen")
        );
        await page.SelectAsync("#filter", "unserved-now");
        Assert.Equal(["bulk"], await Texts("#commodity-rows td:first-child"));
    }

    [BrowserFact]
    public async Task It_shows_each_delay_against_its_limit_and_the_rule_behind_a_change()
    {
        await Open(Reporting.OfRuledPlan());
        Assert.Equal(
            ["voice", "=1+1 – <b>", "30", "31", "97%", "early", "09:00 – <b>", "30", "40", "75%"],
            await Texts("#delay-rows td")
        );
        await page.ClickAsync("#delay-rows tr");
        Assert.Equal(
            [
                "pinned",
                "forced by a rule",
                "The old path's delay is above the limit.",
                "Delay 30, the least · limit of 31",
            ],
            await Texts(".rules, .stretch.chosen .badge, .stretch.chosen .muted")
        );
        await page.SelectAsync("#filter", "rule");
        Assert.Equal(["5 of 7"], await Texts("#matches"));
    }

    [BrowserFact]
    public async Task A_load_over_the_ceiling_counts_as_over()
    {
        await Open(Reporting.OfRuledPlan());
        await page.ClickAsync("#bottleneck-rows tr");
        Assert.Equal(
            ["1 change · 1 arc over the ceiling of 80% · busiest at 85%", "85%"],
            await Texts("#step-summary, #bottleneck-rows .over")
        );
        Assert.True(await PixelsOf("bad") > 50);
    }

    private Task OpenSample(string positions = "") => Open(Reporting.OfSample(positions));

    private async Task Open(PlanReport report)
    {
        using var folder = new ScratchFolder();
        string path = folder.PathOf("plan.html");
        report.SavePage(path);
        page = await (await browser.Started.Value).NewPageAsync();
        page.PageError += (_, error) => faults.Add(error.Message);
        page.Console += (_, entry) => faults.Add(entry.Message.Text);
        page.Request += (_, sent) => requests.Add(sent.Request.Url);
        await page.GoToAsync(new Uri(path).AbsoluteUri);
        Assert.Single(await Texts("body[data-ready]"));
    }

    private Task<string[]> Texts(string selector) =>
        page.EvaluateFunctionAsync<string[]>(
            "selector => [...document.querySelectorAll(selector)].map(found => found.textContent)",
            selector
        );

    /// <summary>How many pixels of the map have this colour of the style sheet.</summary>
    private Task<int> PixelsOf(string colour) =>
        page.EvaluateFunctionAsync<int>(
            """
            name => {
              const map = document.getElementById("map");
              const pen = new OffscreenCanvas(map.width + 1, map.height).getContext("2d", { willReadFrequently: true });
              pen.fillStyle = getComputedStyle(map).getPropertyValue(`--${name}`);
              pen.fillRect(0, 0, 1, 1);
              pen.drawImage(map, 1, 0);
              const pixels = new Uint32Array(pen.getImageData(0, 0, map.width + 1, map.height).data.buffer);
              return pixels.filter(pixel => pixel === pixels[0]).length - 1;
            }
            """,
            colour
        );

    /// <summary>Starts the browser for the first test that runs, so that skipped tests need none.</summary>
    public sealed class SharedBrowser : IAsyncLifetime
    {
        public Lazy<Task<IBrowser>> Started { get; } = new(Chromium.StartAsync);

        public Task InitializeAsync() => Task.CompletedTask;

        public async Task DisposeAsync()
        {
            if (Started.IsValueCreated)
            {
                await (await Started.Value).DisposeAsync();
            }
        }
    }
}

/// <summary>A test that needs Chromium, and is reported as skipped without it.</summary>
internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Chromium.SkipReason;
}
