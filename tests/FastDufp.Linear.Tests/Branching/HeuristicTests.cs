using FastDufp.Linear.Heuristics;
using FastDufp.Linear.Searching;

namespace FastDufp.Linear.Tests.Branching;

public class HeuristicTests
{
    [Theory]
    [InlineData(true, Family.Equations)]
    [InlineData(true, Family.StableSet)]
    [InlineData(true, Family.MixedKnapsacks)]
    [InlineData(false, Family.Equations)]
    [InlineData(false, Family.StableSet)]
    public void A_solution_is_found_without_an_lp(bool isLocal, Family family)
    {
        for (int seed = 0; seed < 10; seed++)
        {
            LinearModel model = Families.Of(family, seed, 20);
            Search search = Families.SearchOf(model);
            Assert.True(search.ReturnToRoot());
            if (isLocal)
            {
                new LocalSearch(search).Run(mostWork: 10);
            }
            else
            {
                new PropagationSearch(search).Run(guide: null, work: 10);
            }

            Assert.True(search.Run.Incumbent is not null, $"seed {seed}");
            Assert.Null(LinearCheck.PrimalFault(model, search.Run.Incumbent, integers: true));
            Assert.Equal(0, search.Run.Iterations);
        }
    }

    [Fact]
    public void Propagation_with_nogoods_refutes_exactly_the_graphs_that_need_a_fourth_colour()
    {
        int refuted = 0;
        for (int seed = 0; seed < 40; seed++)
        {
            LinearModel model = Families.Of(Family.Colouring, seed, 6);
            Search search = Families.SearchOf(model);
            Assert.True(search.ReturnToRoot());
            new PropagationSearch(search).Run(guide: null, work: 50);
            bool isRefuted = !search.ReturnToRoot() && search.Run.Incumbent is null;
            Assert.Equal(PlainSearch.Solve(model.Problem).Objective == double.PositiveInfinity, isRefuted);
            refuted += isRefuted ? 1 : 0;
        }

        Assert.InRange(refuted, 1, 39);
    }
}
