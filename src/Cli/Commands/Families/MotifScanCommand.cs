using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Motifs;
using BioGen.Toolkit.Sequences;

namespace BioGen.Cli.Commands.Families;

internal sealed class MotifScanCommand : JobCommand
{
    private const double UsualPValue = 1e-4;

    private readonly Argument<string[]> _files = Parameters.Inputs(
        "FILE", "The motifs (in any format, or sites) unless an option gives them; then the sequences.");
    private readonly Option<double?> _pValue = Parameters.Number(
        "--pvalue", "The highest chance of one window's score. [default: 1e-4, or else the best word's]", 0, 1);
    private readonly Option<double?> _minBits = Parameters.Number(
        "--min-bits", "The least score, in place of --pvalue.");
    private readonly Option<Strands?> _strand = Parameters.Choice<Strands>(
        "--strand", "Of DNA. [default: both, or as a MEME file says]");
    private readonly Option<double?> _prior = Parameters.Number(
        "--prior", "The share of windows that are sites; adds each hit's posterior probability.", 1e-300, 0.999999);
    private readonly Option<string?> _prosite = Parameters.Text(
        "--prosite", "PATTERN", "Find this, such as C-x(2,4)-[DE].");
    private readonly Option<string?> _iupac = Parameters.Text("--iupac", "PATTERN", "Find this, such as TATAWAW.");
    private readonly MotifOptions _motifs = new();

    public MotifScanCommand()
        : base(
            "scan",
            "Find motifs or a pattern in sequences, as BED.",
            "biogen motif scan box.jaspar genome.fasta --pvalue 1e-5",
            "biogen motif scan --iupac GAATTC genome.fasta") =>
        AddAll([_files, _pValue, _minBits, _strand, _prior, _prosite, _iupac, .. _motifs.All]);

    public override void Run(Job job)
    {
        if (job.Has(_prosite) || job.Has(_iupac))
            ScanPattern(job);
        else
            ScanMatrices(job);
    }

    private void ScanMatrices(Job job)
    {
        if (job.Has(_minBits))
            job.Refuse(_minBits.Name, _pValue);
        var paths = _motifs.IsDeclared(job) ? job.Get(_files) : job.Get(_files)[1..];
        if (paths.Length == 0)
            throw new UsageException("Name the sequences after the motifs");

        var matrices = _motifs.Load(job, job.Get(_files)[0]);
        if (!Nucleotides.IsAlphabet(matrices[0].Alphabet) && job.Get(_strand) is not (null or Strands.Forward))
            job.Refuse("a motif that is not of DNA", _strand);
        var motifs = matrices.Select(matrix => (matrix, Threshold(job, matrix))).ToList();
        if (_motifs.IsSingleStranded && !job.Has(_strand))
            job.Note("the motifs are of one strand, so only the forward one is scanned; --strand both scans both");
        var strands = job.Get(_strand) ?? (_motifs.IsSingleStranded ? Strands.Forward : Strands.Both);
        var scanner = new MotifScanner(motifs, strands, job.Get(_prior));
        var pieces = job.ReadSequences(paths, matrices[0].Alphabet)
            .SelectMany(entry => MotifScanner.Pieces(entry.Length), (entry, piece) => (Entry: entry, Piece: piece));
        foreach (var (entry, bed) in job.Map(
            pieces,
            each => new Load(each.Piece.Length, (long)each.Piece.Length * matrices.Count),
            each => (each.Entry, each.Entry.Blaming(() => scanner.Bed(each.Entry.Record, each.Piece)))))
        {
            job.Output.Write(bed);
            job.Progress.Report(entry.Done?.Before);
        }
    }

    private double Threshold(Job job, IWeightMatrix matrix)
    {
        if (job.Get(_minBits) is { } least)
            return least;

        var bits = matrix.ThresholdBits(job.Get(_pValue) ?? UsualPValue);
        if (bits > matrix.MaxBits + 1e-6 && job.Has(_pValue))
            job.Warn($"{matrix.Counts.Name} can have no hit: its least p-value is {matrix.PValue(matrix.MaxBits):G3}");
        return job.Has(_pValue) ? bits : Math.Min(bits, matrix.MaxBits);
    }

    private void ScanPattern(Job job)
    {
        var isDna = job.Has(_iupac);
        job.Refuse(isDna ? _iupac.Name : _prosite.Name,
            [_pValue, _minBits, _prior, isDna ? _prosite : _strand, .. _motifs.All]);
        SequencePattern pattern;
        try
        {
            pattern = isDna
                ? SequencePattern.ParseIupac(job.Get(_iupac)!)
                : SequencePattern.ParseProsite(job.Get(_prosite)!);
        }
        catch (FormatException failure)
        {
            throw new UsageException(failure.Message.TrimEnd('.'));
        }

        var strands = isDna ? job.Get(_strand) ?? Strands.Both : Strands.Forward;
        var forward = strands == Strands.Reverse ? null : pattern;
        var reverse = strands == Strands.Forward
            ? null
            : SequencePattern.ParseIupac(Nucleotides.ReverseComplement(pattern.ToString()));
        var (bed, name) = (new BedWriter(job.Output), Fields.Name(pattern.ToString()));
        var entries = job.ReadSequences(job.Get(_files));
        foreach (var (entry, hits) in job.MapSequences(entries, entry => Find(entry, forward, reverse)))
        {
            foreach (var hit in hits)
            {
                var word = MotifScanner.Word(entry.Letters, hit);
                bed.Write(entry.Name, hit.Start, hit.End, name, 0, hit.IsReverse ? '-' : '+', word);
            }
        }
    }

    private static List<MotifHit> Find(Entry entry, SequencePattern? forward, SequencePattern? reverse)
    {
        IEnumerable<MotifHit> Matches(SequencePattern? pattern, bool isReverse) =>
            pattern?.Find(entry.Letters.TrimEnd((byte)'*')).Select(at => new MotifHit(at.Start, at.End, isReverse, 0))
                ?? [];

        return [.. Matches(forward, false).Concat(Matches(reverse, true)).OrderBy(hit => hit.Start)];
    }
}
