using System.Numerics;
using BioGen.Kernels;
using BioGen.Pairwise.Batches;
using BioGen.Pairwise.Columns;

namespace BioGen.Pairwise;

/// <summary>An aligner's calls, written once for chars and for bytes.</summary>
internal static class PairCalls<TChar>
    where TChar : IBinaryInteger<TChar>
{
    public static double Score(
        AlignerModel model, ReadOnlySpan<TChar> query, ReadOnlySpan<TChar> target, in AlignmentOptions options)
    {
        using var codes = RoomForCodes(query, target, options);
        return PairAligner.Score(Encode(model, query, target, codes.Span, options));
    }

    public static Alignment Align(
        AlignerModel model, ReadOnlySpan<TChar> query, ReadOnlySpan<TChar> target, in AlignmentOptions options)
    {
        using var codes = RoomForCodes(query, target, options);
        using var room = new Scratch<CigarElement>(Traceback.RoomFor(query.Length, target.Length));
        return PairAligner.Align(Encode(model, query, target, codes.Span, options), room.Span)
            .ToAlignment(model, query, target);
    }

    /// <summary>Writes as much of the CIGAR as fits, and returns its whole length.</summary>
    public static int Align(
        AlignerModel model,
        ReadOnlySpan<TChar> query,
        ReadOnlySpan<TChar> target,
        Span<CigarElement> cigar,
        out AlignmentSummary summary,
        in AlignmentOptions options)
    {
        using var codes = RoomForCodes(query, target, options);
        using var room = new Scratch<CigarElement>(Traceback.RoomFor(query.Length, target.Length));
        var path = PairAligner.Align(Encode(model, query, target, codes.Span, options), room.Span);
        summary = path.Summary;
        return path.WriteCigar(model.Codes, query, target, cigar);
    }

    public static void Score(
        AlignerModel model,
        ReadOnlySpan<TChar> query,
        TargetSet targets,
        Span<double> scores,
        in AlignmentOptions options,
        double minScore = double.NegativeInfinity)
    {
        ArgumentNullException.ThrowIfNull(targets);
        if (scores.Length < targets.Count)
            throw new ArgumentException(
                $"There are {targets.Count} targets, but room for only {scores.Length} scores.", nameof(scores));
        if (targets.Alphabet != model.Codes.Alphabet)
            throw new ArgumentException(
                $"The targets were prepared for the alphabet {targets.Alphabet}, but this aligner has {model.Codes.Alphabet}.",
                nameof(targets));

        using var codes = RoomForCodes(query, [], options);
        TargetScan.Run(model, Encode(model, query, [], codes.Span, options).Query, targets, scores, options, minScore);
    }

    public static double[,] FillTable(
        AlignerModel model, ReadOnlySpan<TChar> query, ReadOnlySpan<TChar> target, in AlignmentOptions options)
    {
        options.Require(
            (sizeof(double) + KeptColumns.BytesPerCell) * (query.Length + 1.0) * (target.Length + 1.0),
            "use Align, which needs no whole table");
        using var codes = RoomForCodes(query, target, options);
        using var table = ColumnAligner.FillBand(Encode(model, query, target, codes.Span, options), keeps: true, out _);
        var scores = new double[query.Length + 1, target.Length + 1];
        for (var row = 0; row <= query.Length; row++)
        {
            for (var column = 0; column <= target.Length; column++)
                scores[row, column] = model.ToResult(table.Kept.Best(row, column), table.Scale);
        }

        return scores;
    }

    public static OwnedPair Own(
        AlignerModel model, ReadOnlySpan<TChar> query, ReadOnlySpan<TChar> target, in AlignmentOptions options) =>
        new(model, Letters.ToText(query), Letters.ToText(target), options);

    public static Scratch<byte> RoomForCodes(
        ReadOnlySpan<TChar> query, ReadOnlySpan<TChar> target, scoped in AlignmentOptions options)
    {
        const int MaxLetters = 2_000_000_000;
        options.CancellationToken.ThrowIfCancellationRequested();
        return (long)query.Length + target.Length <= MaxLetters
            ? new Scratch<byte>(query.Length + target.Length)
            : throw new ArgumentException($"Query and target may have {MaxLetters} letters between them.");
    }

    private static EncodedPair Encode(
        AlignerModel model,
        ReadOnlySpan<TChar> query,
        ReadOnlySpan<TChar> target,
        Span<byte> codes,
        scoped in AlignmentOptions options)
    {
        model.Codes.Encode(query, codes, "the query");
        model.Codes.Encode(target, codes[query.Length..], "the target");
        return new EncodedPair(model, codes[..query.Length], codes[query.Length..], options);
    }
}
