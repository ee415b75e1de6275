using System.Runtime.CompilerServices;
using System.Text;
using BioGen.Pairwise;

namespace BioGen;

/// <summary>Two aligned sequences. Positions are zero-based and half-open, and free flanks lie outside them.</summary>
public sealed class Alignment
{
    /// <summary>The aligned letters of the query and then of the target, as they were given: chars or bytes.</summary>
    private readonly Array _letters;
    private readonly SubstitutionMatrix? _matrix;

    /// <summary>Describes an alignment of two whole sequences, and keeps a copy of the aligned letters.</summary>
    /// <param name="query">The whole query.</param>
    /// <param name="target">The whole target.</param>
    /// <param name="score">The score.</param>
    /// <param name="queryStart">Where the CIGAR starts in the query.</param>
    /// <param name="targetStart">Where it starts in the target.</param>
    /// <param name="cigar">The columns.</param>
    public Alignment(
        ReadOnlySpan<char> query, ReadOnlySpan<char> target, double score, int queryStart, int targetStart, Cigar cigar)
        : this(
            Join(Part(query, queryStart, cigar.QueryLength), Part(target, targetStart, cigar.TargetLength)),
            Place(score, queryStart, targetStart, cigar),
            cigar,
            null)
    {
    }

    /// <inheritdoc cref="Alignment(ReadOnlySpan{char}, ReadOnlySpan{char}, double, int, int, BioGen.Cigar)"/>
    public Alignment(
        ReadOnlySpan<byte> query, ReadOnlySpan<byte> target, double score, int queryStart, int targetStart, Cigar cigar)
        : this(
            Join(Part(query, queryStart, cigar.QueryLength), Part(target, targetStart, cigar.TargetLength)),
            Place(score, queryStart, targetStart, cigar),
            cigar,
            null)
    {
    }

    internal Alignment(Array letters, AlignmentSummary summary, Cigar cigar, SubstitutionMatrix? matrix)
    {
        (_letters, _matrix) = (letters, matrix);
        (Score, QueryStart, QueryEnd, TargetStart, TargetEnd) = summary;
        Cigar = cigar;
    }

    /// <summary>The score; under a distance model, the distance.</summary>
    public double Score { get; }

    /// <summary>The first aligned position of the query.</summary>
    public int QueryStart { get; }

    /// <summary>The position after the last aligned one of the query.</summary>
    public int QueryEnd { get; }

    /// <summary>The first aligned position of the target.</summary>
    public int TargetStart { get; }

    /// <summary>The position after the last aligned one of the target.</summary>
    public int TargetEnd { get; }

    /// <summary>The columns.</summary>
    public Cigar Cigar { get; }

    /// <summary>The number of columns.</summary>
    public int Length => Cigar.QueryLength + Cigar.ColumnsOf(CigarOperation.Deletion);

    /// <summary>
    /// The share of all columns, gaps included, that hold the same letter twice; 0 if there are none.
    /// </summary>
    public double Identity => Cigar.Count == 0 ? 0 : (double)Cigar.ColumnsOf(CigarOperation.Match) / Length;

    /// <summary>The aligned part of the query, with <c>-</c> for gaps.</summary>
    public string AlignedQuery => field ??= Row(0, CigarOperation.Deletion);

    /// <summary>The aligned part of the target, with <c>-</c> for gaps.</summary>
    public string AlignedTarget => field ??= Row(Cigar.QueryLength, CigarOperation.Insertion);

    /// <summary>The three rows in blocks of 60 columns; see <see cref="ToString(int)"/>.</summary>
    public override string ToString() => ToString(60);

    /// <summary>
    /// The three rows, wrapped, with one-based positions. Between the sequences, <c>|</c> marks the same letter,
    /// <c>:</c> different letters with a positive score, and <c>.</c> other pairs.
    /// </summary>
    /// <param name="width">The columns in each block.</param>
    public string ToString(int width)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        return ThreeRowView.Draw(this, _matrix, width);
    }

    internal static TChar[] Join<TChar>(ReadOnlySpan<TChar> query, ReadOnlySpan<TChar> target) => [.. query, .. target];

    private static AlignmentSummary Place(double score, int queryStart, int targetStart, Cigar cigar) =>
        new(score, queryStart, queryStart + cigar.QueryLength, targetStart, targetStart + cigar.TargetLength);

    private static ReadOnlySpan<TChar> Part<TChar>(
        ReadOnlySpan<TChar> sequence,
        int start,
        int length,
        [CallerArgumentExpression(nameof(sequence))] string name = "") =>
        start >= 0 && length <= sequence.Length - start
            ? sequence.Slice(start, length)
            : throw new ArgumentException(
                $"The CIGAR takes {length} letters from {start} on, but the {name} has {sequence.Length}.", name);

    private string Row(int position, CigarOperation gap)
    {
        var row = new StringBuilder(Length);
        foreach (var run in Cigar)
        {
            if (run.Operation == gap)
            {
                row.Append('-', run.Length);
                continue;
            }

            row.Append(_letters is byte[] bytes
                ? Letters.ToText<byte>(bytes.AsSpan(position, run.Length))
                : ((char[])_letters).AsSpan(position, run.Length));
            position += run.Length;
        }

        return row.ToString();
    }
}
