using BioGen.Parsing;

namespace BioGen.Checks;

/// <summary>
/// A DNA motif that is nothing but numbers. JASPAR gives a row to each base; HOMER, HOCOMOCO and Cluster-Buster give
/// one to each position. Where the shape allows both, the positions are the way in which the sums are equal.
/// </summary>
internal static class UnlabelledMotif
{
    private const string Bases = "ACGT";

    /// <summary>Frequencies are often printed with two decimals.</summary>
    private const double Tolerance = 0.021;

    /// <summary>Null if the shape fits neither way.</summary>
    public static MotifTable? Read(List<List<TableWord>> lines, bool allowsDecimalComma, bool? rowsArePositions)
    {
        var usual = lines.GroupBy(line => line.Count).OrderByDescending(same => same.Count()).First().Key;
        var isNumbered = usual == 5 && lines.Count > 1
            && lines.Select((line, row) => line[0].Text.TrimStart('0') == $"{row + 1}").All(fits => fits);
        var mayBeBases = lines.Count == 4 && rowsArePositions != true;
        var mayBePositions = (usual == 4 || isNumbered) && rowsArePositions != false;

        MotifTable ByBase() => MotifTable.Read(
            [.. lines.Select((line, row) => line.Prepend(line[0] with { Text = $"{Bases[row]}" }).ToList())],
            allowsDecimalComma,
            lines[0][0]);

        MotifTable ByPosition()
        {
            MotifTable.RequireWidth(lines.Count, lines[0][0]);
            return new(Bases, [.. lines.Select((line, row) => MotifTable.Cells(
                line[0] with { Text = $"{row + 1}" }, [.. line.Skip(isNumbered ? 1 : 0)], 4, allowsDecimalComma))]);
        }

        if (!mayBeBases || !mayBePositions)
            return mayBeBases ? ByBase() : mayBePositions ? ByPosition() : null;

        var (byBase, byPosition) = (ByBase(), ByPosition());
        return HasEqualSums(byBase) != HasEqualSums(byPosition) ? HasEqualSums(byBase) ? byBase : byPosition
            : byBase.Counts.SequenceEqual(byPosition.Counts) ? byBase
            : byBase with { Note = "the rows could be bases or positions, and are taken for A, C, G and T" };
    }

    private static bool HasEqualSums(MotifTable motif)
    {
        var sums = motif.Positions.Select(cells => cells.Sum(cell => cell.Value)).ToList();
        return sums.Max() - sums.Min() <= Tolerance * sums.Max();
    }
}
