namespace BioGen.Toolkit.Phylogeny;

/// <summary>
/// Gusfield (1991). With the characters in order of falling frequency, a tree exists exactly if all taxa that have a
/// character agree on the one that they have before it.
/// </summary>
internal static class BinaryPhylogeny
{
    public static PerfectPhylogeny Build(CharacterTable table, Func<int, int, bool> has)
    {
        var taxa = Enumerable.Range(0, table.Taxa.Count).ToArray();
        var holders = table.Characters.Select((_, character) => Array.FindAll(taxa, taxon => has(taxon, character)))
            .ToArray();
        var byFrequency = Enumerable.Range(0, holders.Length).ToLookup(character => holders[character].Length);

        // Characters with the same taxa share a branch, which is known by its index; 0 is the root.
        List<(int Parent, List<int> Characters)> branches = [(-1, [])];
        var reached = new int[taxa.Length];
        foreach (var character in taxa.SelectMany(fewer => byFrequency[taxa.Length - fewer]))
        {
            var own = holders[character];
            var (high, low) = (own.MinBy(taxon => reached[taxon]), own.MaxBy(taxon => reached[taxon]));
            var (parent, above) = (reached[low], branches[reached[low]].Characters);
            if (reached[high] != parent)
            {
                var third = holders[above[0]].First(taxon => !has(taxon, character));
                string[] witnesses = [table.Taxa[low], table.Taxa[third], table.Taxa[high]];
                return new(null, new(table.Characters[above[0]], table.Characters[character], witnesses));
            }

            if (parent > 0 && holders[above[0]].Length == own.Length)
            {
                above.Add(character);
                continue;
            }

            Array.ForEach(own, taxon => reached[taxon] = branches.Count);
            branches.Add((parent, [character]));
        }

        var children = branches.ConvertAll(_ => new List<Tree>());
        Array.ForEach(taxa, taxon => children[reached[taxon]].Add(new Tree(table.Taxa[taxon]) { Length = 0 }));
        for (var branch = branches.Count - 1; branch > 0; branch--)
        {
            var (parent, characters) = branches[branch];
            var (name, below) = children[branch] is [{ IsLeaf: true } only] ? (only.Name, []) : ("", children[branch]);
            var label = string.Join(", ", characters.Select(character => table.Characters[character]));
            children[parent].Add(new Tree(name, below) { Length = characters.Count, Comment = label });
        }

        return new(new Tree("", children[0]), null);
    }
}
