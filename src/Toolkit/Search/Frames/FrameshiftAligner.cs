using System.Text;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Search.Composition;
using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Search.Frames;

/// <summary>
/// Aligns a protein again with the DNA around its hits in single frames, this time through frameshifts. Each result
/// has a translation of its own that follows the shifts, so later stages treat it as any other alignment of proteins.
/// </summary>
internal sealed class FrameshiftAligner
{
    /// <summary>The bases by which gaps may lead away from a hit's diagonal.</summary>
    private const int Drift = 300;

    private readonly SubstitutionMatrix _matrix;
    private readonly GeneticCode _code;
    private readonly double _cost;
    private readonly bool _isQueryDna;
    private readonly ProteinToCodons _automaton;
    private readonly AlignmentOptions _options;

    public FrameshiftAligner(ILocalAligner aligner, SearchOptions options, GeneticCode code, double cost)
    {
        (_matrix, _code, _cost, _isQueryDna) = (aligner.Matrix, code, cost, options.Translation == Translation.Query);
        _options = new AlignmentOptions { CancellationToken = options.CancellationToken };
        if (aligner.Gap.Pieces is not [var gap])
            throw new ArgumentException("Frameshifts need a linear or one affine gap cost.");
        var pairs = _matrix.Alphabet.SelectMany(_ => _matrix.Alphabet, (a, b) => _matrix[a, b]);
        if (!pairs.Concat([gap.Open, gap.Extend, cost]).All(double.IsInteger))
            throw new ArgumentException("Frameshifts need scores and costs that are whole numbers.");
        if (cost < aligner.Gap.CostOf(1))
        {
            throw new ArgumentException(
                $"A frameshift must cost at least as much as a gap, {aligner.Gap.CostOf(1)}, or E-values do not hold.");
        }

        _automaton = ProteinToCodons.Default.With(
            _matrix, gap, cost,
            codon => (char)ReadingFrame.Translate(Encoding.ASCII.GetBytes(codon), code, _matrix)[0]);
    }

    /// <summary>Takes the hits of one query with one target, and gives each alignment as a candidate.</summary>
    /// <param name="hits">Those of all frames.</param>
    /// <param name="query">The query as it was given.</param>
    /// <param name="leastScore">No lower score is reported.</param>
    public IEnumerable<Candidate> Join(IEnumerable<Candidate> hits, SequenceRecord query, double leastScore) => hits
        .GroupBy(hit => FrameOf(hit).IsReverse)
        .SelectMany(strand => JoinOnStrand([.. strand], query, leastScore));

    private ReadingFrame FrameOf(Candidate hit) => (_isQueryDna ? hit.Strand.Frame : hit.Target.Frame)!;

    private IEnumerable<Candidate> JoinOnStrand(Candidate[] hits, SequenceRecord query, double leastScore)
    {
        var (dna, protein) =
            _isQueryDna ? (query.Letters, hits[0].Target.Memory) : (hits[0].Target.Record.Letters, query.Letters);
        var (isReverse, taken) = (FrameOf(hits[0]).IsReverse, new List<(int Start, int End)>());
        foreach (var (_, middle, residue) in hits.SelectMany(Anchors).OrderDescending())
        {
            if (taken.Exists(range => range.Start <= middle && middle < range.End))
                continue;

            // As far as the whole protein could reach, but not into the DNA of a better alignment.
            var start = taken.Select(range => range.End).Where(end => end <= middle)
                .Append((int)Math.Max(0, middle - (3L * residue) - Drift)).Max();
            var end = taken.Select(range => range.Start).Where(next => next > middle)
                .Append((int)Math.Min(dna.Length, middle + (3L * (protein.Length - residue)) + Drift)).Min();
            var window = isReverse ? Nucleotides.OtherStrand(dna.Span[^end..^start]) : dna[start..end].ToArray();
            var path = _automaton.Align(protein.Span, window, _options);
            if (path.Score < leastScore)
            {
                taken.Add((start, end));
                continue;
            }

            taken.Add((start + path.TargetStart, start + path.TargetEnd));
            var (frame, translation, alignment) = Follow(path, window, protein.Span);
            frame = frame with { IsReverse = isReverse, Offset = start + frame.Offset, Length = dna.Length };
            var (strand, target) = (hits[0].Strand with { LeastScore = leastScore }, hits[0].Target);
            yield return new Candidate(
                _isQueryDna ? strand with { Letters = translation, Frame = frame } : strand,
                _isQueryDna ? target : target with { Memory = translation, Frame = frame },
                path.Score,
                () => [alignment]);
        }
    }

    /// <summary>The middle of each alignment, on its strand of the DNA and in the protein.</summary>
    private IEnumerable<(double Score, int Base, int Residue)> Anchors(Candidate hit) => hit.Align().Select(alignment =>
    {
        var inQuery = (alignment.QueryStart + alignment.QueryEnd) / 2;
        var inTarget = (alignment.TargetStart + alignment.TargetEnd) / 2;
        return (alignment.Score, FrameOf(hit)
            .CodonOf(_isQueryDna ? inQuery : inTarget), _isQueryDna ? inTarget : inQuery);
    });

    /// <summary>Translates the window along a path, with flanks for the composition, and aligns that.</summary>
    private (ReadingFrame Frame, byte[] Translation, Alignment Alignment) Follow(
        AutomatonAlignment path, ReadOnlySpan<byte> window, ReadOnlySpan<byte> protein)
    {
        var flank = Math.Min(CompositionRescorer.Margin, path.TargetStart / 3);
        var (position, offset) = (path.TargetStart, path.TargetStart - (3 * flank));
        var (codons, shifts) = (new List<byte>([.. window[offset..position]]), new List<Frameshift>());
        var columns = new List<(bool HasResidue, bool HasCodon)>();
        foreach (var step in path.Runs.SelectMany(run => Enumerable.Repeat(_automaton.Steps[run.Step], run.Count)))
        {
            var (hasResidue, bases) = (step.QueryLetters > 0, step.TargetLetters);
            var hasCodon = bases == 3 || (hasResidue && bases > 0);
            position += bases;
            if (bases % 3 != 0)
                shifts.Add(new Frameshift(codons.Count / 3, hasCodon ? bases - 3 : bases, _cost));
            if (hasCodon)
                codons.AddRange(window[(position - 3)..position]);
            if (hasResidue || hasCodon)
                columns.Add((hasResidue, hasCodon));
        }

        codons.AddRange(window.Slice(position, Math.Min(window.Length - position, 3 * CompositionRescorer.Margin)));
        var translation = ReadingFrame.Translate([.. codons], _code, _matrix);
        var alignment = _isQueryDna
            ? ToAlignment(translation, protein, path.Score, (flank, path.QueryStart),
                columns.Select(column => (column.HasCodon, column.HasResidue)))
            : ToAlignment(protein, translation, path.Score, (path.QueryStart, flank), columns);
        return (new ReadingFrame(false, offset, window.Length) { Shifts = [.. shifts] }, translation, alignment);
    }

    private static Alignment ToAlignment(
        ReadOnlySpan<byte> query,
        ReadOnlySpan<byte> target,
        double score,
        (int Query, int Target) start,
        IEnumerable<(bool HasQuery, bool HasTarget)> columns)
    {
        var (elements, (row, column)) = (new List<CigarElement>(), start);
        foreach (var (hasQuery, hasTarget) in columns)
        {
            var operation = !hasTarget ? CigarOperation.Insertion
                : !hasQuery ? CigarOperation.Deletion
                : Ascii.EqualsIgnoreCase(query.Slice(row, 1), target.Slice(column, 1)) ? CigarOperation.Match
                : CigarOperation.Mismatch;
            elements.Add(new CigarElement(operation, 1));
            (row, column) = (row + elements[^1].QueryLength, column + elements[^1].TargetLength);
        }

        return new Alignment(query, target, score, start.Query, start.Target, new Cigar([.. elements]));
    }
}
