using System.Text;

namespace FastDufp.Testing;

/// <summary>An instance with every service rule, and a plan for it in which each rule has a say.</summary>
internal static class RuledPlan
{
    // From O to R there are three ways: direct (arc 0, slow at step 2 and gone at 3), over Z, and over P.
    public const string InstanceText = """
        {"format": "dufp-instance/2", "steps": 3, "stepLabels": ["09:00", "=1+1", "<b>"],
         "overflowAllowance": 0, "delayPrice": 0.001, "maxUtilization": 0.8,
         "arcs": [{"from": "O", "to": "R", "capacity": [20, 20, null], "delay": [20, 45, null], "groups": ["sea"]},
                  {"from": "O", "to": "Z", "capacity": 20, "delay": 18}, {"from": "Z", "to": "R", "capacity": 20, "delay": 12},
                  {"from": "O", "to": "P", "capacity": 20, "delay": 25}, {"from": "P", "to": "R", "capacity": 20, "delay": 25}],
         "commodities": [
           {"id": "voice", "origin": "O", "destination": "R", "demand": 1, "initialPath": ["O", "R"], "maxDelay": [40, 40, 31], "pinned": true},
           {"id": "early", "origin": "O", "destination": "R", "demand": 1, "initialPath": ["O", "R"], "maxDelay": [null, 40, null]},
           {"id": "bank", "origin": "O", "destination": "R", "demand": 1, "initialPath": ["O", "R"], "avoidGroups": ["sea"]},
           {"id": "state", "origin": "O", "destination": "R", "demand": 1, "initialPath": ["O", "P", "R"], "avoidNodes": ["P"]},
           {"id": "trade", "origin": "O", "destination": "R", "demand": [1, 1, null], "initialPath": ["O", "P", "R"], "maxHops": 1},
           {"id": "quick", "origin": "O", "destination": "R", "demand": [1, 1, null], "initialPath": ["O", "P", "R"]},
           {"id": "bulk", "origin": "O", "destination": "P", "demand": [10, 30, 17], "initialPath": [], "dropPenalty": [2, 2, null]}]}
        """;

    public static Instance Instance { get; } = Instance.Parse(Encoding.UTF8.GetBytes(InstanceText));

    public static Solution Plan { get; } =
        Solution.FromRoutes(
            Instance,
            [
                new("voice", [new(1, 1, ["O", "R"]), new(2, 3, ["O", "Z", "R"])]),
                new("early", [new(1, 3, ["O", "Z", "R"])]),
                new("bank", [new(1, 3, ["O", "Z", "R"])]),
                new("state", [new(1, 3, ["O", "Z", "R"])]),
                new("trade", [new(1, 2, ["O", "R"])]),
                new("quick", [new(1, 2, ["O", "Z", "R"])]),
                new("bulk", [new(1, 1, ["O", "P"]), new(2, 2, []), new(3, 3, ["O", "P"])]),
            ]
        );
}
