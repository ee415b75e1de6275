using BioGen.Matrices;
using BioGen.Tests.Aligners.Oracles;

namespace BioGen.Tests.Aligners;

/// <summary>Bad input, limits, allocation and threads.</summary>
public class GuardTests
{
    private static readonly string Clone = Repository.Sequence("Z69719.fasta");

    private static readonly IAligner[] Aligners =
        [DnaGlobal.Default, DnaLocal.Default, ReadMapper.Default, Edits.Default, DnaLog.Default, DnaCodon.Default];

    [Fact]
    public void A_null_among_the_targets_is_named()
    {
        Action[] calls =
        [
            () => DnaLocal.Default.Prepare(new string[] { "ACGT", null! }),
            () => DnaLocal.Default.Prepare(new byte[][] { [.. "ACGT"u8], null! }),
        ];
        Assert.All(
            calls, call => Assert.StartsWith("Target 1 is null", Assert.Throws<ArgumentException>(call).Message));
    }

    [Theory]
    [InlineData("AC!T", '!')]
    [InlineData("AC-T", '-')]
    [InlineData("ACŁT", 'Ł')]
    [InlineData("ACÁT", 'Á')]
    [InlineData("AC\0T", '\0')]
    public void An_unknown_letter_is_named_with_its_position(string sequence, char letter)
    {
        Action[] calls =
        [
            () => DnaGlobal.Default.Score(sequence, "ACGT"),
            () => DnaLog.Default.Align("", sequence),
            () => DnaLocal.Default.AlignSuboptimal("ACGT", sequence),
#pragma warning disable BG0009
            () => DnaLocal.Default.Prepare([.. Enumerable.Repeat("ACGT", 70), sequence, "ACGTT?"]),
#pragma warning restore BG0009
            () => DnaLocal.Default.Score(sequence, DnaLocal.Default.Prepare([]), []),
            () => DnaLocal.Default.ExtendUngapped(sequence, "ACGT", new Seed(0, 0, 1), 10),
        ];
        Assert.All(
            calls.Select(Assert.Throws<InvalidSymbolException>),
            error => Assert.Equal((letter, 2), (error.Symbol, error.Position)));
    }

    [Fact]
    public void Output_that_is_too_short_is_named()
    {
        var targets = DnaLocal.Default.Prepare(["AC", "GT"]);
        Assert.Throws<ArgumentException>("scores", () => DnaLocal.Default.Score("AC", targets, new double[1]));
        Assert.Throws<ArgumentException>("targets", () => ProteinSearch.Default.Score("AC", targets, new double[2]));
        Assert.False(
            DnaGlobal.Default.TryAlign("AAGAA", "AACAA", new CigarElement[2], out var needed, out var summary));
        Assert.Equal((3, new AlignmentSummary(5, 0, 5, 0, 5)), (needed, summary));
    }

    [Fact]
    public void Warm_calls_allocate_nothing()
    {
        var (query, target, cigar) = (Clone[..200], Clone[20..230], new CigarElement[410]);
        foreach (var aligner in Aligners)
        {
            var (targets, scores) =
                (aligner.Prepare(Enumerable.Range(0, 70).Select(start => Clone.Substring(start, 30))), new double[70]);
            Assert.Equal(0, Allocations.Of(() => aligner.Score(query, target)));
            Assert.Equal(0, Allocations.Of(() => aligner.Score(query, target, new() { Band = new Band(30) })));
            Assert.Equal(0, Allocations.Of(() => aligner.TryAlign(query, target, cigar, out _, out _)));
            Assert.Equal(0, Allocations.Of(() => aligner.Score(query, targets, scores)));
        }

        Assert.Equal(
            0, Allocations.Of(() => DnaLocal.Default.TryAlign(Clone.AsSpan(0, 9000), Clone, cigar, out _, out _)));
    }

    [Fact]
    public void Many_threads_get_the_results_of_one()
    {
        string Align(int job) => Plain.Describe(
            Aligners[job % Aligners.Length].Align(Clone.AsSpan(job, 100 + job), Clone.AsSpan(2 * job, 120)));
        var results = new string[96];
        var threads = Enumerable.Range(0, 8).Select(first => new Thread(() =>
        {
            for (var job = first; job < results.Length; job += 8)
                results[job] = Align(job);
        })).ToList();
        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());
        Assert.Equal(Enumerable.Range(0, results.Length).Select(Align), results);
    }

    [Fact]
    public void Scores_pass_8_and_16_bits()
    {
        var tryptophans = new string('W', 6200);
        var targets =
            ProteinSearch.Default.Prepare(Enumerable.Range(0, 20).Select(index => tryptophans[(index * 20)..]));
        var scores = new double[targets.Count];
        ProteinSearch.Default.Score(tryptophans, targets, scores);
        Assert.Equal(Enumerable.Range(0, 20).Select(index => 11.0 * (6200 - (index * 20))), scores);
        Assert.Equal("67520 0..33760 0..33760 33760=", Plain.Describe(DnaLocal.Default.Align(Clone, Clone)));
        Assert.Equal(2 - 5 - (2 * 33759), DnaGlobal.Default.Score("G", Clone));
    }

    [Fact]
    public void Work_past_the_memory_limit_is_refused_with_its_size_and_an_alternative()
    {
        var error = Assert.Throws<MemoryLimitException>(() => DnaCodon.Default.Score(Clone, Clone));
        Assert.Equal(
            "This alignment needs 8.5 GiB of memory, but the limit is 2 GiB. Raise the limit, or use a concave or affine gap.",
            error.Message);
        Assert.Throws<MemoryLimitException>(() => DnaGlobal.Default.CountOptimal(Clone, Clone));
        Assert.Throws<MemoryLimitException>(() => DnaGlobal.Default.FillTable(Clone, Clone));
        Assert.Throws<MemoryLimitException>(() =>
            DnaGlobal.Default.Align(Clone, Clone, new() { MemoryLimit = 100_000 }));
    }

    [Fact]
    public void Long_calls_are_cancelled_under_way()
    {
        var genome = string.Concat(Enumerable.Repeat(Clone, 100));
        var unrelated = string.Concat(genome.Reverse());
        using var source = new CancellationTokenSource(TimeSpan.FromMilliseconds(50));
        Assert.Throws<OperationCanceledException>(() =>
            DnaGlobal.Default.Align(genome, unrelated, new() { CancellationToken = source.Token }));
        Assert.All(Aligners, aligner => Assert.Throws<OperationCanceledException>(() =>
            aligner.Score("AC", "AC", new() { CancellationToken = source.Token })));
    }

    [Fact]
    public void A_concave_cost_is_checked_over_the_lengths_in_use()
    {
        var aligner = DnaLog.Default.With(
            DnaScores.Default, GapModel.Concave(length => length < 7 ? length : 2 * length));
        Assert.Equal(12, aligner.Score("ACGTAC", "ACGTAC"));
        Assert.Contains(
            "stops being concave at length 7",
            Assert.Throws<InvalidOperationException>(() => aligner.Score("ACGTACG", "A")).Message);
    }

    [Fact]
    public void Numbers_given_at_run_time_must_suit_the_kernels()
    {
        Assert.Throws<ArgumentException>("matrix", () => DnaLocal.Default.With(Blosum62.Default, BlastGap.Default));
        Assert.Throws<ArgumentException>("matrix", () => DnaLocal.Default.With(UnitCosts.Default, BlastGap.Default));
        Assert.Throws<ArgumentException>("gap", () => DnaLocal.Default.With(DnaScores.Default, LogGap.Default));
        Assert.Throws<ArgumentException>(
            "gap",
            () => DnaLocal.Default.With(DnaScores.Default, GapModel.Affine(new GapPiece(4, 2), new GapPiece(24, 1))));
        Assert.Throws<ArgumentException>("gap", () => TextbookLocal.Default.With(Blosum62.Default, BlastGap.Default));
        Assert.Throws<ArgumentException>(() => GapModel.Affine(-11, 1));
        Assert.Throws<ArgumentException>(() => new SubstitutionMatrix(Alphabets.Dna, double.NaN, 1));
        Assert.All(
            new IAligner[] { DnaGlobal.Default, DnaLog.Default, DnaCodon.Default },
            aligner => Assert.Equal(3, aligner.With(DnaScores.Default, GapModel.Linear(3)).Score("ACGT", "AGT")));
    }
}
