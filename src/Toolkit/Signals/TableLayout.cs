using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Signals;

/// <summary>Which columns of a table hold what, from its header or else from its first row. -1 is none.</summary>
internal sealed class TableLayout
{
    private static readonly string[] SequenceNames =
        ["chrom", "chr", "chromosome", "seqname", "seqnames", "seqid", "sequence", "contig", "scaffold"];

    private static readonly string[] StartNames = ["start", "chromstart", "begin"];
    private static readonly string[] EndNames = ["end", "chromend", "stop"];
    private static readonly string[] PositionNames = ["pos", "position", "bp", "coordinate"];

    private readonly string[] _header;

    /// <param name="header">The names of the columns; empty if there is no header.</param>
    /// <param name="first">The first row.</param>
    /// <param name="options">The columns that are wanted.</param>
    /// <param name="fail">Makes an error at the head of the table.</param>
    public TableLayout(
        string[] header, CellLine first, SignalOptions options, Func<string, InvalidInputException> fail)
    {
        // R writes no name above its row names.
        _header = header.Length > 0 && header.Length == first.FilledCount - 1 ? ["", .. header] : header;
        Width = Math.Max(_header.Length, first.FilledCount);
        int[] chosen = [.. options.Columns.Select(name => Find(name) ?? throw fail(
            $"there is no column '{name}'; choose from {string.Join(", ", Enumerable.Range(0, Width).Select(Title))}"))];
        if (_header.Length > 0)
            ReadHeader(first, chosen);
        else
            Guess(first, chosen, options.Count);

        // A column without a name numbers the rows. Columns of text are passed over only if there are others enough.
        int[] rest = [.. Enumerable.Range(0, Width).Except([Sequence, Start, End])
            .Where(column => _header.ElementAtOrDefault(column) is not "")];
        Values = chosen.Length > 0 ? chosen
            : rest.Length == options.Count ? rest
            : [.. rest.Where(column => first.Number(column) is not null)];
        if (Values.Length != options.Count)
        {
            throw fail($"the model takes {options.Count} column{(options.Count == 1 ? "" : "s")} of numbers, but "
                + (Values.Length == 0
                    ? "the table has none"
                    : $"these are {Values.Length}: {string.Join(", ", Values.Select(Title))}")
                + (Values.Length > options.Count ? "; choose with --columns" : ""));
        }
    }

    public int Width { get; }

    public int Sequence { get; private set; } = -1;

    /// <summary>Zero-based as in BED, unless <see cref="IsOneBased"/>.</summary>
    public int Start { get; private set; } = -1;

    public int End { get; private set; } = -1;

    public bool IsOneBased { get; private set; }

    public int[] Values { get; }

    /// <summary>What a message calls a column.</summary>
    public string Describe(int column) =>
        $"column {column + 1}{(_header.ElementAtOrDefault(column) is { Length: > 0 } name ? $" ({name})" : "")}";

    private string Title(int column) =>
        _header.ElementAtOrDefault(column) is { Length: > 0 } name ? name : $"{column + 1}";

    private int? Find(string name)
    {
        var column = Array.IndexOf(_header, name) is >= 0 and var exact
            ? exact
            : Array.FindIndex(_header, other => other.Equals(name, StringComparison.OrdinalIgnoreCase));
        return column >= 0 ? column : int.TryParse(name, out var number) && number >= 1 && number <= Width
            ? number - 1
            : null;
    }

    private void ReadHeader(CellLine first, int[] chosen)
    {
        int Named(string[] names) => Enumerable.Range(0, _header.Length).Except(chosen)
            .FirstOrDefault(column => names.Contains(_header[column], StringComparer.OrdinalIgnoreCase), -1);
        (Sequence, Start) = (Named(SequenceNames), Named(StartNames));
        End = Start < 0 ? -1 : Named(EndNames);
        if (Start < 0)
            IsOneBased = (Start = Named(PositionNames)) >= 0;
        if (Sequence < 0 && Start > 0 && first.Number(Start - 1) is null)
            Sequence = Start - 1;
    }

    /// <summary>A name, then a start and an end as in bedGraph or a position as in <c>samtools depth</c>.</summary>
    private void Guess(CellLine first, int[] chosen, int wanted)
    {
        var leading = chosen.Length > 0 ? chosen.Min() : Width - wanted;
        var hasWindow = leading >= 3 && first.Coordinate(1) < first.Coordinate(2);
        var hasPosition = leading == 2 && first.Coordinate(1) > 0;
        if ((leading >= 1 && first.Number(0) is null) || (leading == 3 && hasWindow))
            (Sequence, Start, End) = (0, hasWindow || hasPosition ? 1 : -1, hasWindow ? 2 : -1);
        IsOneBased = Start >= 0 && End < 0;
    }
}
