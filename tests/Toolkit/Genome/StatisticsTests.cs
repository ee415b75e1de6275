using BioGen.Toolkit.Statistics;
using static BioGen.Tests.Toolkit.Genome.RandomLetters;

namespace BioGen.Tests.Toolkit.Genome;

public class StatisticsTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    [Fact]
    public void The_worked_examples_come_out_right()
    {
        Assert.Equal(
            [0.0082, 0.0404, 0.1886],
            new[] { 0, 1, 4 }.Select(stops => Math.Round(new RandomDna().StopCodonProbability(stops, 100), 4)));
        Assert.Equal(27_710, 4.2e6 * new RandomDna(0.43).WordProbability("TATA"), 1.0);
        Assert.Equal(0.25 * 0.5, new RandomDna().WordProbability("aRN"));
        Assert.Equal(1.99261, Entropy.Bits(0.24, 0.25, 0.29, 0.22), 5);

        var usage = new CodonUsage();
        usage.Add("GGAGATTCGGAGATGGCAGTCTTTGGGGCTGCCGCCCCCTACCTGCGCAAGTCA");
        Assert.Equal(
            [2, 4, 3, 3, 7, 6, 9, 3, 6, 4, 4, 3],
            "ACGT".SelectMany(letter => Enumerable.Range(0, 3).Select(position => usage.CountAt(position, letter))));
        Assert.Equal(0.090535, usage.PositionAsymmetry, 6);
        Assert.Equal(
            new CodonFrequency("GCC", 'A', 2, 2000.0 / 18, 2), usage.Frequencies.Single(each => each.Codon == "GCC"));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Words_match_their_definition(int seed)
    {
        var random = new Random(seed);
        string[] contigs = [random.RoughDna(40), "", "AC", random.RoughDna(40)];
        var counts = new WordCounts(Alphabets.Dna, 4);
        foreach (var contig in contigs)
        {
            counts.Add(contig);
            Assert.True(counts.Total(1) > 0);
        }

        var words = Enumerable.Range(0, 5)
            .Select(length => contigs.SelectMany(contig => Words(contig, length)).ToList())
            .ToList();
        var (length, order) = (2 + (seed % 3), seed / 3 % (2 + (seed % 3)));
        double Count(string prefix, int size) =>
            words[size].Count(word => word.StartsWith(prefix, StringComparison.Ordinal));
        Assert.Equal(EntropyOf(words[length]), counts.EntropyBits(length), 9);
        Assert.Equal(EntropyOf(words[length]) - EntropyOf(words[length - 1]), counts.EntropyGainBits(length), 9);
        Assert.Equal((false, true), (counts.IsUndersampled(2), counts.IsUndersampled(4)));
        foreach (var each in counts.Compare(length, order))
        {
            var chance = Count(each.Word[..order], order) / words[order].Count;
            for (var start = 0; start + order < length; start++)
                chance *= Count(each.Word.Substring(start, order + 1), order + 1)
                    / Math.Max(1, Count(each.Word.Substring(start, order), order + 1));
            Assert.Equal(((long)Count(each.Word, length), (long)words[length].Count), (each.Count, each.Positions));
            Assert.Equal(chance, each.Probability, 12);
        }
    }

    [Theory]
    [InlineData(0, 100, 0.02)]
    [InlineData(3, 1000, 0.01)]
    [InlineData(25, 1000, 0.01)]
    [InlineData(19_000, 5_000_000, 1 / 256.0)]
    [InlineData(19_600, 5_000_000, 1 / 256.0)]
    [InlineData(312_600, 5_000_000, 1 / 16.0)]
    public void Tails_are_sums_of_their_terms(int count, int positions, double chance)
    {
        var word = new WordFrequency("", count, positions, chance);
        var (binomial, poisson) = (positions * Math.Log(1 - chance), -word.Expected);
        var (binomialTail, poissonTail) = (0.0, 0.0);
        for (var k = 0; k < Math.Min(positions, (2 * count) + 100); k++)
        {
            if (count >= word.Expected ? k >= count : k <= count)
                (binomialTail, poissonTail) = (binomialTail + Math.Exp(binomial), poissonTail + Math.Exp(poisson));
            binomial += Math.Log((positions - k) / (k + 1.0) * chance / (1 - chance));
            poisson += Math.Log(word.Expected / (k + 1));
        }

        Assert.Equal(1, word.BinomialTail / binomialTail, 1e-5);
        Assert.Equal(1, word.PoissonTail / poissonTail, 1e-5);
        Assert.Equal(0.02275, new WordFrequency("", 60, 100, 0.5).NormalTail, 5);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Windows_match_their_definition(int seed)
    {
        var random = new Random(seed);
        var (dna, length, step) = (random.RoughDna(1 + (3 * seed)) + "A", random.Next(4, 90), random.Next(1, 120));
        var (windows, upper) = (new Windows(length, step), dna.ToUpperInvariant());
        var places = new List<(int Start, int End)>();
        for (var start = 0; start < dna.Length && (places.Count == 0 || places[^1].End < dna.Length); start += step)
            places.Add((start, Math.Min(start + length, dna.Length)));

        Assert.Equal(places, windows.Gc(dna).Select(window => (window.Start, window.End)));
        foreach (var (gc, complexity, asymmetry) in windows.Gc(dna)
            .Zip(windows.Complexity(dna), windows.PositionAsymmetry(dna)))
        {
            var part = upper[gc.Start..gc.End];
            double g = part.Count('G'), c = part.Count('C'), known = Words(part, 1).Count();
            Assert.Equal(((g + c) / known, (g - c) / (g + c)), (gc.GcContent, gc.Skew));
            Assert.Equal(
                upper.Take(gc.End).Sum(letter => letter == 'G' ? 1 : letter == 'C' ? -1 : 0), gc.CumulativeSkew);

            var triplets = Words(part, 3).ToList();
            Assert.Equal(
                triplets.Count > 1 ? EntropyOf(triplets) / Math.Log2(Math.Min(64, triplets.Count)) : double.NaN,
                complexity.Value,
                9);

            var columns = Enumerable.Range(0, 3)
                .Select(phase => part.Where((letter, index) => index % 3 == phase && "ACGT".Contains(letter)).ToList());
            var expected = columns.Sum(column =>
                "ACGT".Sum(letter => Math.Pow(
                    ((double)column.Count(each => each == letter) / column.Count) - (part.Count(letter) / known), 2)));
            Assert.Equal(expected, asymmetry.Value, 9);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Correlations_match_their_definition(int seed)
    {
        var random = new Random(seed);
        string[] contigs = [random.RoughDna(20).ToUpperInvariant(), "", random.Letters("ACGT", 60 + seed)];
        var correlations = new BaseCorrelations(140);
        Array.ForEach(contigs, contig => correlations.Add(contig));
        var lags = new double[141];
        for (var distance = 0; distance <= 140; distance++)
        {
            var pairs = contigs.SelectMany(contig => contig.Zip(contig.Skip(distance), (a, b) => $"{a}{b}"))
                .Where(IsPlain)
                .ToList();
            double Covariance(char a, char b) => pairs.Average(pair => pair == $"{a}{b}" ? 1 : 0)
                - (pairs.Average(pair => pair[0] == a ? 1 : 0) * pairs.Average(pair => pair[1] == b ? 1 : 0));
            Assert.Equal(pairs.Count, correlations.PairCount(distance));
            Assert.Equal(Covariance('C', 'T'), correlations.Covariance('C', 'T', distance), 12);
            var information = EntropyOf(pairs.Select(pair => pair[0])) + EntropyOf(pairs.Select(pair => pair[1]))
                - EntropyOf(pairs);
            Assert.Equal(information, correlations.MutualInformationBits(distance), 1e-9);
            lags[distance] = "ACGT".Sum(letter =>
                Covariance(letter, letter)) * (1 - (distance / 140.0)) * pairs.Count / correlations.PairCount(0);
        }

        Assert.All(correlations.Spectrum(), point => Assert.Equal(
            Enumerable.Range(-140, 281).Sum(lag => lags[Math.Abs(lag)] * Math.Cos(2 * Math.PI * point.Frequency * lag)),
            point.Power,
            1e-9));
    }

    [Fact]
    public void The_skew_turns_where_the_strands_change()
    {
        Assert.Equal((7, 3), GcSkew.Turns("gAGCCNCAG"));
        Assert.Equal((0, 0), GcSkew.Turns(""));
    }

    [Fact]
    public void Isochores_are_cut_at_changes_and_gaps_alone()
    {
        var random = new Random(1);
        var dna = random.Letters("AATTTACGCG", 60_000) + random.Letters("ACGT", 40_000) + new string('N', 5000)
            + random.Letters("AATTCG", 30_500);
        Assert.Equal(
            [(0, 60_000, "L2"), (60_000, 100_000, "H2"), (105_000, 135_500, "L1")],
            Isochores.Find(dna, minLength: 10_000, window: 1000).Select(each => (each.Start, each.End, each.Family)));
        Assert.Equal([new Isochore(0, 4, 0.5)], Isochores.Find("ACGT"));
        Assert.Empty(Isochores.Find("NNNN"));
    }
}
