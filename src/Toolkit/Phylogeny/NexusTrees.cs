using System.Globalization;
using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Phylogeny;

/// <summary>The trees in the <c>TREES</c> blocks of NEXUS.</summary>
internal static class NexusTrees
{
    public static List<Tree> Read(NexusFile file) => [.. file.Blocks("trees").SelectMany(block => Read(file, block))];

    private static IEnumerable<Tree> Read(NexusFile file, NexusBlock block)
    {
        var names = Translation(file, block);
        foreach (var command in block.Commands.Where(command => command.Name.Is("tree") || command.Name.Is("utree")))
        {
            var sign = command.Words.Find(word => word.Text == "=");
            if (sign.Text is null
                || new NewickParser(file.Text, file.FileName, sign.Start + 1).ParseOne() is not { } tree)
            {
                throw file.Error(command.Name, "a tree is given as TREE name = (…);");
            }

            var flat = new FlatTree(tree);
            yield return flat.Fold<Tree>((index, children) => flat.Nodes[index] is var node && node.IsLeaf
                ? node.Over(names.GetValueOrDefault(node.Name, node.Name), [])
                : node.Over(node.Name, children))[0];
        }
    }

    /// <summary>A leaf may be a key of the table, or else the number of a taxon that is not itself a name.</summary>
    private static Dictionary<string, string> Translation(NexusFile file, NexusBlock block)
    {
        var (names, taxa) = (new Dictionary<string, string>(), file.TaxaOf(block));
        foreach (var (index, taxon) in taxa.Index())
            names[(index + 1).ToString(CultureInfo.InvariantCulture)] = taxon;
        foreach (var taxon in taxa)
            names[taxon] = taxon;
        foreach (var entry in block["translate"].Words.Chunk(3))
        {
            if (entry is not ([_, _] or [_, _, { Text: "," }]))
                throw file.Error(entry[0], "each entry of TRANSLATE is a key and a name, and commas part them");
            names[entry[0].Text] = entry[1].Text;
        }

        return names;
    }
}
