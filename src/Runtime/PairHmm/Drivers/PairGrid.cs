using System.Runtime.CompilerServices;
using BioGen.Checks;
using BioGen.Kernels;

namespace BioGen.PairHmm;

internal enum PairPass
{
    Forward,

    /// <summary>Over the reversed sequences, so that cell (i, j) stands for their last i and j letters.</summary>
    Backward,

    Viterbi,
}

/// <summary>
/// The last few anti-diagonals of a pair HMM's table. Cell (i, j) has emitted i query and j target letters.
/// </summary>
internal ref struct PairGrid
{
    /// <summary>The most values that any one table may hold: 2 GiB.</summary>
    private const long MostValues = 1 << 28;

    private readonly PairTables _model;
    private readonly PairPass _pass;
    private readonly int _kept;
    private readonly int _pitch;
    private Scratch<byte> _codes;
    private Scratch<double> _cells;

    public PairGrid(PairTables model, Letters query, Letters target, PairPass pass, int kept = 3)
    {
        (_model, _pass, _kept, N, M) = (model, pass, kept, query.Length, target.Length);
        Require((long)kept * DiagonalSize(model, N, M), query, target);
        _pitch = (int)(DiagonalSize(model, N, M) / model.Reads.Length);
        _cells = new Scratch<double>(kept * Size);
        _codes = new Scratch<byte>(checked(N + M + 2));
        try
        {
            Encode(query, _codes.Span[..(N + 1)]);
            Encode(target, _codes.Span[(N + 1)..]);
        }
        catch (InvalidSymbolException)
        {
            Dispose();
            throw;
        }
    }

    public int N { get; }

    public int M { get; }

    public readonly int Size => _pitch * _model.Reads.Length;

    /// <summary>Has room for a cell on either side, and a vector past that.</summary>
    public static long DiagonalSize(PairTables model, int n, int m) => (Math.Min(n, m) + 11L) * model.Reads.Length;

    public static void Require(long values, Letters query, Letters target)
    {
        if (values > MostValues)
        {
            throw new ArgumentException(
                $"Sequences of {query.Length} and {target.Length} letters need a table of {values} values, but the limit is {MostValues}.");
        }
    }

    public readonly int First(int diagonal) => Math.Max(0, diagonal - M);

    public readonly int Last(int diagonal) => Math.Min(N, diagonal);

    public readonly Span<double> Diagonal(int diagonal) => _cells.Span.Slice((diagonal + _kept) % _kept * Size, Size);

    /// <summary>One state's values along an anti-diagonal, from its first cell.</summary>
    public readonly Span<double> Row(int state, int diagonal) =>
        Diagonal(diagonal).Slice((state * _pitch) + 1, Last(diagonal) - First(diagonal) + 1);

    public readonly double Emission(int state, int i, int j) =>
        _model.Emissions[state][LettersAt(i, j)];

    /// <summary>The index of a cell's letters in a table of emissions.</summary>
    public readonly int LettersAt(int i, int j) => (_codes.Span[i] * _model.Background.Length) + _codes.Span[N + 1 + j];

    /// <summary>Copies the states of a cell.</summary>
    public readonly void Read(int i, int j, Span<double> column)
    {
        for (var state = 0; state < _model.Reads.Length; state++)
            column[state] = Row(state, i + j)[i - First(i + j)];
    }

    /// <summary>Fills an anti-diagonal from the two before it, starting with 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Fill(int diagonal)
    {
        if (diagonal == 0)
        {
            Diagonal(-1).Fill(double.NegativeInfinity);
            Diagonal(0).Fill(double.NegativeInfinity);
            return;
        }

        var (first, count) = (First(diagonal), Last(diagonal) - First(diagonal) + 1);
        for (var state = 0; state < _model.Reads.Length; state++)
            FillEmissions(state, diagonal);
        var weights = _pass == PairPass.Viterbi ? _model.Best : _model.Sums;
        var step = new PairStep
        {
            Count = count,
            Pitch = _pitch,
            BeforePair = Diagonal(diagonal - 2)[(first - First(diagonal - 2))..],
            BeforeQuery = Diagonal(diagonal - 1)[(first - First(diagonal - 1))..],
            BeforeTarget = Diagonal(diagonal - 1)[(first - First(diagonal - 1) + 1)..],
            To = Diagonal(diagonal)[1..],
            Weights = weights.Steps,
        };
        if (_pass == PairPass.Forward)
            _model.Kernel.Forward(step);
        else if (_pass == PairPass.Backward)
            _model.Kernel.Backward(step);
        else
            _model.Kernel.Viterbi(step);

        for (var state = 0; state < _model.Reads.Length; state++)
        {
            Diagonal(diagonal)[state * _pitch] =
                Diagonal(diagonal)[(state * _pitch) + count + 1] = double.NegativeInfinity;
            if (StepOf(_model.Reads[state]) is var (i, j) && i + j == diagonal && i <= N && j <= M)
                Row(state, diagonal)[i - first] = (_pass == PairPass.Backward ? weights.Ends : weights.Starts)[state]
                    + Emission(state, i, j);
        }
    }

    private static (int Query, int Target) StepOf(Reads reads) =>
        (reads == Reads.Target ? 0 : 1, reads == Reads.Query ? 0 : 1);

    public void Dispose()
    {
        _codes.Dispose();
        _cells.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void FillEmissions(int state, int diagonal)
    {
        var row = Row(state, diagonal);
        var (table, codes) = (_model.Emissions[state], _model.Background.Length);
        var query = _codes.Span.Slice(First(diagonal), row.Length);
        var target = _codes.Span.Slice(N + 1 + diagonal - Last(diagonal), row.Length);
        for (var k = 0; k < row.Length; k++)
            row[k] = table[(query[k] * codes) + target[^(k + 1)]];
    }

    /// <summary>Letter i is at index i; the one before the first is never used, but must be in the tables.</summary>
    private readonly void Encode(Letters letters, Span<byte> codes)
    {
        codes[0] = 0;
        _model.Kernel.Coder.Encode(letters, 0, codes[1..]);
        if (_pass == PairPass.Backward)
            codes[1..].Reverse();
    }
}
