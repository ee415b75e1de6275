using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Phylogeny;
using static BioGen.Tests.Toolkit.Phylogeny.PlainTrees;

namespace BioGen.Tests.Toolkit.Phylogeny;

public class ClusteringTests
{
    private readonly Random _random = new(1);

    [Fact]
    public void The_worked_example_of_UPGMA()
    {
        var rows = new Msa(["1", "2", "3", "4"], ["BBBAAAAAA", "BAABBAAAA", "AAAAABBBA", "AAAAABBAB"]);
        var distances = Distances.FromAlignment(rows, DistanceModel.Hamming, "AB");
        Assert.Equal("((1:2,2:2):1,(3:1,4:1):2);", Clustering.Upgma(distances).ToString());
    }

    [Fact]
    public void True_trees_are_recovered()
    {
        for (var leaves = 1; leaves < 60; leaves += 1 + (leaves / 10))
        {
            var (clock, free) = (Random(_random, leaves, hasClock: true), Random(_random, leaves));
            AssertSamePaths(clock, Clustering.Upgma(Matrix(Paths(clock))));
            AssertSamePaths(free, Clustering.NeighbourJoining(Matrix(Paths(free))));
            Assert.True(Matrix(Paths(clock)).IsUltrametric());
            Assert.Equal(leaves < 3, Matrix(Paths(free)).IsUltrametric());
        }
    }

    [Fact]
    public void Any_distances_give_what_the_plain_methods_give()
    {
        for (var leaves = 3; leaves < 45; leaves += 1 + (leaves / 10))
        {
            var noise = new double[leaves, leaves];
            for (var i = 0; i < leaves; i++)
            {
                for (var j = 0; j < i; j++)
                    noise[i, j] = noise[j, i] = _random.NextDouble();
            }

            AssertSamePaths(Cluster(noise, isUpgma: true), Clustering.Upgma(Matrix(noise)));
            AssertSamePaths(Cluster(noise, isUpgma: false), Clustering.NeighbourJoining(Matrix(noise)));
        }
    }

    [Fact]
    public void Ties_lose_no_taxon()
    {
        var equal = new DistanceMatrix(Names(30), (_, _) => 2);
        Assert.All(
            [Clustering.Upgma(equal), Clustering.NeighbourJoining(equal)],
            tree => AssertSamePaths(new Tree("", Names(30).Select(name => new Tree(name) { Length = 1 })), tree));
    }

    [Fact]
    public void Rooting_keeps_every_path()
    {
        for (var round = 0; round < 200; round++)
        {
            var tree = Random(_random, 2 + (round % 12));
            tree = round % 2 == 0 ? tree : Clustering.NeighbourJoining(Matrix(Paths(tree)));
            var middle = tree.RootAtMidpoint();
            AssertSamePaths(tree, middle);
            Assert.Equal(Paths(tree).Cast<double>().Max() / 2, Depths(middle).Values.Max(), 9);

            string[] clade = [.. tree.Nodes()[_random.Next(1, tree.Nodes().Count)].Leaves().Select(leaf => leaf.Name)];
            var rooted = middle.RootAtOutgroup(clade);
            AssertSamePaths(tree, rooted);
            Assert.Contains(rooted.Children, side => Depths(side).Keys.ToHashSet().SetEquals(clade));
        }
    }

    [Fact]
    public void Support_stays_with_its_split_under_a_new_root() => Assert.Equal(
        "(a:1,(b:1,(c:1,(d:1,e:1)70:1)90:1):1);",
        Newick.Parse("((a:2,b:1)90:1,c:1,(d:1,e:1)70:1);").RootAtOutgroup("a").ToString());

    [Fact]
    public void Robinson_and_Foulds_count_the_splits_that_differ()
    {
        static HashSet<string> Sides(Tree tree, int leaves) =>
        [
            .. tree.Nodes().Select(node => Depths(node).Keys.ToList())
                .Where(side => side.Count > 1 && side.Count < leaves - 1)
                .Select(side => string.Concat((side.Contains("t0") ? side : Names(leaves).Except(side)).Order())),
        ];
        for (var round = 0; round < 100; round++)
        {
            var leaves = 2 + (round % 9);
            var (first, second) = (Random(_random, leaves), Random(_random, leaves));
            var differing = Sides(first, leaves);
            differing.SymmetricExceptWith(Sides(second, leaves));
            Assert.Equal(differing.Count, Splits.RobinsonFoulds(first, second));
        }
    }

    [Fact]
    public void The_bootstrap_tells_a_long_branch_from_none_on_any_number_of_threads()
    {
        var alignment = JukesCantor.Simulate(Newick.Parse("((a:0.1,b:0.1):0.2,c:0.1,d:0.1,e:0.1);"), 500);
        Tree Run(int threads) =>
            Splits.Bootstrap(
                alignment, rows => Clustering.NeighbourJoining(Distances.FromAlignment(rows)), 50, 7, threads);
        var support = Run(1).Nodes().Select(node => node.Support).OfType<double>().Order().ToList();
        Assert.InRange(support[0], 1, 99);
        Assert.Equal([100], support[1..]);
        Assert.Equal(Run(1).ToString(), Run(3).ToString());
    }
}
