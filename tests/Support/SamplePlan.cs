namespace FastDufp.Testing;

/// <summary>
/// A plan with one change of each cause, whose names would do harm if they were taken for markup or formulas.
/// </summary>
internal sealed class SamplePlan : IDisposable
{
    // From the first node to the second there are three ways: direct (arc 0, gone at step 3), over =1+1, and over
    // Zürich.
    private const string InstanceText = """
        {"format": "dufp-instance/1", "name": "</title><img src=x>", "steps": 3, "overflowAllowance": 0, POSITIONS
         "arcs": [{"from": "<script>", "to": "</script>", "capacity": [10, 10, null]},
                  {"from": "<script>", "to": "=1+1", "capacity": 10}, {"from": "=1+1", "to": "</script>", "capacity": 20},
                  {"from": "<script>", "to": "Zürich", "capacity": 20}, {"from": "Zürich", "to": "</script>", "capacity": 20}],
         "commodities": [
           {"id": "<!--video", "origin": "<script>", "destination": "</script>", "demand": [6, 8, 11], "initialPath": ["<script>", "</script>"]},
           {"id": "@backup", "origin": "<script>", "destination": "</script>", "demand": 4},
           {"id": "early", "origin": "<script>", "destination": "</script>", "demand": [0, 1, 1]},
           {"id": "mobile", "origin": "<script>", "destination": ["Zürich", null, "=1+1"], "demand": 1, "initialPath": ["<script>", "=1+1"]},
           {"id": "restless", "origin": "<script>", "destination": "</script>", "demand": [1, 1, null], "initialPath": ["<script>", "=1+1", "</script>"]}]}
        """;

    private const string SolutionText = """
        {"format": "dufp-solution/1", "objective": 7, "pathChanges": 5, "excessOverflow": 2, "lowerBound": 1,
         "routes": [
           {"commodity": "<!--video", "segments": [{"from": 1, "to": 2, "nodes": ["<script>", "</script>"]}, {"from": 3, "to": 3, "nodes": ["<script>", "=1+1", "</script>"]}]},
           {"commodity": "@backup", "segments": [{"from": 1, "to": 1, "nodes": ["<script>", "</script>"]}, {"from": 2, "to": 3, "nodes": ["<script>", "Zürich", "</script>"]}]},
           {"commodity": "early", "segments": [{"from": 1, "to": 1, "nodes": ["<script>", "</script>"]}, {"from": 2, "to": 3, "nodes": ["<script>", "Zürich", "</script>"]}]},
           {"commodity": "mobile", "segments": [{"from": 1, "to": 1, "nodes": ["<script>", "Zürich"]}, {"from": 3, "to": 3, "nodes": ["<script>", "=1+1"]}]},
           {"commodity": "restless", "segments": [{"from": 1, "to": 2, "nodes": ["<script>", "Zürich", "</script>"]}]}],
         "certificate": {"bound": 0, "prices": [{"arc": 3, "step": 1, "price": 0.001}, {"arc": 3, "step": 2, "price": 0.002}, {"arc": 1, "step": 3, "price": 0.0025}]}}
        """;

    public SamplePlan(string positions = "")
    {
        InstancePath = Folder.Write(
            "instance.json",
            InstanceText.Replace("POSITIONS", positions, StringComparison.Ordinal)
        );
        SolutionPath = Folder.Write("solution.json", SolutionText);
    }

    public ScratchFolder Folder { get; } = new();

    public string InstancePath { get; }

    public string SolutionPath { get; }

    public void Dispose() => Folder.Dispose();
}
