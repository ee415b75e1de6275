using BioGen.Benchmarks.Harness;
using BioGen.Toolkit.Sequences;

namespace BioGen.Benchmarks.Aligners;

/// <summary>
/// Global alignment of pairs that are alike, beside WFA2 and edlib: pieces of E. coli against copies with random
/// substitutions, insertions and deletions in equal shares, and then real pairs.
/// </summary>
internal sealed class RelatedSuite : ISuite
{
    private static readonly (int Length, double Percent)[] Grid =
    [
        (150, 2), (150, 8), (1000, 5), (1000, 20), (10_000, 1), (10_000, 10), (100_000, 1), (100_000, 0.1),
        (1_000_000, 0.1),
    ];

    private readonly Random _random = new(1);

    public string Name => "related";

    public IEnumerable<string> Packages =>
        [.. RelatedPeers.Packages, .. Parasail.Packages, "bowtie-examples", "bowtie2-examples", "minimap2"];

    public void Run(Report report)
    {
        var genome = RealData.Read("bowtie-examples", "NC_008253.fna")[0];
        MeasureGenomes(report, genome);
        foreach (var (length, percent) in Grid)
            Compare(report, $"{length:N0} letters, {percent} %", Pieces(genome, length, percent, 200_000 / length));
        Compare(report, "lambda's long reads and their windows", LambdaReads());
        Compare(
            report,
            "mitochondria",
            [RealData.Read("minimap2", "MT-human.fa")[0], RealData.Read("minimap2", "MT-orang.fa")[0]]);
        foreach (var percent in new[] { 2, 5, 8 })
            CompareLists(report, $"10,000 pairs of 150 letters, {percent} %", Pieces(genome, 150, percent, 10_000));
    }

    private static double[] Scores(IAligner aligner, byte[][] pairs) =>
        [.. pairs.Chunk(2).Select(pair => aligner.Score(pair[0], pair[1]))];

    private static Action Work(IAligner aligner, byte[][] pairs, double[] expected, bool withCigar)
    {
        var cigar = new CigarElement[pairs.Max(sequence => sequence.Length)];
        return () =>
        {
            for (var pair = 0; pair < expected.Length; pair++)
            {
                var (query, target) = (pairs[2 * pair], pairs[(2 * pair) + 1]);
                var score = !withCigar ? aligner.Score(query, target)
                    : aligner.TryAlign(query, target, cigar, out _, out var summary) ? summary.Score
                    : double.NaN;
                Report.Agree("Score and alignment", score, expected[pair]);
            }
        };
    }

    private static void Compare(Report report, string work, byte[][] pairs)
    {
        var (packed, penalties, edits) =
            (new Packed(pairs), Scores(WfaGlobal.Default, pairs), Scores(Edits.Default, pairs));
        var times = Rounds.RunWarm(
            5,
            ($"{work}, affine with a CIGAR", Work(WfaGlobal.Default, pairs, penalties, withCigar: true)),
            RelatedPeers.Wfa2(packed, penalties, withCigar: true),
            ($"{work}, edit distance", Work(Edits.Default, pairs, edits, withCigar: false)),
            RelatedPeers.Edlib(packed, edits, withCigar: false),
            ($"{work}, edit distance with a CIGAR", Work(Edits.Default, pairs, edits, withCigar: true)),
            RelatedPeers.Edlib(packed, edits, withCigar: true));
        foreach (var pair in times.Chunk(2))
            pair[0].Beside(pair[1], report, 1);
    }

    /// <summary>We return an object for each alignment, which the peers are spared.</summary>
    private static void CompareLists(Report report, string work, byte[][] pairs)
    {
        var aligner = WfaGlobal.Default;
        var queries = pairs.Chunk(2).Select(pair => (ReadOnlyMemory<byte>)pair[0]).ToArray();
        var targets = pairs.Chunk(2).Select(pair => (ReadOnlyMemory<byte>)pair[1]).ToArray();
        var (packed, penalties, scores) = (new Packed(pairs), Scores(aligner, pairs), new double[queries.Length]);
        var parasail = new Parasail(DnaGlobal.Default.With(new("ACGT", 0, -4), aligner.Gap));
        foreach (var withCigar in new[] { false, true })
        {
            Action ours = withCigar
                ? () => scores = [.. aligner.AlignPairs(queries, targets).Select(alignment => alignment.Score)]
                : () => aligner.ScorePairs(queries, targets, scores);
            var trace = withCigar ? "trace_" : "";
            var times = Rounds.RunWarm(
                5,
                ($"{work}, {(withCigar ? "aligned" : "scored")}", ours),
                RelatedPeers.Wfa2(packed, penalties, withCigar),
                Parasail.Fastest(
                    Array.ConvertAll(penalties, penalty => -penalty),
                    (function, results) => parasail.Pairs(function, packed, results),
                    $"nw_{trace}scan_16",
                    $"nw_{trace}striped_16"));
            Report.Agree(work, scores.Sum(), penalties.Sum());
            times[0].Beside(times[1..].MinBy(peer => peer.Median)!, report, 3);
        }
    }

    /// <summary>Each read, on the strand that fits, with the stretch of the genome that it aligns to.</summary>
    private static byte[][] LambdaReads()
    {
        var genome = RealData.Read("bowtie2-examples", "lambda_virus.fa")[0];
        return [.. RealData.Read("bowtie2-examples", "longreads.fq").Take(300).SelectMany(read =>
        {
            var reverse = new byte[read.Length];
            Nucleotides.ReverseComplement(read, reverse);
            var (strand, place) = new[] { read, reverse }
                .Select(strand => (Strand: strand, Place: DnaSemiGlobal.Default.Align(strand, genome)))
                .MaxBy(each => each.Place.Score);
            return new[] { strand, genome[place.TargetStart..place.TargetEnd] };
        })];
    }

    private void MeasureGenomes(Report report, byte[] genome)
    {
        var edited = Edit(genome, 0.1).ToList();
        for (var insertion = 1; insertion <= 5; insertion++)
            edited.InsertRange(insertion * 800_000, _random.GetItems("ACGT"u8, 10_000));
        var other = edited.ToArray();
        foreach (var aligner in new IAligner[] { WfaGlobal.Default, DnaGlobal.Default, DnaLocal.Default })
        {
            var memory = new PeakMemory();
            var clock = System.Diagnostics.Stopwatch.StartNew();
            var alignment = aligner.Align(genome, other);
            report.AtMost(
                $"E. coli, 0.1 % and five insertions of 10 kb, "
                + $"{aligner.GetType().Name} in {clock.Elapsed.TotalSeconds:0.00} s, peak memory",
                memory.Megabytes,
                500,
                "MB");
            Report.Agree(
                "Rescored", alignment.Score, aligner.ScoreAligned(alignment.AlignedQuery, alignment.AlignedTarget));
        }
    }

    private byte[][] Pieces(byte[] genome, int length, double percent, int count) =>
    [
        .. Enumerable.Range(0, Math.Max(count, 1)).SelectMany(_ =>
        {
            var piece = genome.AsSpan(_random.Next(genome.Length - length), length).ToArray();
            return new[] { piece, Edit(piece, percent) };
        }),
    ];

    private byte[] Edit(byte[] source, double percent)
    {
        var edited = new List<byte>(source.Length);
        foreach (var letter in source)
        {
            var kind = 100 * _random.NextDouble() < percent ? _random.Next(3) : -1;
            if (kind == 0)
                edited.Add("ACGT"u8[("ACGT"u8.IndexOf(letter) + _random.Next(1, 4)) & 3]);
            if (kind == 1)
                edited.Add("ACGT"u8[_random.Next(4)]);
            if (kind is -1 or 1)
                edited.Add(letter);
        }

        return [.. edited];
    }
}
