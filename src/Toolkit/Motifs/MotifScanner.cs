using System.Globalization;
using System.Text;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Motifs;

/// <summary>Scans with several matrices, in pieces that stay in the cache and that threads can share.</summary>
internal sealed class MotifScanner(
    IReadOnlyList<(IWeightMatrix Matrix, double MinBits)> motifs, Strands strands, double? prior)
{
    private const int PieceLength = 1 << 16;

    /// <summary>The letters of a hit, as its strand reads them.</summary>
    public static string Word(ReadOnlySpan<byte> letters, MotifHit hit)
    {
        var word = Encoding.ASCII.GetString(letters[hit.Start..hit.End]);
        return hit.IsReverse ? Nucleotides.ReverseComplement(word) : word;
    }

    /// <summary>The stretches in which hits start.</summary>
    public static IEnumerable<(int Start, int Length)> Pieces(int length) =>
        Enumerable.Range(0, (int)((length + PieceLength - 1L) / PieceLength))
            .Select(piece => (piece * PieceLength, Math.Min(PieceLength, length - (piece * PieceLength))));

    /// <summary>BED6 with −10 · log₁₀ p as the score; then bits, p-value, the word and perhaps the posterior.</summary>
    public string Bed(SequenceRecord record, (int Start, int Length) piece)
    {
        var hits = new List<(MotifHit Hit, IWeightMatrix Matrix)>();
        foreach (var (matrix, minBits) in motifs)
        {
            var rest = record.Letters.Span[piece.Start..];
            var letters = Stops.AsUnknown(
                rest[..Math.Min(rest.Length, piece.Length + matrix.Width - 1)], matrix.Alphabet);
            foreach (var hit in matrix.Scan(letters, minBits, strands))
                hits.Add((hit, matrix));
        }

        if (hits.Count == 0)
            return "";

        using var text = new StringWriter(CultureInfo.InvariantCulture);
        var (bed, pValues) = (new BedWriter(text), new Dictionary<(IWeightMatrix, double), double>());
        foreach (var (hit, matrix) in hits.OrderBy(each => each.Hit.Start))
        {
            if (!pValues.TryGetValue((matrix, hit.Bits), out var pValue))
                pValues[(matrix, hit.Bits)] = pValue = matrix.PValue(hit.Bits);
            object[] posterior = prior is { } share ? [Chance(matrix.Posterior(hit.Bits, share))] : [];
            bed.Write(
                record.Name,
                piece.Start + hit.Start,
                piece.Start + hit.End,
                [
                    Fields.Name(matrix.Counts.Name),
                    (int)Math.Min(1000, Math.Round(-10 * Math.Log10(pValue))),
                    hit.IsReverse ? '-' : '+',
                    Fields.Number(hit.Bits, 4),
                    Chance(pValue),
                    Word(record.Letters.Span[piece.Start..], hit),
                    .. posterior,
                ]);
        }

        return text.ToString();
    }

    private static string Chance(double value) => value.ToString("g5", CultureInfo.InvariantCulture);
}
