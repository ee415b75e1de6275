using System.Text;

namespace BioGen.Tests.Motifs;

public class MotifTests
{
    [Fact]
    public void The_promoter_box_has_its_known_figures()
    {
        var box = Pribnow.Default;
        Assert.Equal(("TATAAT", "TAWANT"), (box.Consensus, box.IupacConsensus));
        Assert.Equal(4.5338, box.InformationBits, 4);
        Assert.Equal(0.019730, Math.Exp(box.LogProbability("TACAAT")), 6);
        Assert.Equal(6.3365, box.ScoreBits("uacaau"u8), 4);
        Assert.Equal(0.017265, box.Posterior(box.ScoreBits("TACAAT"), 2000 / (2000 + 9.2e6)), 6);
        Assert.Equal(0, box.ScoreBits("NNNNNN"));
        Assert.Equal("TATAAT", SixBoxes.Default.Consensus);
        Assert.Equal(5.25 / 7, SixBoxes.Default.Probabilities[3], 12);
    }

    [Fact]
    public void Scans_find_what_scoring_every_window_finds()
    {
        var random = new Random(1);
        for (var round = 0; round < 140; round++)
        {
            var matrix = RandomMatrix(round, random.Next(1, round % 5 == 0 ? 70 : 20), random);
            var isDna = matrix.Alphabet.Length == 4;
            var letters = string.Concat(Enumerable.Repeat(matrix.Alphabet, 20)) + (isDna ? "NRacgt" : "");
            var length = round % 9 == 0 ? 4096 + matrix.Width + random.Next(-2, 3) : random.Next(400);
            var sequence = random.GetString(letters, length) + (round % 2 == 0 ? matrix.Consensus : "");
            var all = EveryWindow(matrix, sequence).ToList();
            var least = all.Count == 0 || round % 11 == 0
                ? double.NegativeInfinity
                : all.Select(hit => hit.Bits).OrderDescending().ElementAt(random.Next(Math.Min(30, all.Count)));
            var strands = isDna ? (Strands)random.Next(3) : Strands.Both;
            var expected = all.FindAll(hit => hit.Bits >= least - 1e-9
                && strands != (hit.IsReverse ? Strands.Forward : Strands.Reverse));
            Widths.ForEach(() =>
            {
                var found = matrix.Scan(sequence, least, strands);
                Assert.Equal(expected.Select(hit => hit with { Bits = 0 }), found.Select(hit => hit with { Bits = 0 }));
                Assert.All(expected.Zip(found), pair => Assert.Equal(pair.First.Bits, pair.Second.Bits, 1e-9));
                Assert.Equal(found, matrix.Scan(Encoding.ASCII.GetBytes(sequence), least, strands));
            });

            var scores = new double[sequence.Length];
            Assert.Equal(Math.Max(0, sequence.Length - matrix.Width + 1), matrix.WindowBits(sequence, scores));
            Assert.All(all.Where(hit => !hit.IsReverse), hit => Assert.Equal(hit.Bits, scores[hit.Start], 1e-9));
        }
    }

    [Fact]
    public void P_values_and_thresholds_are_those_of_listing_every_word()
    {
        var random = new Random(2);
        for (var round = 0; round < 30; round++)
        {
            var matrix = Fill(AnyDna.Default, random.Next(1, 8), random);
            var words = Distribution(matrix, 0, matrix.Width);
            double Tail(double bits) => words.Where(word => word.Bits >= bits - 1e-9).Sum(word => word.Chance);
            foreach (var (bits, _) in random.GetItems(words, 6).Where(word => double.IsFinite(word.Bits)))
            {
                Assert.Equal(Tail(bits), matrix.PValue(bits), 1e-12);
                Assert.Equal(bits, matrix.ThresholdBits(matrix.PValue(bits)), 1e-8);
                var next = words.Select(word => word.Bits).Where(other => other > bits + 1e-8);
                var stricter = matrix.ThresholdBits(matrix.PValue(bits) * (1 - 1e-10));
                Assert.Equal(next.Append(double.PositiveInfinity).Min(), stricter, 1e-8);
            }
        }
    }

    [Fact]
    public void Pooled_p_values_of_a_wide_motif_are_close_to_exact_ones()
    {
        var random = new Random(3);
        var counts = Enumerable.Range(0, 80).Select(_ => Math.Pow(random.NextDouble(), 3) * 50);
        var matrix = AnyDna.Default.With(new MotifCounts(Alphabets.Dna, [.. counts]));
        var left = Distribution(matrix, 0, 10);
        var right = Distribution(matrix, 10, 20).Select(word => word.Bits).ToArray();
        Array.Sort(right);
        foreach (var bits in new[] { 0.5, 10.5, matrix.MaxBits - 3, matrix.MaxBits - 1e-10 })
        {
            var words = left.Sum(word => (double)right.Length - ~Array.BinarySearch(right, bits - word.Bits));
            Assert.Equal(1, matrix.PValue(bits) / (words / Math.Pow(4, 20)), 1e-3);
        }
    }

    [Fact]
    public void A_scan_into_a_span_counts_all_hits_and_allocates_nothing()
    {
        var (sequence, hits, scores) = (Repository.Sequence("Z69719.fasta"), new MotifHit[5], new double[40_000]);
        var all = Pribnow.Default.Scan(sequence, 6);
        Widths.ForEach(() =>
        {
            Assert.Equal(all.Count, Pribnow.Default.Scan(sequence, 6, hits));
            Assert.Equal(all.Take(5), hits);
            Assert.Equal(0, Allocations.Of(() => Pribnow.Default.Scan(sequence, 6, hits)));
            Assert.Equal(0, Allocations.Of(() => Pribnow.Default.WindowBits(sequence, scores)));
            Assert.Equal(0, Allocations.Of(() => Pribnow.Default.ScoreBits("TATAAT")));
        });
    }

    [Fact]
    public void Bad_numbers_and_letters_are_named()
    {
        static void Refused(string message, Func<object> call) =>
            Assert.StartsWith(message, Assert.ThrowsAny<ArgumentException>(call).Message, StringComparison.Ordinal);

        var (box, bad) = (Pribnow.Default, string.Concat("AC", "!"));
        Refused("The counts have 2 positions, but Pribnow has 6.", () => box.WithSites(["AC"]));
        Refused("Site 1 has 1 letters, not 2.", () => box.WithSites(["AC", "A"]));
        Refused("There is no site.", () => box.WithSites([]));
        Refused("'!' at position 2 of site 0", () => box.WithSites([bad]));
        Refused("'!' at position 2 of the sequence", () => box.Scan(bad, 0));
        Refused("The counts are of HT, but Pribnow reads ACGT.", () => box.With(new MotifCounts("HT", 1, 2)));
        Refused("The count of T at position 0 is -2", () => new MotifCounts("HT", 1, -2));
        Refused("The background needs", () => box.With(box.Counts, background: [0.5, 0.5, 0, 0]));
        Refused("The background sums to 2", () => box.With(box.Counts, background: [0.5, 0.5, 0.5, 0.5]));
        Refused("Position 1 has no counts", () => AnyDna.Default.WithSites(["A-"], pseudocount: 0));
        Refused("The word has 2 letters, not 6.", () => box.ScoreBits("AC"));
        Refused("HT has no reverse strand.", () => Tosses.Default.Scan("HT", 0, Strands.Reverse));
    }

    private static IWeightMatrix RandomMatrix(int round, int width, Random random) => (round % 7) switch
    {
        0 => Fill(AnyDna.Default, width, random),
        1 => Fill(SevenBases.Default, 7, random),
        2 => Fill(WidestUnrolled.Default, 32, random),
        3 => Fill(AnyProtein.Default, width, random),
        4 => Fill(FiveResidues.Default, 5, random),
        5 => Fill(Tosses.Default, 3, random),
        _ => Fill(Words.Default, width, random),
    };

    private static T Fill<T>(T blank, int width, Random random)
        where T : WeightMatrix<T>
    {
        var sites = Enumerable.Range(0, random.Next(1, 12)).Select(_ => random.GetString(blank.Alphabet, width));
        var weights = blank.Alphabet.Select(_ => random.Next(1, 3)).ToList();
        return blank.WithSites(sites, random.Next(3) / 2.0, weights.Select(weight => (double)weight / weights.Sum()));
    }

    private static double Bits(IWeightMatrix matrix, int position, int letter) =>
        Math.Log2(matrix.Probabilities[(position * matrix.Alphabet.Length) + letter] / matrix.Background[letter]);

    private static IEnumerable<MotifHit> EveryWindow(IWeightMatrix matrix, string sequence)
    {
        var isDna = matrix.Alphabet.Length == 4;
        string Plain(string text) => isDna ? text.ToUpperInvariant().Replace('U', 'T') : text;
        var alphabet = Plain(matrix.Alphabet);
        for (var start = 0; start + matrix.Width <= sequence.Length; start++)
        {
            var word = Plain(sequence.Substring(start, matrix.Width));
            for (var strand = 0; strand < (isDna ? 2 : 1) && word.All(alphabet.Contains); strand++)
            {
                var read = strand == 0 ? word : word.Reverse().Select(letter => "TGCA"["ACGT".IndexOf(letter)]);
                var bits = read.Select((letter, at) => Bits(matrix, at, alphabet.IndexOf(letter))).Sum();
                if (double.IsFinite(bits))
                    yield return new MotifHit(start, start + matrix.Width, strand == 1, bits);
            }
        }
    }

    private static (double Bits, double Chance)[] Distribution(AnyDna matrix, int start, int end)
    {
        (double Bits, double Chance)[] words = [(0, 1)];
        for (var at = start; at < end; at++)
        {
            var letters = matrix.Background.Select((chance, letter) => (Bits: Bits(matrix, at, letter), chance))
                .ToList();
            words =
                [.. from word in words from next in letters select (word.Bits + next.Bits, word.Chance * next.chance)];
        }

        return words;
    }
}
