using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Phylogeny;

/// <summary>The matrices in the <c>DISTANCES</c> blocks of NEXUS.</summary>
internal static class NexusDistances
{
    public static List<DistanceMatrix> Read(NexusFile file) =>
        [.. file.Blocks("distances").Select(block => Read(file, block))];

    private static DistanceMatrix Read(NexusFile file, NexusBlock block)
    {
        var (format, matrix, taxa) = (block["format"], block["matrix"], file.TaxaOf(block));
        var count = file.Dimension(block, "ntax") ?? taxa.Count;
        if (count is < 1 or > DistanceMatrix.MaxCount)
            throw file.Error(block.Name, $"the number of taxa must be from 1 to {DistanceMatrix.MaxCount}");
        if (format.Has("interleave"))
            throw file.Error(format.Name, "interleaved distances are not read; save them with a row for each taxon");

        var triangle = format["triangle"]?.ToUpperInvariant() ?? "LOWER";
        var hasDiagonal = !format.Has("nodiagonal") && (format["diagonal"] is null || format.Has("diagonal"));
        var hasLabels = !format.Has("nolabels") && (format["labels"] is null || format.Has("labels"));
        var wanted = ((long)count * (count - 1) / (triangle == "BOTH" ? 1 : 2))
            + (hasDiagonal ? count : 0) + (hasLabels ? count : 0);
        if (matrix.Words.Count != wanted || (!hasLabels && taxa.Count != count))
        {
            throw file.Error(
                matrix.Name,
                $"the matrix has {matrix.Words.Count} entries, but {count} named taxa in this FORMAT make {wanted}");
        }

        var (names, words) = (new List<string>(), new Queue<NexusWord>(matrix.Words));
        var (cells, seen) = (new DistanceCells(file.FileName, count, triangle == "BOTH", names), new HashSet<string>());
        for (var row = 0; row < count; row++)
        {
            var label = hasLabels ? words.Dequeue() : matrix.Name with { Text = taxa[row] };
            names.Add(seen.Add(label.Text) ? label.Text : throw file.Error(label, $"the name '{label.Text}' repeats"));
            for (var column = 0; column < count; column++)
            {
                var isGiven = column == row ? hasDiagonal : triangle == "BOTH" || (triangle == "UPPER") == column > row;
                if (isGiven && words.Dequeue() is var word)
                    cells.Set(row, column, Sheet.ToNumber(word.Text) ?? double.NaN, word.Line);
            }
        }

        return cells.ToMatrix();
    }
}
