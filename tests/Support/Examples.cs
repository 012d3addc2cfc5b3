namespace FastDufp.Testing;

internal static class Examples
{
    /// <summary>A link fails at the last step, which forces one change; the optimum is 1.</summary>
    public const string Detour = """
        {
          "format": "dufp-instance/1",
          "name": "detour",
          "steps": 3,
          "overflowAllowance": 0,
          "nodes": ["Oslo", "Zürich", "Rome"],
          "arcs": [
            {"from": "Oslo", "to": "Rome", "capacity": [20, 20, null]},
            {"from": "Oslo", "to": "Zürich", "capacity": 15},
            {"from": "Zürich", "to": "Rome", "capacity": 15}
          ],
          "commodities": [
            {"id": "voice", "origin": "Oslo", "destination": "Rome", "demand": [9, 12, 12], "initialPath": ["Oslo", "Rome"]},
            {"id": "mail", "origin": "Oslo", "destination": "Rome", "demand": [8, 8, null], "initialPath": ["Oslo", "Rome"]}
          ]
        }
        """;
}
