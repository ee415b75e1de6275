using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>The memory for going through one sequence block by block. Between blocks, columns are logarithms.</summary>
internal ref struct SequenceBlock
{
    private const int ScratchColumns = 4;

    private readonly int _margin;
    private readonly int _columnsLength;
    private readonly bool _hasRowForEachPosition;
    private Scratch<byte> _codes;
    private Scratch<double> _columns;
    private Scratch<double> _rows;
    private Scratch<double> _losses;

    /// <param name="model">The numbers.</param>
    /// <param name="sequence">The letters or values.</param>
    /// <param name="keptPasses">How many passes keep all of a block's columns: 0, 1 or 2.</param>
    /// <param name="known">The labels that stretches must have, in order.</param>
    /// <param name="minCapacity">For a driver that keeps columns and checkpoints of its own.</param>
    public SequenceBlock(
        HmmTables model,
        Observations sequence,
        int keptPasses,
        ReadOnlySpan<KnownStretch> known = default,
        int minCapacity = 0)
    {
        Model = model;
        Sequence = sequence;
        Known = known;
        var graph = model.Graph;
        _hasRowForEachPosition = model.IsNumeric || model.Emissions.Chains.Length > 0 || !known.IsEmpty;

        // A block fits the second-level cache, unless that would leave more checkpoints than positions in a block.
        var cached = model.Kernel.Words is not null ? 8192
            : keptPasses + minCapacity == 0 && !_hasRowForEachPosition ? 32_768
            : model.IsNumeric ? Math.Clamp(16_384 / graph.Stride, 256, 2048)
            : Math.Clamp(65_536 / graph.Stride, 512, 4096);
        var balanced = keptPasses == 0 ? 0 : (int)Math.Sqrt(sequence.Length);
        Capacity = Math.Clamp(sequence.Length, 1, Math.Max(cached, Math.Max(minCapacity, balanced)));
        _margin = model.Kernel.Diagonals.IsEmpty ? 0 : graph.Stride;
        _columnsLength = (keptPasses == 0 ? 2 : Capacity + 1) * graph.Stride;
        _codes = new Scratch<byte>(Capacity + Lead + model.Kernel.Shape.LongestWord - 1);
        _columns = new Scratch<double>(checked((Math.Max(1, keptPasses) * _columnsLength) + (2 * _margin)));
        _rows = new Scratch<double>(
            checked((ScratchColumns * graph.Stride) + (_hasRowForEachPosition ? Capacity * graph.Width : 0)));
        _losses = model.IsNumeric ? new Scratch<double>(1 + Capacity + Vector<double>.Count) : default;
        Wipe();

        // Posteriors take whole vectors, and what pooled memory leaves in the spare lanes may be subnormal and slow.
        if (keptPasses == 2 && graph.Width % Vector<double>.Count != 0 && model.Kernel.Words is null)
            _columns.Span.Clear();
    }

    public HmmTables Model { get; }

    public Observations Sequence { get; }

    public ReadOnlySpan<KnownStretch> Known { get; }

    /// <summary>The length of every block but the last.</summary>
    public int Capacity { get; }

    public readonly int BlockCount => (int)(((long)Sequence.Length + Capacity - 1) / Capacity);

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

    /// <summary>
    /// The logarithm of what the block's emissions have been divided by, once they are prepared. A driver adds it to
    /// its total. It is 0 for letters.
    /// </summary>
    public readonly double LogDivisor => Model.IsNumeric ? _losses.Span[0] : 0;

    /// <summary>The prepared emissions of all positions; empty where they go by letter.</summary>
    public readonly ReadOnlySpan<double> EmissionRows
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Rows[..(_hasRowForEachPosition ? Length * Model.Graph.Width : 0)];
    }

    private readonly int Lead => Math.Max(1, Model.Kernel.Shape.Order);

    private readonly Span<double> Rows => _rows.Span[(ScratchColumns * Model.Graph.Stride)..];

    public void LoadBlock(int index) =>
        Load(index * Capacity, Math.Min(Capacity, Sequence.Length - (index * Capacity)));

    public void Load(int start, int length)
    {
        Debug.Assert(length <= Capacity && start + length <= Sequence.Length);
        (Start, Length) = (start, length);
        var kernel = Model.Kernel;
        if (Model.IsNumeric)
            return;

        kernel.Coder.Encode(Sequence.Letters, start - Lead, CodesAround(0, length));
        IsPlain = kernel.Words is not null && kernel.Coder.IsPlain(_codes.Span.Slice(1, Lead + length - 1))
            && KnownStretch.Within(Known, start, start + length).IsEmpty;
    }

    /// <summary>The codes up to and including a position of the block, with the context before it.</summary>
    public readonly ReadOnlySpan<byte> History(int position) => _codes.Span.Slice(position, Lead + 1);

    /// <summary>Numbers each letter together with its context at the model's order; -1 unless all are plain.</summary>
    public readonly void NumberWords(Span<int> words)
    {
        var order = Model.Kernel.Shape.Order;
        Model.Emissions.NumberWords(_codes.Span.Slice(Lead - order, order + Length), order, words);
    }

    /// <summary>What the word kernel needs to step from a position of the block over that many letters.</summary>
    public readonly ReadOnlySpan<byte> StepCodes(int position, int letters) =>
        _codes.Span.Slice(Lead + position + 1 - Model.Kernel.Words!.Context, Model.Kernel.Words.Context + letters);

    /// <summary>Adds a position's emissions to a column of logarithms.</summary>
    public readonly void Emit(int position, Span<double> column)
    {
        var row = EmissionRow;
        FillRows(position, inLogs: true, row[..Model.Graph.Width]);
        for (var node = 0; node < Model.Graph.Emitting; node++)
            column[node] += row[node];
    }

    /// <summary>Makes <see cref="Emission"/> and <see cref="Walk"/> give the block's emissions in that form.</summary>
    public readonly void PrepareEmissions(bool inLogs)
    {
        var divisor = _hasRowForEachPosition ? FillRows(0, inLogs, Rows[..(Length * Model.Graph.Width)]) : 0;
        if (Model.IsNumeric)
            _losses.Span[0] = divisor;
    }

    /// <summary>
    /// How many steps from a position cannot underflow, if the column's highest value is 2^<paramref name="top"/> and
    /// its lowest may lose <paramref name="headroom"/> bits. The emissions are prepared as probabilities.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly int SafeSteps(int position, int direction, int top, double headroom)
    {
        var left = direction > 0 ? Length - 1 - position : position;
        if (!Model.IsNumeric)
            return (int)Math.Min(left, headroom / Model.BitsPerStep);
        if (double.IsFinite(Model.MixingBits))
        {
            // No state falls further behind the best than one transition and the lowest emission.
            var bits = top + Scale.Range + (NumericEmissions.MixingFloor / Math.Log(2));
            return Math.Min(left, (int)(bits / Model.MixingBits) - 1);
        }

        var (steps, transition) = (0, Model.BitsPerStep);
        while (steps < left && (headroom -= transition + _losses.Span[1 + (position += direction)]) >= 0)
            steps++;
        return steps;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ReadOnlySpan<double> Emission(int position, bool inLogs) => _hasRowForEachPosition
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
            Emissions = _hasRowForEachPosition ? Rows : Model.Emissions.ByCode(inLogs),
            EmitsByLetter = !_hasRowForEachPosition,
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
        _losses.Dispose();
    }

    private readonly Span<double> ScratchColumn(int index) =>
        _rows.Span.Slice(index * Model.Graph.Stride, Model.Graph.Stride);

    /// <summary>Some positions with their context, and as much as the words that start there can reach.</summary>
    private readonly Span<byte> CodesAround(int first, int count) => _codes.Span.Slice(
        first, Lead + Math.Min(count + Model.Kernel.Shape.LongestWord - 1, Sequence.Length - Start - first));

    /// <summary>Returns the logarithm of what the rows were divided by.</summary>
    private readonly double FillRows(int first, bool inLogs, Span<double> rows)
    {
        if (Model.IsNumeric)
        {
            var losses = inLogs || double.IsFinite(Model.MixingBits) ? [] : _losses.Span[1..];
            return Model.NumericEmissions.Fill(this, Start + first, inLogs, rows, losses);
        }

        var (width, count) = (Model.Graph.Width, rows.Length / Model.Graph.Width);
        Model.Emissions.Fill(CodesAround(first, count), inLogs, rows);

        // A word is ruled out where any of its letters is.
        var (start, shape) = (Start + first, Model.Kernel.Shape);
        foreach (var stretch in KnownStretch.Within(Known, start, start + count + shape.LongestWord - 1))
        {
            foreach (var node in stretch.RuledOut)
            {
                var from = Math.Max(start, stretch.Start + 1 - shape.States[shape.Emitting[node]].Period);
                for (var position = from; position < Math.Min(start + count, stretch.End); position++)
                    rows[((position - start) * width) + node] = inLogs ? double.NegativeInfinity : 0;
            }
        }

        return 0;
    }
}
