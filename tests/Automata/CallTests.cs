using System.Text;

namespace BioGen.Tests.Automata;

public class CallTests
{
    private const string First = "ATGGTGCACCTGACTCCTGAGGAG";
    private const string Second = "GCTGCTGGTGGTCTACCCTTGGACC";
    private static readonly string Intron = $"GT{new string('C', 96)}AG";
    private static readonly string Locus = $"TTTT{First}{Intron}{Second}AAAA";

    [Fact]
    public void A_path_has_segments_runs_and_a_view()
    {
        var best = Spliced.Default.Align(First + Second, Locus);

        Assert.Equal((2 * 49) - 24, best.Score);
        Assert.Equal(
            [new("exon", 0, 24, 4, 28), new("intron", 24, 24, 28, 128), new("exon", 24, 49, 128, 153)], best.Segments);
        Assert.Equal([new(0, 24), new(3, 1), new(8, 96), new(9, 1), new(0, 25)], best.Runs);
        Assert.Equal("24=100D25=", best.ToAlignment().Cigar.ToString());
        Assert.Equal(
            """
            query    1 ATGGTGCACCTGACTCCTGAGGAG----------------------------GCTGCTGG 32
                       ||||||||||||||||||||||||                            ||||||||
            target   5 ATGGTGCACCTGACTCCTGAGGAGGTCCCCCC[intron 100]CCCCCCAGGCTGCTGG 136

            query   33 TGGTCTACCCTTGGACC 49
                       |||||||||||||||||
            target 137 TGGTCTACCCTTGGACC 153
            """,
            best.ToString());
    }

    [Fact]
    public void A_track_pays_for_a_frameshift()
    {
        Assert.Equal(5 - 25 + 20 + 5, Translated.Default.Score("MM", "ATGCATG", doubt: [0, 0, 0, 20, 0, 0, 0]));
        Assert.Equal(
            "query  1 M  -M   2\n         :   :\ntarget 1 ATGCATG 7",
            Translated.Default.Align("MM", "ATGCATG", [0, 0, 0, 20, 0, 0, 0]).ToString());
    }

    [Theory]
    [InlineData("has 2 numbers, but the target has 3 letters", new[] { 0.0, 0 })]
    [InlineData("has NaN at position 1", new[] { 0, double.NaN, 0 })]
    [InlineData("has Infinity at position 2", new[] { 0, 0, double.PositiveInfinity })]
    public void A_bad_track_is_named(string cause, double[] doubt)
    {
        var failure = Assert.Throws<ArgumentException>(
            nameof(doubt), () => Translated.Default.Score("M", "ATG", doubt));
        Assert.StartsWith($"The track 'doubt' {cause}", failure.Message);
    }

    [Fact]
    public void A_missing_track_is_named() => Assert.Contains(
        "'doubt'",
        Assert.Throws<ArgumentException>(() => ((IAlignmentAutomaton)Translated.Default).Score("M", "ATG")).Message);

    [Theory]
    [InlineData("OfQuery", double.NaN)]
    [InlineData("OfTarget", double.PositiveInfinity)]
    [InlineData("OfBoth", double.NaN)]
    public void A_bad_result_of_a_method_is_named(string method, double result) => Assert.StartsWith(
        $"{method} gives ",
        Assert.Throws<InvalidOperationException>(() =>
            Watched.Default.With(method, (_, _) => result).Score("AC", "xy")).Message);

    [Fact]
    public void A_method_of_one_sequence_sees_each_window_once_in_plain_letters()
    {
        var seen = new List<string>();
        double Watch(ReadOnlySpan<char> query, ReadOnlySpan<char> target)
        {
            seen.Add($"{query}{target}");
            return 0;
        }

        Watched.Default.With("OfQuery", Watch).With("OfTarget", Watch).Align("aUrt", "xZ");

        Assert.Equal(["NATN", "ATNT", "TNTN", "NTNN", "XZ", "Z "], seen);
    }

    [Fact]
    public void A_method_of_both_is_tabulated_once()
    {
        var calls = 0;
        var model = Watched.Default.With("OfBoth", (_, _) => -++calls);

        model.Score("ACGU", "xyz");
        model.LogSum("ACGU", "xyz");

        Assert.Equal(5 * 4, calls);
    }

    [Fact]
    public void Results_of_methods_are_rounded_to_the_unit() =>
        Assert.Equal(-0.9, Watched.Default.Score("ACGU", "xyz"));

    [Fact]
    public void Other_constants_bring_their_own_unit()
    {
        var scores = Lopsided.Default.Steps.Select(step => step.Score / 8).ToArray();
        Assert.Equal(12 - 0.875, Lopsided.Default.With(scores).Score("GATTACA", "GATACA"));
        Assert.Equal(5, Lopsided.Default.Score("GATTACA", "GATACA"));

        scores[0] = 1;
        Assert.Contains(
            "declare it with Score = 0", Assert.Throws<ArgumentException>(() => Lopsided.Default.With(scores)).Message);
    }

    [Theory]
    [InlineData(3, -1, null)]
    [InlineData(3, -4, -1.0)]
    public void Another_matrix_takes_the_place_of_a_match_and_a_mismatch(
        double match, double mismatch, double? ambiguous)
    {
        var model = Lopsided.Default.With(new SubstitutionMatrix(Alphabets.Dna, match, mismatch, ambiguous));
        Widths.ForEach(() =>
            Assert.Equal((5 * match) + mismatch + (ambiguous ?? mismatch), model.Score("GATNACA", "GATNAGA")));
        Assert.Throws<ArgumentException>(() => Lopsided.Default.With(Matrices.Blosum62.Default));
    }

    [Fact]
    public void An_automaton_of_affine_gaps_scores_as_the_aligner_does()
    {
        var random = new Random(1);
        string Protein(int length) => new(random.GetItems("ARNDCQEGHILKMFPSTWYVBZXUu*wc".AsSpan(), length));
        var (query, parts) = (Protein(3300), new[] { 0, 1, 40, 700, 3300 });
        var targets = parts.Select(length => Protein(50) + query[..length].Replace("A", "") + Protein(length / 9))
            .Append("")
            .ToList();
        var scores = new double[targets.Count];

        Widths.ForEach(() =>
        {
            Proteins.Default.Score(query, Proteins.Default.Prepare(targets), scores);
            Assert.Equal(targets.Select(target => SmithWaterman.Default.Score(query, target)), scores);
        });
        Assert.Throws<ArgumentException>(() =>
            SmithWaterman.Default.Score(query, Proteins.Default.Prepare(targets), scores));
        Assert.Throws<ArgumentException>(() =>
            Proteins.Default.Score(query, SmithWaterman.Default.Prepare(targets), scores));
    }

    [Fact]
    public void Warm_calls_into_a_callers_spans_allocate_nothing()
    {
        var (query, target) = (Encoding.ASCII.GetBytes(First + Second), Encoding.ASCII.GetBytes(Locus));
        var (runs, scores, doubt) = (new StepRun[5], new double[1], new double[Locus.Length]);
        var targets = Spliced.Default.Prepare([Locus]);

        Assert.Equal(0, Allocations.Of(() =>
        {
            Spliced.Default.Score(query, target);
            Spliced.Default.LogSum(query, target, lambda: 0.6);
            Spliced.Default.TryAlign(query, target, runs, out _, out _, new() { Band = new Band(200) });
            Spliced.Default.Score(query, targets, scores);
            Translated.Default.Score("MVHL", Locus, doubt);
        }));
        Assert.False(Spliced.Default.TryAlign(query, target, runs.AsSpan(1), out var count, out var summary));
        Assert.Equal((5, new AlignmentSummary(74, 0, 49, 4, 153)), (count, summary));
    }

    [Fact]
    public void A_memory_limit_changes_the_layout_and_not_the_path()
    {
        var (query, target) = RandomAutomatonTests.RelatedPair(new Random(1), 3000, 12_000);
        var roomy = Spliced.Default.Align(query, target);

        Assert.Equal(roomy.Runs, Spliced.Default.Align(query, target, new() { MemoryLimit = 5 << 20 }).Runs);
        var failure = Assert.Throws<MemoryLimitException>(() =>
            Spliced.Default.Align(query, target, new() { MemoryLimit = 1 << 19 }));
        Assert.True(failure.Required > failure.Limit);
    }

    [Fact]
    public void Cancellation_ends_a_call_under_way()
    {
        using var source = new CancellationTokenSource();
        var model = Watched.Default.With("OfTarget", (_, _) =>
        {
            source.Cancel();
            return 0;
        });
        Assert.Throws<OperationCanceledException>(() =>
            model.Score("ACGU", new string('x', 1000), new() { CancellationToken = source.Token }));
    }

    [Fact]
    public void An_unknown_letter_is_placed()
    {
        var failure = Assert.Throws<InvalidSymbolException>(() => Lopsided.Default.Score("ACGT", "AC-T"));
        Assert.Equal(('-', 2, "the target"), (failure.Symbol, failure.Position, failure.Sequence));
    }

    [Fact]
    public void Without_a_path_the_alignment_is_empty()
    {
        var path = Lopsided.Default.Align("ACGTACGT", "A", new() { Band = new Band(2) });
        Assert.Equal((double.NegativeInfinity, 0, ""), (path.Score, path.Runs.Count, path.ToString()));
    }

    [Fact]
    public void The_picture_has_each_step() => Assert.Contains(
        "s0 -> s3 [label=\"0:2  -24 + Donor\"];\n  s1 -> s0 [label=\"0:0\"];", Spliced.Default.ToDot());
}
