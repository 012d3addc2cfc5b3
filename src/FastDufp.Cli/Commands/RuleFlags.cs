using System.CommandLine;
using FastDufp.Import;
using FastDufp.Model;

namespace FastDufp.Cli.Commands;

/// <summary>The flags of <c>import</c> that state service rules.</summary>
internal sealed class RuleFlags
{
    private readonly Option<bool> rules = new("--rules")
    {
        Description = "Read delays, groups and each commodity's rules from columns and attributes.",
    };
    private readonly Option<double?> maxStretch = Flags.Number(
        "--max-stretch",
        "X",
        "Limit each commodity to X times its least delay at each step.",
        1,
        Limits.Stretch
    );
    private readonly Option<double?> maxUtilization = Flags.Number(
        "--max-utilization",
        "X",
        "The share of each capacity that may be used, such as 0.8. Default: 1.",
        0.001,
        10.0
    );
    private readonly Option<double?> delayPrice = Flags.Number(
        "--delay-price",
        "X",
        "The cost of one unit of demand over one millisecond of delay. Default: 0.",
        0,
        Limits.Number
    );
    private readonly Option<double?> defaultDelay = Flags.Number(
        "--default-delay",
        "MS",
        "The delay of links with no delay, no length and no positions.",
        0,
        Limits.Number
    );

    public RuleFlags(Command command) =>
        Array.ForEach<Option>([rules, maxStretch, maxUtilization, delayPrice, defaultDelay], command.Add);

    /// <summary>The rules that an imported instance states, in a line; empty without any.</summary>
    public static string Summary(Instance instance)
    {
        string? Flows(string what, Func<CommodityInfo, bool> has) =>
            instance.Commodities.Count(has) is > 0 and int count ? $"{Wording.Count(count, "flow")} {what}" : null;
        int delayed = instance.Arcs.Count(arc => !arc.Delay.IsConstant || arc.Delay[1] > 0);
        string?[] parts =
        [
            delayed > 0 ? $"{Wording.Count(delayed, "arc")} with a delay" : null,
            instance.DelayPrice > 0 ? $"delay price {Wording.Number(instance.DelayPrice)}" : null,
            instance.MaxUtilization != 1 ? $"utilization at most {Wording.Number(instance.MaxUtilization)}" : null,
            Flows("with a delay limit", flow => flow.MaxDelay is not null),
            Flows("with a hop limit", flow => flow.MaxHops is not null),
            Flows("with exclusions", flow => flow.AvoidGroups.Count + flow.AvoidNodes.Count > 0),
            Flows("pinned", flow => flow.IsPinned),
            Flows("that may be dropped", flow => flow.DropPenalty is not null),
        ];
        return string.Join(", ", parts.OfType<string>());
    }

    public ImportOptions AddedTo(ImportOptions options, ParseResult parsed) =>
        options with
        {
            Rules = parsed.GetValue(rules),
            MaxStretch = parsed.GetValue(maxStretch),
            MaxUtilization = parsed.GetValue(maxUtilization),
            DelayPrice = parsed.GetValue(delayPrice),
            DefaultDelay = parsed.GetValue(defaultDelay),
        };
}
