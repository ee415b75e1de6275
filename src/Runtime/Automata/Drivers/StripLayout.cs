namespace BioGen.Automata;

/// <summary>
/// How a table is cut into strips, and strips into tiles. In a strip, lane l holds <see cref="Rows"/> consecutive rows,
/// and at time τ it computes column τ − l. That skew makes each lane's column independent of the others', whatever the
/// automaton's steps, so there is no lazy loop and no prefix scan (compare Wozniak 1997 and Farrar 2007).
/// </summary>
internal readonly struct StripLayout
{
    /// <summary>The columns and operands of a strip should stay in the first-level cache.</summary>
    private const int CacheBytes = 24 << 10;

    /// <summary>Past this, the traceback gives up some speed for memory.</summary>
    private const int ComfortableBytes = 96 << 20;

    /// <summary>A table of this size is kept whole, so that nothing is computed twice.</summary>
    private const int WholeTableBytes = 512 << 10;

    /// <summary>The mask of a band counts rows in the lanes, which may have 16 bits.</summary>
    public const int MaxBandedHeight = 8192;

    private readonly int _lastColumn;
    private readonly long _lowestDiagonal;
    private readonly long _highestDiagonal;
    private readonly int _history;

    private StripLayout(in ScoredPair pair, int lanes, int vectorBytes, int maxRows, bool isTraced)
    {
        var graph = pair.Model.Graph;
        var height = pair.Query.Length + 1;
        Lanes = lanes;
        Rows = Math.Max(
            Divide(height, (long)lanes * Divide(height, (long)lanes * maxRows)),
            Math.Max(graph.Near.Halo, graph.Far.Halo));
        Strips = Divide(height, Height);
        Padding = (int)(((long)Strips * Height) - height);

        _lastColumn = pair.Target.Length;
        _history = Math.Max(graph.Near.History, graph.Far.History);
        (_lowestDiagonal, _highestDiagonal) = pair.Options.Band is var (radius, diagonal)
            ? ((long)diagonal - radius, (long)diagonal + radius)
            : (-2L * int.MaxValue, 2L * int.MaxValue);
        MaxDuration =
            (int)Math.Min(_lastColumn + 1, Height + _highestDiagonal - _lowestDiagonal + _history) + lanes - 1;

        // Tiles of W columns take W·column, and their checkpoints (strips·duration / W)·checkpoint.
        double column = (long)vectorBytes * (graph.Near.ColumnSize(Rows) + graph.Far.ColumnSize(Rows));
        double checkpoint = (long)vectorBytes
            * (((long)graph.Near.ColumnSize(Rows) * graph.Near.History)
                + ((long)graph.Far.ColumnSize(Rows) * graph.Far.History));
        var leanest = Math.Sqrt((double)Strips * MaxDuration * checkpoint / column);
        var isSmall = Strips == 1 && column * MaxDuration <= Math.Min(WholeTableBytes, pair.Options.MemoryLimit / 4);
        TileWidth = !isTraced ? 0 : isSmall ? MaxDuration : (int)Math.Clamp(leanest, 1, MaxDuration);
        Borders = isTraced ? Strips - 1 : Math.Min(2, Strips - 1);
        Bytes = ((double)Borders * MaxDuration * graph.HaloCount * vectorBytes / lanes)
            + (TileWidth * column) + (checkpoint * (2 + ((double)Strips * CheckpointsPerStrip)));
    }

    public int Lanes { get; }

    /// <summary>The rows in each lane.</summary>
    public int Rows { get; }

    public int Strips { get; }

    /// <summary>
    /// The unused rows at the top of the first strip, which put the table's last row last in a strip.
    /// </summary>
    public int Padding { get; }

    /// <summary>The most time steps in a strip.</summary>
    public int MaxDuration { get; }

    /// <summary>The time steps from one checkpoint to the next; 0 without a traceback.</summary>
    public int TileWidth { get; }

    /// <summary>How many borders between strips are kept at once.</summary>
    public int Borders { get; }

    public int Height => Lanes * Rows;

    /// <summary>The first tile of a strip needs none.</summary>
    public int CheckpointsPerStrip => TileWidth == 0 ? 0 : (MaxDuration - 1) / TileWidth;

    /// <summary>The memory that depends on the choice of strips.</summary>
    private double Bytes { get; }

    /// <summary>The fastest layout that is not wasteful, or else the leanest.</summary>
    public static StripLayout Choose(in ScoredPair pair, int lanes, int vectorBytes, bool isTraced)
    {
        var graph = pair.Model.Graph;
        var perRow = (graph.Near.States * (graph.Near.History + 1)) + (2 * graph.Far.States)
            + 1 + pair.Model.Query.Operands.Length + (2 * graph.PairOperands);
        var rows = Math.Max(16, CacheBytes / (perRow * vectorBytes));
        var maxRows = (pair.Query.Length / lanes) + 1;
        if (pair.Options.Band is { } band)
        {
            // A strip crosses its own height in columns besides the band, so a narrow band wants low strips.
            maxRows = Math.Min(maxRows, MaxBandedHeight / lanes);
            rows = Math.Min(rows, Math.Max(4, band.Radius / lanes));
        }

        var budget = Math.Min(ComfortableBytes, (pair.Options.MemoryLimit - pair.Bytes) * 0.75);
        var best = new StripLayout(pair, lanes, vectorBytes, Math.Min(rows, maxRows), isTraced);
        for (var tried = 2L; best.Bytes > budget && tried < 2L * maxRows; tried *= 2)
        {
            var other = new StripLayout(pair, lanes, vectorBytes, (int)Math.Min(tried, maxRows), isTraced);
            best = other.Bytes < best.Bytes ? other : best;
        }

        return best;
    }

    public int FirstRow(int strip) => (strip * Height) - Padding;

    /// <summary>Early enough that the columns which steps into the band come from are read from the border.</summary>
    public int FirstTime(int strip) =>
        (int)Math.Clamp(FirstRow(strip) + _lowestDiagonal - _history, 0, _lastColumn + 1);

    /// <summary>Less than <see cref="FirstTime"/> if the band misses the strip.</summary>
    public int LastTime(int strip)
    {
        var lastColumn = Math.Min(_lastColumn, FirstRow(strip) + Height - 1 + _highestDiagonal);
        return lastColumn < FirstTime(strip) ? -1 : (int)lastColumn + Lanes - 1;
    }

    private static int Divide(int amount, long size) => (int)((amount + size - 1) / size);
}
