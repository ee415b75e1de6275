namespace BioGen.Pairwise.Tiles;

/// <summary>
/// The best cell so far. In a local alignment the row is only that strip's last, until the strip is read.
/// </summary>
internal record struct TableEnd(double Score, int Row, int Column)
{
    public static TableEnd None => new(double.NegativeInfinity, 0, 0);

    /// <summary>Among equal scores, the first column wins, and in it the first row.</summary>
    public void Offer(double score, int row, int column)
    {
        if (score > Score || (score == Score && (column < Column || (column == Column && row < Row))))
            this = new TableEnd(score, row, column);
    }
}
