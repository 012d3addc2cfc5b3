using System.Collections;
using System.Reflection;

namespace FastDufp.Tests.Analysis;

public class ImmutabilityTests
{
    [Fact]
    public void No_setter_and_no_cast_changes_a_solution_or_its_analysis()
    {
        Instance instance = Generator.Grid(3, new GraphOptions { Steps = 3 });
        Solution solved = Solver.Solve(instance, new SolveOptions { WorkLimit = 5, CollectProfile = true });
        using var file = new MemoryStream();
        solved.Save(file);
        file.Position = 0;

        foreach (
            Solution plan in (Solution[])[solved, Solution.Load(file), Solution.FromRoutes(instance, solved.Routes)]
        )
        {
            PlanAnalysis analysis = plan.Analyze(instance);
            Assert.Empty(Openings(plan, "plan"));
            Assert.Empty(Openings(analysis, "analysis"));
            Assert.Empty(Openings(analysis.PathsOf(instance.Commodities[0].Id), "paths"));
        }
    }

    [Fact]
    public void An_array_behind_a_read_only_list_is_found() =>
        Assert.Equal(["list[]"], Openings(new List<int[]> { new[] { 1 } }.AsReadOnly(), "list"));

    /// <summary>The places, reached through public properties and lists, at which a caller could write.</summary>
    private static IEnumerable<string> Openings(object value, string place) =>
        value switch
        {
            null or string or ValueType or Array { Length: 0 } => [],
            Array or IList { IsReadOnly: false } => [place],
            IEnumerable items => items.Cast<object>().SelectMany(item => Openings(item, $"{place}[]")),
            _ => value
                .GetType()
                .GetProperties()
                .SelectMany(property =>
                    CanBeSet(property)
                        ? [$"{place}.{property.Name}"]
                        : Openings(property.GetValue(value), $"{place}.{property.Name}")
                ),
        };

    // An init accessor is a setter with a required modifier.
    private static bool CanBeSet(PropertyInfo property) =>
        property.GetSetMethod()?.ReturnParameter.GetRequiredCustomModifiers() is [];
}
