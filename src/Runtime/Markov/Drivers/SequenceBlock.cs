using System.Diagnostics;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>The memory for going through one sequence block by block. Between blocks, columns are logarithms.</summary>
internal ref struct SequenceBlock
{
    private const int ScratchColumns = 4;

    private readonly int _margin;
    private readonly int _columnsLength;
    private Scratch<byte> _codes;
    private Scratch<double> _columns;
    private Scratch<double> _rows;

    /// <param name="model">The numbers.</param>
    /// <param name="letters">The sequence.</param>
    /// <param name="keptPasses">How many passes keep all of a block's columns: 0, 1 or 2.</param>
    /// <param name="known">The labels that stretches must have, in order.</param>
    public SequenceBlock(HmmTables model, Letters letters, int keptPasses, ReadOnlySpan<KnownStretch> known = default)
    {
        Model = model;
        Letters = letters;
        Known = known;
        var graph = model.Graph;

        // A block fits the second-level cache, unless that would leave more checkpoints than positions in a block.
        var cached = model.Kernel.Words is not null ? 8192
            : keptPasses == 0 && !HasRowForEachPosition ? 32_768
            : Math.Clamp(65_536 / graph.Stride, 512, 4096);
        Capacity = Math.Clamp(
            letters.Length, 1, keptPasses == 0 ? cached : Math.Max(cached, (int)Math.Sqrt(letters.Length)));
        _margin = model.Kernel.Diagonals.IsEmpty ? 0 : graph.Stride;
        _columnsLength = (keptPasses == 0 ? 2 : Capacity + 1) * graph.Stride;
        _codes = new Scratch<byte>(Capacity + Lead);
        _columns = new Scratch<double>(checked((Math.Max(1, keptPasses) * _columnsLength) + (2 * _margin)));
        _rows = new Scratch<double>(
            checked((ScratchColumns * graph.Stride) + (HasRowForEachPosition ? Capacity * graph.Width : 0)));
        Wipe();
    }

    public HmmTables Model { get; }

    public Letters Letters { get; }

    public ReadOnlySpan<KnownStretch> Known { get; }

    /// <summary>The length of every block but the last.</summary>
    public int Capacity { get; }

    public readonly int BlockCount => (int)(((long)Letters.Length + Capacity - 1) / Capacity);

    /// <summary>Where the block at hand starts in the sequence.</summary>
    public int Start { get; private set; }

    public int Length { get; private set; }

    /// <summary>Whether the word kernel can take the block.</summary>
    public bool IsPlain { get; private set; }

    public readonly ReadOnlySpan<byte> Codes => _codes.Span.Slice(Lead, Length);

    public readonly Span<double> Columns => _columns.Span.Slice(_margin, _columnsLength);

    public readonly Span<double> SecondColumns => _columns.Span.Slice(_margin + _columnsLength, _columnsLength);

    /// <summary>The column that a driver carries from block to block. No pass touches it unasked.</summary>
    public readonly Span<double> Running => ScratchColumn(0);

    /// <summary>A second column that belongs to the driver.</summary>
    public readonly Span<double> Saved => ScratchColumn(1);

    /// <summary>Scratch that any pass or <see cref="Likelihood.Bridge"/> may overwrite.</summary>
    public readonly Span<double> PassColumn => ScratchColumn(2);

    /// <summary>Scratch that <see cref="Emit"/> overwrites.</summary>
    public readonly Span<double> EmissionRow => ScratchColumn(3);

    private readonly int Lead => Math.Max(1, Model.Kernel.Shape.Order);

    private readonly bool HasRowForEachPosition => Model.Emissions.Chains.Length > 0 || !Known.IsEmpty;

    private readonly Span<double> Rows => _rows.Span[(ScratchColumns * Model.Graph.Stride)..];

    public void LoadBlock(int index) => Load(index * Capacity, Math.Min(Capacity, Letters.Length - (index * Capacity)));

    public void Load(int start, int length)
    {
        Debug.Assert(length <= Capacity && start + length <= Letters.Length);
        (Start, Length) = (start, length);
        var kernel = Model.Kernel;
        kernel.Coder.Encode(Letters, start - Lead, _codes.Span[..(Lead + length)]);
        IsPlain = kernel.Words is not null && kernel.Coder.IsPlain(_codes.Span.Slice(1, Lead + length - 1))
            && KnownStretch.Within(Known, start, start + length).IsEmpty;
    }

    /// <summary>The codes up to and including a position of the block, with the context before it.</summary>
    public readonly ReadOnlySpan<byte> History(int position) => _codes.Span.Slice(position, Lead + 1);

    /// <summary>What the word kernel needs to step from a position of the block over that many letters.</summary>
    public readonly ReadOnlySpan<byte> StepCodes(int position, int letters) =>
        _codes.Span.Slice(Lead + position + 1 - Model.Kernel.Words!.Context, Model.Kernel.Words.Context + letters);

    /// <summary>Adds a position's emissions to a column of logarithms.</summary>
    public readonly void Emit(int position, Span<double> column)
    {
        var row = EmissionRow;
        FillRows(position, 1, inLogs: true, row);
        for (var node = 0; node < Model.Graph.Emitting; node++)
            column[node] += row[node];
    }

    /// <summary>Makes <see cref="Emission"/> and <see cref="Walk"/> give the block's emissions in that form.</summary>
    public readonly void PrepareEmissions(bool inLogs)
    {
        if (HasRowForEachPosition)
            FillRows(0, Length, inLogs, Rows);
    }

    public readonly ReadOnlySpan<double> Emission(int position, bool inLogs) => HasRowForEachPosition
        ? Rows.Slice(position * Model.Graph.Width, Model.Graph.Width)
        : Model.Emissions.ByCode(inLogs).Slice(Codes[position] * Model.Graph.Width, Model.Graph.Width);

    public readonly Walk Walk(
        PassTables pass, Span<double> columns, int mask, int position, int steps, bool inLogs) => new(position, steps)
        {
            Weights = pass.Weights.Span,
            Direction = pass.Direction,
            Columns = columns,
            ColumnMask = mask,
            Stride = Model.Graph.Stride,
            Width = Model.Graph.Width,
            Codes = Codes,
            Emissions = HasRowForEachPosition ? Rows : Model.Emissions.ByCode(inLogs),
            EmitsByLetter = !HasRowForEachPosition,
        };

    /// <summary>A banded kernel reads past its column and weighs that by zero, which needs it to be a number.</summary>
    public readonly void Wipe()
    {
        if (_margin > 0)
            _columns.Span.Clear();
    }

    public void Dispose()
    {
        _codes.Dispose();
        _columns.Dispose();
        _rows.Dispose();
    }

    private readonly Span<double> ScratchColumn(int index) =>
        _rows.Span.Slice(index * Model.Graph.Stride, Model.Graph.Stride);

    private readonly void FillRows(int first, int count, bool inLogs, Span<double> rows)
    {
        var width = Model.Graph.Width;
        for (var i = 0; i < count; i++)
            Model.Emissions.Fill(History(first + i), inLogs, rows.Slice(i * width, width));

        var start = Start + first;
        foreach (var stretch in KnownStretch.Within(Known, start, start + count))
        {
            for (var position = Math.Max(start, stretch.Start);
                position < Math.Min(start + count, stretch.End);
                position++)
            {
                foreach (var node in stretch.RuledOut)
                    rows[((position - start) * width) + node] = inLogs ? double.NegativeInfinity : 0;
            }
        }
    }
}
