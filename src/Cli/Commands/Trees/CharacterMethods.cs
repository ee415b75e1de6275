using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Phylogeny;

namespace BioGen.Cli.Commands.Trees;

/// <summary>Parsimony and perfect phylogeny, with their options.</summary>
internal sealed class CharacterMethods
{
    /// <summary>Even random characters of so many taxa are searched exactly within seconds.</summary>
    private const int SurelyExactTaxa = 10;
    private const int SurelyExactCharacters = 5_000;

    private readonly Option<bool> _exact = Parameters.Flag(
        "--exact", $"Parsimony by branch and bound, also beyond {SurelyExactTaxa} taxa.");
    private readonly Option<string?> _given = Parameters.File(
        "--tree", "Put the characters on this tree, and search for none.");
    private readonly Option<string?> _costs = Parameters.File(
        "--costs", "Measure the tree by Sankoff's rule, with this matrix of costs.");

    public Option<bool> AnyAncestor { get; } = Parameters.Flag(
        "--any-ancestor", "A perfect phylogeny's ancestor need not have 0 throughout.");

    public Option[] OfParsimony => [_exact, _given, _costs];

    /// <summary>Whether the branch lengths are yet to be worked out.</summary>
    public bool Remeasures(Job job) => job.Has(_costs) || job.Has(_given);

    public Tree? Given(Job job) => job.Get(_given) is { } path ? TreeInput.ReadNewick(job, path) : null;

    public Tree Shortest(Job job, CharacterTable table, int seed, int threads) =>
        job.Get(_exact) || table is { Taxa.Count: <= SurelyExactTaxa, Characters.Count: <= SurelyExactCharacters }
            ? Parsimony.ExactTree(table)
            : Parsimony.SearchTree(table, seed: seed, threads: threads);

    public Tree Perfect(Job job, CharacterTable table)
    {
        var isRooted = !job.Get(AnyAncestor) && Enumerable.Range(0, table.Characters.Count).All(
            character => Enumerable.Range(0, table.Taxa.Count).All(taxon => table[taxon, character] is "0" or "1"));
        var (tree, conflict) = isRooted ? PerfectPhylogeny.Binary(table) : PerfectPhylogeny.Unrooted(table);
        return tree ?? throw new JobException(
            $"there is no perfect phylogeny{(isRooted ? " from an ancestor with only 0" : "")}: "
            + (conflict is null ? "the characters fit in pairs, but not all together" : Describe(conflict, table)));
    }

    public Reconstruction Reconstruct(Job job, Tree tree, CharacterTable table)
    {
        if (job.Get(_costs) is not { } path)
            return Parsimony.Fitch(tree, table);

        var text = job.ReadText(path);
        try
        {
            var costs = SubstitutionMatrix.Parse(text, isDistance: true);
            char Letter(string state) => state is [var letter] && costs.Accepts(letter)
                ? letter
                : throw new FormatException($"the state '{state}' has no row");
            return Parsimony.Sankoff(tree, table, (from, to) => costs[Letter(from), Letter(to)]);
        }
        catch (FormatException failure)
        {
            throw InputFile.Placed(failure, path);
        }
    }

    private static string Describe(CharacterConflict conflict, CharacterTable table)
    {
        var (taxa, characters) = (table.Taxa.ToList(), table.Characters.ToList());
        string State(string taxon, string character) => table[taxa.IndexOf(taxon), characters.IndexOf(character)];
        var witnesses = conflict.Taxa.Select(
            taxon => $"{taxon} ({State(taxon, conflict.First)}, {State(taxon, conflict.Second)})");
        return $"the characters {conflict.First} and {conflict.Second} conflict in {string.Join(", ", witnesses)}";
    }
}
