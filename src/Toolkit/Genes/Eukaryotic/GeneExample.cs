using System.Text;
using BioGen.Toolkit.Sequences;
using State = BioGen.Toolkit.Genes.Eukaryotic.GeneHmm.State;

namespace BioGen.Toolkit.Genes.Eukaryotic;

/// <summary>An annotated gene with its flanks, turned to the forward strand, as a path through the model.</summary>
internal sealed class GeneExample
{
    /// <summary>A flank is filled up with N to this length, so that the path begins and ends between genes.</summary>
    private const int MinFlank = GeneHmm.Upstream + 1;

    private const int SitesLength = GeneHmm.DonorLength + GeneHmm.AcceptorLength;

    private readonly string _letters;
    private readonly List<(State State, int Length)> _runs = [];

    /// <param name="contig">The record.</param>
    /// <param name="gene">One of its genes.</param>
    /// <param name="start">Where the left flank starts.</param>
    /// <param name="end">Where the right one ends.</param>
    public GeneExample(ReadOnlySpan<byte> contig, SplicedGene gene, int start, int end)
    {
        var padding = new string('N', MinFlank);
        var letters = $"{padding}{Encoding.ASCII.GetString(contig[start..end])}{padding}"
            .ToUpperInvariant().Replace('U', 'T').Replace('X', 'N').Replace('-', 'N').Replace('.', 'N');
        CodingExon[] exons = gene.IsReverse
            ? [.. gene.Exons.Reverse().Select(exon => new CodingExon(end - exon.End, end - exon.Start))]
            : [.. gene.Exons.Select(exon => new CodingExon(exon.Start - start, exon.End - start))];
        exons = Array.ConvertAll(exons, exon => new CodingExon(exon.Start + MinFlank, exon.End + MinFlank));
        _letters = gene.IsReverse ? Nucleotides.ReverseComplement(letters) : letters;
        var codons = string.Concat(exons.Select(exon => _letters[exon.Start..exon.End]));
        Misfit = (gene is { HasStartCodon: true, HasStopCodon: true, Phase: 0 } ? CheckCodons(codons) : "partial")
            ?? Trace(exons, codons);
    }

    /// <summary>Why the model cannot produce the gene, in words that follow a count; null if it can.</summary>
    public string? Misfit { get; }

    public IReadOnlyList<(State State, int Length)> Runs => _runs;

    /// <summary>The example on both strands, so that each strand's states learn from every gene.</summary>
    public (string Sequence, State[] Path)[] BothStrands()
    {
        var (path, mirrored, done) = (new State[_letters.Length], new State[_letters.Length], 0);
        foreach (var (state, length) in _runs)
        {
            path.AsSpan(done, length).Fill(state);
            mirrored.AsSpan(path.Length - (done += length), length).Fill(state.Mirrored());
        }

        return [(_letters, path), (Nucleotides.ReverseComplement(_letters), mirrored)];
    }

    private static string? CheckCodons(string codons)
    {
        var protein = GeneticCode.Standard.Translate(codons);
        return codons.AsSpan().ContainsAnyExcept("ACGT") ? "with an ambiguous base"
            : !codons.StartsWith("ATG", StringComparison.Ordinal) ? "without ATG at the start"
            : protein.AsSpan(..^1).Contains('*') ? "with a stop codon in frame"
            : codons.Length % 3 != 0 || protein[^1] != '*' ? "without a stop codon at the end"
            : null;
    }

    private string? Trace(CodingExon[] exons, string codons)
    {
        _runs.Add((State.Intergenic, exons[0].Start - GeneHmm.Upstream));
        _runs.Add((State.StartCodon, GeneHmm.Upstream + 3));
        var (taken, coding) = (3, 0);
        foreach (var (index, exon) in exons.Index())
        {
            var (isFirst, isLast) = (index == 0, index == exons.Length - 1);
            coding += exon.Length;
            var intron = GeneStates.IntronAfter(codons.AsSpan((coding - (coding % 3))..coding));
            var body = exon.Length - taken - (isLast ? 3 : intron.BeforeLength);
            if (body is < 3 or > 3 * GeneHmm.MaxCodons)
                return $"with an exon that is too {(body < 3 ? "short" : "long")}";

            _runs.Add((
                isFirst ? isLast ? State.SingleExon : State.InitialExon
                : isLast ? State.TerminalExon : State.InternalExon,
                body));
            if (!isLast && AddIntron(intron, exon.End, exons[index + 1].Start) is { } misfit)
                return misfit;
            taken = intron.AfterLength;
        }

        _runs.Add((State.StopCodon, 3));
        _runs.Add((State.Intergenic, _letters.Length - exons[^1].End));
        return null;
    }

    private string? AddIntron(IntronStates intron, int start, int end)
    {
        var inner = end - start - SitesLength;
        if (inner < 1)
            return "with an intron that is too short";
        if (_letters.AsSpan(start..end) is not ['G', 'T', .., 'A', 'G'])
            return "with a rare splice site";

        _runs.AddRange(
            (intron.Before, intron.BeforeLength),
            (intron.Donor, GeneHmm.DonorLength),
            (inner > GeneHmm.MaxShortIntron ? intron.Long : intron.Short, inner),
            (intron.Acceptor, GeneHmm.AcceptorLength),
            (intron.After, intron.AfterLength));
        return null;
    }
}
