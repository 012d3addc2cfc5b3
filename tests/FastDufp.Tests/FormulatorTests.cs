using FastDufp.Linear;
using FastDufp.Tests.Oracles;

namespace FastDufp.Tests;

public class FormulatorTests
{
    private static readonly Instance Detour = InstanceText.Parse(Examples.Detour);

    [Theory]
    [InlineData(Formulation.PathSequence, null, 3, 1)]
    [InlineData(Formulation.ArcPath, null, 3, 1)]
    [InlineData(Formulation.PathSequence, 2, 2, 0)]
    [InlineData(Formulation.AggregatedArcNode, null, 1, 0)]
    public void The_bound_covers_the_steps_that_are_asked_for(
        Formulation formulation,
        int? asked,
        int steps,
        double bound
    )
    {
        BoundResult result = Formulator.Bound(Detour, formulation, new FormulationOptions { Steps = asked });

        Assert.Equal((steps, true, StopReason.Finished), (result.Steps, result.IsConverged, result.StopReason));
        Assert.Equal(bound, result.Bound, tolerance: 1e-7);
    }

    [Fact]
    public void A_bound_without_time_says_so_and_still_holds()
    {
        Instance instance = RandomInstances.Sized(seed: 1, steps: 4);

        BoundResult stopped = Formulator.Bound(instance, Formulation.PathSequence, new() { TimeLimit = TimeSpan.Zero });

        Assert.Equal((false, StopReason.TimeLimit), (stopped.IsConverged, stopped.StopReason));
        Assert.InRange(stopped.Bound, 0, Formulator.Bound(instance, Formulation.PathSequence).Bound);
    }

    [Fact]
    public void An_exported_model_has_the_optimum_of_the_instance()
    {
        using var folder = new ScratchFolder();

        Formulator.Export(Formulator.Build(Detour, Formulation.ArcNode), folder.PathOf("model.mps.gz"));

        MipResult result = MipSolver.Solve(LinearModel.Load(folder.PathOf("model.mps.gz")));
        Assert.Equal(1, result.Objective, tolerance: 1e-7);
    }

    [Fact]
    public void What_cannot_be_modelled_is_refused()
    {
        Instance cut = Detour.ToBuilder().EditArcs(arc => arc with { Capacity = Series.ByStep(1, null, 1) }).Build();

        Assert.Throws<ArgumentException>("formulation", () => Formulator.Build(Detour, Formulation.PathSequence));
        Assert.Throws<ArgumentException>("options", () =>
            Formulator.Build(Detour, Formulation.ArcPath, new() { Steps = 4 })
        );
        Assert.Throws<ArgumentException>("options", () =>
            Formulator.Bound(Detour, Formulation.AggregatedArcNode, new() { Steps = 2 })
        );
        Assert.Throws<ArgumentOutOfRangeException>("Steps", () => new FormulationOptions { Steps = 0 });
        Assert.Throws<InvalidInputException>(() => Formulator.Bound(cut, Formulation.ArcPath));
    }
}
