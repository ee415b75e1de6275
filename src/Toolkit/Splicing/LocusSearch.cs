using BioGen.Matrices;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Models;
using BioGen.Toolkit.Search;

namespace BioGen.Toolkit.Splicing;

/// <summary>Finds where in a long genome each query's gene may lie, with BLAST's word search.</summary>
internal sealed class LocusSearch
{
    /// <summary>The genome is searched in pieces, which threads share. It is a whole number of codons.</summary>
    private const int PieceLength = 300_000;

    /// <summary>
    /// An exon that one piece cuts short lies whole in the next, or is long enough to be found anyway.
    /// </summary>
    private const int PieceOverlap = 300;

    private readonly IReadOnlyList<SequenceRecord> _genome;
    private readonly SpliceOptions _options;
    private readonly bool _isOfProteins;
    private readonly List<Piece> _pieces;
    private readonly DatabaseSearch _search;

    public LocusSearch(
        IReadOnlyList<SequenceRecord> genome, SpliceOptions options, bool isOfProteins, IProgress<double> progress)
    {
        (_genome, _options, _isOfProteins) = (genome, options, isOfProteins);
        _pieces = [.. genome.SelectMany((record, index) => Pieces(index, record.Length))];
        var aligner = isOfProteins
            ? Aligners.Create(AlignmentMode.Local, Blosum62.Default, GapModel.Affine(open: 11, extend: 1))
            : Aligners.Create(
                AlignmentMode.Local, new SubstitutionMatrix(Alphabets.Dna, 2, -3), GapModel.Affine(open: 5, extend: 2));
        _search = new DatabaseSearch((ILocalAligner)aligner, _pieces.Select(ToRecord), new SearchOptions
        {
            Method = SearchMethod.Blast,
            EValue = 1,
            WordSize = isOfProteins ? null : 12,
            MaxTargets = 50,
            Threads = options.Threads,
            Progress = progress,
            CancellationToken = options.CancellationToken,
        });
    }

    /// <summary>The loci of each query, best first.</summary>
    public IEnumerable<Locus[]> Run(IEnumerable<SequenceRecord> queries) => _search.Run(queries).Select(result =>
    {
        var hits = result.Hits.SelectMany(hit => hit.Alignments.Select(pair => Place(_pieces[(int)hit.Index], pair)));
        var margin = _isOfProteins ? 0 : 6;
        return HitChains.Loci(
            hits, (margin, result.Length - margin), record => _genome[record].Length, _options.MaxIntron).ToArray();
    });

    private static ExonHit Place(Piece piece, HitAlignment pair)
    {
        var (_, queryStart, queryEnd, start, end) = pair.Summary;
        (start, end) = piece.Frame is { } frame
            ? piece.Locus.ToForward(frame + (3 * start), frame + (3 * end))
            : piece.Locus.ToForward(start, end);
        return new ExonHit(
            piece.Locus.Record,
            piece.Locus.IsReverse || pair.IsReverse,
            queryStart,
            queryEnd,
            start,
            end,
            pair.BitScore);
    }

    private IEnumerable<Piece> Pieces(int record, int length)
    {
        for (var start = 0L; start < length; start += PieceLength)
        {
            var locus = new Locus(
                record, (int)start, (int)Math.Min(length, start + PieceLength + PieceOverlap), IsReverse: false);
            if (!_isOfProteins)
                yield return new Piece(locus, Frame: null);
            for (var frame = 0; _isOfProteins && frame < Math.Min(3, locus.End - locus.Start); frame++)
            {
                yield return new Piece(locus, frame);
                yield return new Piece(locus.OtherStrand, frame);
            }
        }
    }

    private SequenceRecord ToRecord(Piece piece)
    {
        var record = _genome[piece.Locus.Record];
        var letters = piece.Locus.Letters(record.Letters);
        return piece.Frame is { } frame
            ? new SequenceRecord(record.Name, _options.Code.Translate(letters.Span[frame..]))
            : new SequenceRecord(record.Name, letters);
    }

    /// <summary>A stretch of the genome, and the frame in which it is translated, if it is.</summary>
    private sealed record Piece(Locus Locus, int? Frame);
}
