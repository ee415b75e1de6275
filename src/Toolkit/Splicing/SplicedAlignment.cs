using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Splicing;

/// <summary>An exon, or a coding part of one. Positions are zero-based, half-open and on the forward strands.</summary>
/// <param name="Start">Where it starts in the genome.</param>
/// <param name="End">Where it ends in the genome.</param>
/// <param name="QueryStart">Where it starts in the query.</param>
/// <param name="QueryEnd">Where it ends in the query.</param>
public readonly record struct AlignedExon(int Start, int End, int QueryStart, int QueryEnd);

/// <summary>The gene that a transcript or a protein comes from.</summary>
public sealed class SplicedAlignment
{
    private readonly Locus _locus;
    private readonly OrientedQuery _query;

    internal SplicedAlignment(Reference target, Locus locus, OrientedQuery query, AutomatonAlignment path)
    {
        (Target, _locus, _query, Path) = (target, locus, query, path);
        Exons = Stretches(label => label != "intron");
        CodingParts = query.IsProtein ? Stretches(label => label == "exon") : [];
        Frameshifts = path.Segments.Count(segment => segment.Label == "frameshift");
    }

    /// <summary>The record of the genome that holds the gene.</summary>
    public Reference Target { get; }

    /// <summary>Whether the gene lies on that record's reverse strand.</summary>
    public bool IsReverse => _locus.IsReverse;

    /// <summary>Whether the query is the reverse complement of the transcript, as half of all ESTs are.</summary>
    public bool IsAntisense => _query.IsAntisense;

    /// <summary>In half bits.</summary>
    public double Score => Path.Score;

    /// <summary>From the start of the gene to its end.</summary>
    public IReadOnlyList<AlignedExon> Exons { get; }

    /// <summary>
    /// For a protein, the exons without the bases of frameshifts, so that together they are whole codons. They include
    /// the stop codon if the alignment reaches it. Empty for a transcript.
    /// </summary>
    public IReadOnlyList<AlignedExon> CodingParts { get; }

    /// <summary>The places where a protein's alignment leaves its frame.</summary>
    public int Frameshifts { get; }

    /// <summary>The first position of the gene, on the forward strand.</summary>
    public int Start => Math.Min(Exons[0].Start, Exons[^1].Start);

    /// <summary>The position after its last.</summary>
    public int End => Math.Max(Exons[0].End, Exons[^1].End);

    internal AutomatonAlignment Path { get; }

    internal bool IsProtein => _query.IsProtein;

    internal char Strand => IsReverse ? '-' : '+';

    /// <summary>The aligned part of the query as it was given.</summary>
    internal (int Start, int End) QueryRange => _query.ToForward(Path.QueryStart, Path.QueryEnd);

    /// <summary>The three rows along the gene, with the positions of the query and of the genome.</summary>
    public override string ToString() => Path.ToString(
        width: 60,
        queryOffset: _query.Offset - (IsAntisense ? _query.WholeLength + 1 : 0),
        targetOffset: IsReverse ? -(_locus.End + 1) : _locus.Start);

    private List<AlignedExon> Stretches(Func<string, bool> isInside)
    {
        var joined = new List<PairSegment>();
        foreach (var segment in Path.Segments.Where(segment => isInside(segment.Label)))
        {
            if (joined is [.., var last] && last.TargetEnd == segment.TargetStart)
                joined[^1] = last with { QueryEnd = segment.QueryEnd, TargetEnd = segment.TargetEnd };
            else if (segment.TargetEnd > segment.TargetStart)
                joined.Add(segment);
        }

        return joined.ConvertAll(segment =>
        {
            var (start, end) = _locus.ToForward(segment.TargetStart, segment.TargetEnd);
            var (queryStart, queryEnd) = _query.ToForward(segment.QueryStart, segment.QueryEnd);
            return new AlignedExon(start, end, queryStart, queryEnd);
        });
    }
}
