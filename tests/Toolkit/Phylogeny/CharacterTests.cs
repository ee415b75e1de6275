using BioGen.Toolkit.Phylogeny;
using static BioGen.Tests.Toolkit.Phylogeny.PlainTrees;

namespace BioGen.Tests.Toolkit.Phylogeny;

public class CharacterTests
{
    private readonly Random _random = new(1);

    [Fact]
    public void Histories_cost_what_trying_every_state_costs()
    {
        static double Uneven(string from, string to) => from == to ? 0 : 1 + (((3 * from[0]) + to[0]) % 4);
        for (var round = 0; round < 60; round++)
        {
            var table = Table(7, 5, "abc?");
            var tree = round % 2 == 0 ? Random(_random, 7) : Newick.Parse("((t0,t1,t2,t3),t4,(t5,t6));");
            Check(Parsimony.Fitch(tree, table), Unit);
            Check(Parsimony.Sankoff(tree, table, Uneven), Uneven);

            void Check(Reconstruction found, Func<string, string, double> cost)
            {
                var nodes = tree.Nodes().ToList();
                foreach (var (character, history) in found.Characters.Index())
                {
                    Assert.Equal(Cost(tree, table, character, cost), history.Cost);
                    Assert.Equal(history.Cost, nodes.Index().Sum(node => node.Item.Children.Sum(
                        child => cost(history.States[node.Index], history.States[nodes.IndexOf(child)]))));
                    Assert.Equal(
                        Cost(tree, table, character, Unit) == States(table, character).Length - 1, history.IsConvex);
                }
            }
        }
    }

    [Fact]
    public void The_exact_tree_is_the_shortest_of_all()
    {
        for (var round = 0; round < 30; round++)
        {
            var table = Table(2 + (round % 6), 8, round % 4 == 0 ? "01" : "abcd?");
            var shortest = All(table.Taxa).Min(tree => Parsimony.Fitch(tree, table).Length);
            Assert.Equal(shortest, Length(Parsimony.ExactTree(table), table));

            // Without the head start that rearrangement gives it.
            Assert.Equal(shortest, Length(new BranchAndBound(table).ShorterThan(int.MaxValue)!, table));
        }
    }

    [Fact]
    public void An_ambiguous_base_is_any_of_its_bases()
    {
        var table = CharacterTable.FromAlignment(DistanceTests.Rows("AAA", "RY-", "GGA", "GGN"));
        Assert.Equal(
            [1, 2, 0], Parsimony.Fitch(Newick.Parse("((t0,t1),t2,t3);"), table).Characters.Select(c => c.Cost));
    }

    [Fact]
    public void Rearrangement_does_as_well_as_the_true_tree()
    {
        var truth = Newick.Parse(Random(_random, 40).ToString().Replace(":1.", ":0.9").Replace(":0.", ":0.0"));
        var table = CharacterTable.FromAlignment(JukesCantor.Simulate(truth, 700));
        var found = Parsimony.SearchTree(table, starts: 3, threads: 1);
        Assert.InRange(Parsimony.Fitch(found, table).Length, 1, Parsimony.Fitch(truth, table).Length);
        Assert.Equal(found.ToString(), Parsimony.SearchTree(table, starts: 3, threads: 3).ToString());
        Assert.Throws<ArgumentException>(() => Parsimony.ExactTree(table));
    }

    [Fact]
    public void Binary_characters_have_a_tree_exactly_if_their_taxa_are_nested_or_disjoint()
    {
        for (var round = 0; round < 400; round++)
        {
            var table = Table(1 + (round % 6), 4, "001");
            var sets = table.Characters.Select((_, c) => table.Taxa.Where((_, t) => table[t, c] == "1").ToHashSet())
                .ToList();
            var (tree, conflict) = PerfectPhylogeny.Binary(table);
            Assert.Equal(
                sets.All(a => sets.All(b => !a.Overlaps(b) || a.IsSubsetOf(b) || b.IsSubsetOf(a))), tree is not null);
            if (conflict is not null)
            {
                var (first, second) = (sets[conflict.First[1] - '0'], sets[conflict.Second[1] - '0']);
                Assert.Equal(
                    [(true, true), (true, false), (false, true)],
                    conflict.Taxa.Select(taxon => (first.Contains(taxon), second.Contains(taxon))));
                continue;
            }

            Assert.Equal(table.Taxa, Depths(tree!).Keys.Order());
            Assert.All(table.Characters.Zip(sets), character => Assert.Equal(
                character.Second.Order(),
                tree!.Nodes().Where(node => node.Comment.Contains(character.First))
                    .SelectMany(node => Depths(node).Keys).Order()));
        }
    }

    [Fact]
    public void Any_characters_have_a_tree_exactly_if_one_is_free_of_homoplasy()
    {
        for (var round = 0; round < 150; round++)
        {
            var table = Table(6, 3, (round % 3) switch { 0 => "01", 1 => "abc", _ => "abc?" });
            var least = table.Characters.Select((_, character) => States(table, character).Length - 1).Sum();
            var tree = PerfectPhylogeny.Unrooted(table).Tree;
            Assert.Equal(All(table.Taxa).Any(any => Parsimony.Fitch(any, table).Length == least), tree is not null);
            Assert.True(tree is null || Length(tree, table) == least);
        }
    }

    [Fact]
    public void Genes_that_occur_together_are_grouped()
    {
        string[] rows = ["11100", "11000", "00110", "00010"];
        var profiles = new PhylogeneticProfiles(Names(4), ["a", "b", "c", "d", "e"], (i, gene) => rows[i][gene] == '1');
        Assert.Equal([["a", "b"]], profiles.GeneGroups());
        Assert.Equal([["a", "b", "c", "d"]], profiles.GeneGroups(maxDifferences: 2));
        Assert.Equal(0, Splits.RobinsonFoulds(Newick.Parse("((t0,t1),t2,t3);"), profiles.OrganismTree()));
    }

    private static double Unit(string from, string to) => from == to ? 0 : 1;

    private static string[] States(CharacterTable table, int character) =>
        [.. table.Taxa.Select((_, taxon) => table[taxon, character]).Except(["?"]).DefaultIfEmpty("?")];

    private static double Cost(Tree tree, CharacterTable table, int character, Func<string, string, double> cost) =>
        PlainTrees.Cost(tree, name => table[name[1] - '0', character], States(table, character), cost);

    private static double Length(Tree tree, CharacterTable table) =>
        table.Characters.Select((_, character) => Cost(tree, table, character, Unit)).Sum();

    private CharacterTable Table(int taxa, int characters, string states) => new(
        Names(taxa), [.. Enumerable.Range(0, characters).Select(c => $"c{c}")], (_, _) => _random.GetString(states, 1));
}
