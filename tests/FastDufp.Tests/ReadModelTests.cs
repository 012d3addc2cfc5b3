using System.Reflection;
using System.Text;
using FastDufp.Tests.Oracles;

namespace FastDufp.Tests;

public sealed class ReadModelTests
{
    // Every field of the format is stated, and none at its default.
    private const string Everything = """
        {
          "format": "dufp-instance/2", "stepLabels": ["09:00", "09:15", 930], "delayPrice": 0.5, "maxUtilization": 0.8,
          "name": "all", "steps": 3, "directed": false, "misspelt": 1,
          "changePenalty": [1, 2, 3], "overflowAllowance": 4, "overflowPrice": 5,
          "overflowTiers": [{"above": 6, "price": 7}],
          "nodes": ["A", "B", "C", "alone"], "terminals": ["C"],
          "positions": {"A": [8, 47], "B": [[1, 2], [3, 4], [5, 6]]},
          "arcs": [
            {"from": "A", "to": "B", "capacity": [10, 20, null], "delay": [3, 4, null], "groups": ["sea", 7]},
            {"from": "A", "to": "B", "capacity": 30},
            {"from": "B", "to": "C", "capacity": 40}
          ],
          "commodities": [
            {"id": "x", "origin": "A", "destination": ["C", "B", null], "demand": [1, null, 3], "changePenalty": 9,
             "initialPath": ["A", "B", "C"], "initialArcs": [1, 2], "maxDelay": [8, null, 9], "maxHops": 2,
             "avoidGroups": ["7"], "avoidNodes": ["alone"], "pinned": true, "dropPenalty": [null, 5, 6]},
            {"origin": "B", "destination": "C", "demand": 10, "initialPath": []}
          ]
        }
        """;

    private readonly Instance instance = Instance.Load(new MemoryStream(Encoding.UTF8.GetBytes(Everything)));

    [Fact]
    public void Shows_nodes_with_their_positions()
    {
        Assert.Equal(["A", "B", "C", "alone"], instance.Nodes.Select(node => node.Name));
        Assert.Equal([false, false, true, false], instance.Nodes.Select(node => node.IsTerminal));
        Assert.Equal([(8.0, 47.0)], instance.Nodes[0].Positions);
        Assert.Equal([(1.0, 2.0), (3, 4), (5, 6)], instance.FindNode("B")!.Positions);
        Assert.Empty(instance.Nodes[2].Positions);
        Assert.Equal(3, instance.FindNode("alone")!.Index);
        Assert.Null(instance.FindNode("a"));
        Assert.Throws<ArgumentOutOfRangeException>(() => instance.Nodes[4]);
    }

    [Fact]
    public void Shows_series_by_steps_from_one()
    {
        Series capacity = instance.Arcs[0].Capacity;
        Assert.Equal((10, 20, null, false), (capacity[1], capacity[2], capacity[3], capacity.IsConstant));
        Assert.Throws<ArgumentOutOfRangeException>(() => capacity[0]);
        Assert.Throws<ArgumentOutOfRangeException>(() => capacity[4]);
        CommodityInfo flow = instance.Commodities[0];
        Assert.Equal(("A", "B", null), (flow.Origin[3], flow.Destination[2], flow.Destination[3]));
        Assert.Equal((true, false), (flow.Origin.IsConstant, flow.Destination.IsConstant));
        Assert.Equal((true, false, false), (flow.IsActive(1), flow.IsActive(2), flow.IsActive(3)));
        Assert.Equal(["A", "B", "C"], flow.InitialPath!);
        Assert.Equal([1, 2], flow.InitialArcs!);
    }

    [Fact]
    public void Shows_the_costs()
    {
        Assert.Equal((2, 4, 5), (instance.ChangePenalty[2], instance.OverflowAllowance[2], instance.OverflowPrice));
        Assert.Equal([(6.0, 7.0)], instance.OverflowTiers);
        Assert.Equal([9, null], instance.Commodities.Select(flow => flow.ChangePenalty?[1]));
    }

    [Fact]
    public void Shows_the_rules_and_the_labels()
    {
        Assert.Equal((0.5, 0.8), (instance.DelayPrice, instance.MaxUtilization));
        Assert.Equal(["09:00", "09:15", "930"], instance.StepLabels!);
        Assert.Equal(
            ["[3, 4, null] [sea, 7]", "0 []", "0 []"],
            instance.Arcs.Select(arc => $"{arc.Delay} {Shown(arc.Groups)}")
        );
        Assert.Equal(
            ["[[8, null, 9], 2, [7], [alone], True, [null, 5, 6]]", "[, , [], [], False, ]"],
            instance.Commodities.Select(flow =>
                Shown(
                    new object?[]
                    {
                        flow.MaxDelay,
                        flow.MaxHops,
                        flow.AvoidGroups,
                        flow.AvoidNodes,
                        flow.IsPinned,
                        flow.DropPenalty,
                    }
                )
            )
        );
        Assert.Empty(instance.Commodities[1].InitialPath!);
    }

    [Fact]
    public void Saving_and_loading_loses_nothing()
    {
        Instance first = InstanceText.Parse(Everything.Replace("\"misspelt\": 1,", "", StringComparison.Ordinal));
        Assert.Equal(Shown(first), Shown(InstanceText.Parse(Saved(first))));
    }

    [Fact]
    public void A_window_cuts_the_rules_and_the_labels()
    {
        Instance cut = Model.InstanceWindow.Cut(instance, 1, 3);
        Assert.Equal(
            ("[4, null]", "[null, 9]", "[5, 6]", "step 1 (09:15)"),
            (
                $"{cut.Arcs[0].Delay}",
                $"{cut.Commodities[0].MaxDelay}",
                $"{cut.Commodities[0].DropPenalty}",
                cut.NameOfStep(0)
            )
        );
        Assert.Equal((0.5, 0.8), (cut.DelayPrice, cut.MaxUtilization));
    }

    [Fact]
    public void A_default_allowance_follows_the_demands()
    {
        Instance first = new InstanceBuilder(2)
            .AddArc("A", "B", 1)
            .AddCommodity("x", "A", "B", Series.ByStep(100, null))
            .Build();
        Instance doubled = first
            .ToBuilder()
            .EditCommodities(flow => flow with { Demand = flow.Demand.Times(2) })
            .Build();
        Assert.Equal(("[1, 0]", "[2, 0]"), ($"{first.OverflowAllowance}", $"{doubled.OverflowAllowance}"));
    }

    [Fact]
    public void Deriving_without_an_edit_loses_nothing()
    {
        Instance copy = instance.ToBuilder().Build();
        Assert.Equal(Saved(instance), Saved(copy));
        Assert.Equal(Assert.Single(instance.Warnings), Assert.Single(copy.Warnings));
        Assert.Equal(Shown(instance), Shown(copy));
    }

    // Fails when a property is added that the sample above leaves unset, so the test before this one covers it too.
    [Fact]
    public void The_sample_sets_every_property()
    {
        foreach (object part in new object[] { instance, instance.Settings, instance.Arcs[0], instance.Commodities[0] })
        {
            Assert.All(PropertiesOf(part), property => Assert.NotNull(property.GetValue(part)));
        }
    }

    [Fact]
    public void An_edit_leaves_the_original_alone()
    {
        string before = Saved(instance);
        Instance edited = instance
            .ToBuilder()
            .EditArcs(arc =>
                arc.Index == 2
                    ? arc with
                    {
                        Capacity = Series.Create(3, step => step == 2 ? null : arc.Capacity[step]),
                    }
                    : arc
            )
            .EditCommodities(flow => flow.Id == "x" ? null : flow with { Demand = flow.Demand.Times(1.5) })
            .Build();

        Assert.Equal("[40, null, 40]", $"{edited.Arcs[2].Capacity}");
        CommodityInfo left = Assert.Single(edited.Commodities);
        Assert.Equal(("1", 0, 15), (left.Id, left.Index, left.Demand[3]));
        Assert.Equal(before, Saved(instance));
    }

    [Fact]
    public void An_edit_is_checked_like_any_input()
    {
        InstanceBuilder builder = instance
            .ToBuilder()
            .EditCommodities(flow => flow with { Demand = flow.Demand.Times(double.NaN) });
        Assert.StartsWith("commodities[0].demand at step 1", Assert.Throws<InvalidInputException>(builder.Build).Place);
    }

    [Fact]
    public void A_path_cannot_be_changed_through_its_list()
    {
        string[] path = ["A", "B"];
        CommodityInfo flow = instance.Commodities[1] with { InitialPath = path };
        path[0] = "C";
        Assert.Equal("A", flow.InitialPath![0]);
        Assert.Throws<NotSupportedException>(() => ((IList<string>)flow.InitialPath)[0] = "C");
    }

    private static string Saved(Instance instance)
    {
        using var stream = new MemoryStream();
        instance.Save(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    private static PropertyInfo[] PropertiesOf(object part) => part.GetType().GetProperties();

    private static string Shown(object? value) =>
        value switch
        {
            string text => text,
            System.Collections.IEnumerable items => $"[{string.Join(", ", items.Cast<object>().Select(Shown))}]",
            Instance or NodeInfo or ArcInfo or CommodityInfo => Shown(
                PropertiesOf(value).Select(property => property.GetValue(value))
            ),
            _ => $"{value}",
        };
}
