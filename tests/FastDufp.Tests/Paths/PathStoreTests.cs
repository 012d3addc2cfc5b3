using FastDufp.Paths;

namespace FastDufp.Tests.Paths;

public class PathStoreTests
{
    [Fact]
    public void Equal_paths_share_a_name_and_reclaiming_keeps_those_that_are_held()
    {
        var basis = new PathStore();
        int pinned = basis.Intern([9, 9, 9, 9, 9, 9]);
        var store = new PathStore(basis);
        var random = new Random(1);
        int[][] paths = [.. Enumerable.Range(0, 3000).Select(_ => random.GetItems([0, 1, 2, 3, 4, 5], random.Next(6)))];
        int[] names = [.. paths.Select(path => store.Intern(path))];
        Assert.Equal(paths.Select(path => string.Join(',', path)).Distinct().Count(), names.Distinct().Count());

        int[] held = [.. names[..100], PathStore.NoPath];
        store.Reclaim(held);

        Assert.Equal(1 + names[..100].Distinct().Count(), store.Count);
        Assert.Equal(PathStore.NoPath, held[^1]);
        Assert.Equal([9, 9, 9, 9, 9, 9], store[pinned].ToArray());
        Assert.All(Enumerable.Range(0, 100), i => Assert.Equal(paths[i], store[held[i]].ToArray()));
        Assert.All(Enumerable.Range(0, 100), i => Assert.Equal(held[i], store.Intern(paths[i])));
    }
}
