using System.Numerics;
using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.MultipleAlignment;

/// <summary>
/// The k-dimensional table of a few sequences under a linear gap. A cell holds a position in each, and a move is a
/// column: the bits of the sequences that give it a letter. Scores are gains, so distances are negated.
/// </summary>
internal sealed class Lattice
{
    public const int MaxSequences = 10;

    private readonly long[] _strides;
    private readonly double[,] _gains = new double[128, 128];

    public Lattice(byte[][] sequences, IAligner aligner)
    {
        if (aligner.Gap.Kind != GapKind.Linear)
            throw new ArgumentException("The exact multiple alignment needs a linear gap cost.");
        if (sequences.Length > MaxSequences || SizeOf(sequences) > 1e18)
            throw TooLarge($"{sequences.Length} sequences of this length are too many");

        (Sequences, GapCost, Sign) = (sequences, aligner.Gap.CostOf(1), aligner.Matrix.IsDistance ? -1 : 1);
        _strides = [.. sequences.Select(
            (_, index) => sequences.Take(index).Aggregate(1L, (size, sequence) => size * (sequence.Length + 1)))];
        Last = sequences.Select((sequence, index) => sequence.Length * _strides[index]).Sum();
        Steps = [.. Enumerable.Range(0, 1 << Count).Select(
            move => _strides.Where((_, index) => (move >> index & 1) != 0).Sum())];
        var letters = sequences.SelectMany(sequence => sequence).Distinct().ToArray();
        foreach (var (a, b) in letters.SelectMany(a => letters.Select(b => (a, b))))
            _gains[a, b] = Sign * aligner.Matrix[(char)a, (char)b];
    }

    public byte[][] Sequences { get; }

    public int Count => Sequences.Length;

    public int Sign { get; }

    public double GapCost { get; }

    public long Last { get; }

    /// <summary>How far each move leads.</summary>
    public long[] Steps { get; }

    public static double SizeOf(byte[][] sequences) =>
        sequences.Aggregate(1.0, (size, sequence) => size * (sequence.Length + 1));

    public static TooLargeException TooLarge(string cause) =>
        new($"For an exact alignment, {cause}; align progressively instead.");

    /// <summary>Fills in a cell's positions, and returns the move of all sequences that have a letter left.</summary>
    public int Locate(long cell, Span<int> positions)
    {
        var open = 0;
        for (var index = Count - 1; index >= 0; index--)
        {
            (var position, cell) = Math.DivRem(cell, _strides[index]);
            positions[index] = (int)position;
            open |= position < Sequences[index].Length ? 1 << index : 0;
        }

        return open;
    }

    /// <summary>The sum of pairs of one column.</summary>
    public double Gain(ReadOnlySpan<int> positions, int move)
    {
        var letters = int.PopCount(move);
        var gain = -GapCost * letters * (Count - letters);
        for (; move != 0; move &= move - 1)
        {
            var i = BitOperations.TrailingZeroCount(move);
            for (var rest = move & (move - 1); rest != 0; rest &= rest - 1)
            {
                var j = BitOperations.TrailingZeroCount(rest);
                gain += _gains[Sequences[i][positions[i]], Sequences[j][positions[j]]];
            }
        }

        return gain;
    }

    /// <summary>Walks back from a cell along the moves that led to each, until one is 0.</summary>
    public (string[] Rows, int[] Starts) Trace(long cell, Func<long, int> moveInto)
    {
        var (columns, positions) = (new Stack<char[]>(), new int[Count]);
        for (int move; (move = moveInto(cell)) != 0;)
        {
            Locate(cell -= Steps[move], positions);
            columns.Push([.. positions.Select(
                (position, index) => (move >> index & 1) != 0 ? (char)Sequences[index][position] : Msa.Gap)]);
        }

        return ([.. Sequences.Select((_, index) => string.Concat(columns.Select(column => column[index])))], positions);
    }
}
