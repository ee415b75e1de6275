using BioGen.Matrices;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.MultipleAlignment;
using BioGen.Toolkit.Phylogeny;

namespace BioGen.Tests.Toolkit.MultipleAlignment;

public class MultipleAlignerTests
{
    private static readonly MultipleAligner Unit = new(new(Alphabets.Dna, 0, 1, isDistance: true), GapModel.Linear(1));
    private static readonly MultipleAligner Linear = new(new(Alphabets.Dna, 2, -1), GapModel.Linear(2));
    private static readonly MultipleAligner Protein = new(Blosum62.Default, GapModel.Affine(11, 1));

    private readonly Random _random = new(1);

    [Fact]
    public void The_worked_examples()
    {
        Assert.Equal(14, Rows("AAGAA-A", "AT-AATG", "CTG-G-G").SumOfPairs(Unit.Pairwise));
        Assert.Equal(15, Rows("AAGAA-A", "-ATAATG", "C-TGG-G").SumOfPairs(Unit.Pairwise));
        Assert.Equal(13, Unit.Exact(Records("AAGAAA", "ATAATG", "CTGGG")).SumOfPairs(Unit.Pairwise));
        Assert.Equal(25, Unit.Exact(Records("ATGGC", "AGCC", "TGCGAT", "GCATG")).SumOfPairs(Unit.Pairwise));
        Assert.Equal(4, Unit.CentreStar(Records("ATGGC", "AGCC", "TGCGAT", "GCATG", "TGCCTA", "CAACTA")).Centre);
        Assert.Equal("TATAAT", Rows("TAGAAT", "TATCAT", "AATAAT", "TATAGT", "TAGAAC", "TTTAAT").Consensus());
    }

    [Fact]
    public void An_alignment_is_measured_by_column_and_along_a_tree()
    {
        var rows = Rows("AC-", "AG-", "TG-", "TGA");
        Assert.Equal([0.5, 0.75, 0.25], rows.Conservation());
        Assert.Equal("AG-", rows.Consensus());
        Assert.Equal(3, rows.ScoreAlong(Newick.Parse("((s0,s1),(s2,s3));"), Unit.Pairwise));
        Assert.Equal(4, rows.ScoreAlong(Newick.Parse("((s0,s2),(s1,s3));"), Unit.Pairwise));
        Assert.Equal(6, rows.ScoreAlong(Newick.Parse("(s1,s2,s3)s0;"), Unit.Pairwise));
    }

    [Fact]
    public void The_optimum_is_the_best_of_all_alignments_and_the_star_is_within_its_bound()
    {
        for (var round = 0; round < 60; round++)
        {
            var (aligner, count) = (round % 2 == 0 ? Unit : Linear, 2 + (round % 3));
            var sequences = Random(count, 7 - count, "ACG");
            var scores = Enumerate(sequences).Select(rows => Rows(rows).SumOfPairs(aligner.Pairwise)).ToList();
            var best = aligner.Exact(Records(sequences)).SumOfPairs(aligner.Pairwise);
            Assert.Equal(aligner == Unit ? scores.Min() : scores.Max(), best);

            var (star, centre) = aligner.CentreStar(Records(sequences));
            Assert.True(aligner != Unit || star.SumOfPairs(aligner.Pairwise) <= ((2 - (2.0 / count)) * best) + 1e-9);
            Assert.All(sequences.Index(), other => Assert.Equal(
                aligner.Pairwise.Score(sequences[centre], other.Item), star.Induced(centre, other.Index)
                    .SumOfPairs(aligner.Pairwise)));
        }
    }

    [Fact]
    public void The_best_block_is_the_best_of_all_substrings()
    {
        static IEnumerable<string> Parts(string text) => Enumerable.Range(0, text.Length + 1)
            .SelectMany(end => Enumerable.Range(0, end + 1).Select(start => text[start..end])).Distinct();
        for (var round = 0; round < 5; round++)
        {
            var sequences = Random(3, 5, "ACG");
            var best = (from a in Parts(sequences[0])
                        from b in Parts(sequences[1])
                        from c in Parts(sequences[2])
                        select Linear.Exact(Records(a, b, c)).SumOfPairs(Linear.Pairwise)).Max();
            Assert.Equal(best, Linear.Local(Records(sequences)).Alignment.SumOfPairs(Linear.Pairwise));
        }
    }

    [Fact]
    public void A_planted_block_is_found_among_long_sequences()
    {
        const string Block = "WHCMYFWKPCDGHWYNC";
        string[] sequences = [.. Random(12, 150, Alphabets.Protein).Select(
            text => text.Insert(text.Length / 3, Block))];
        var (block, starts) = Protein.Local(Records(sequences));
        Assert.Equal(Block, block.Consensus());
        Assert.Equal(sequences.Select(sequence => sequence.IndexOf(Block, StringComparison.Ordinal)), starts);
    }

    [Fact]
    public void Every_alignment_gives_back_its_inputs_and_has_no_empty_column()
    {
        MultipleAligner[] aligners =
        [
            Unit, Linear, Protein,
            new(Nuc44.Default, GapModel.Concave(length => 9 + Math.Log(length))),
            new(new(Alphabets.Dna, 1, 1), GapModel.Linear(0)),
            new(new(Alphabets.Dna, 1e6, -1e6), GapModel.Affine(1e6, 0)),
        ];
        for (var round = 0; round < 90; round++)
        {
            var aligner = aligners[round % aligners.Length];
            var sequences = Random(_random.Next(1, 14), _random.Next(1, 50), round % 7 == 0 ? "A" : "ACGTacgtN");
            Assert.All(
                [aligner.Progressive(Records(sequences)), aligner.CentreStar(Records(sequences)).Alignment], found =>
            {
                Assert.Equal(sequences, found.Rows.Select(row => row.Replace("-", "")));
                Assert.DoesNotContain(0, found.Conservation());
            });
            if (aligner != Unit && round < 30 && aligner.Local(Records(sequences)) is var (block, starts))
            {
                Assert.All(sequences.Index(), own => Assert.StartsWith(
                    block.Ungapped(own.Index).ToString(), own.Item[starts[own.Index]..]));
                Assert.DoesNotContain(0, block.Conservation());
            }
        }
    }

    [Theory]
    [InlineData(Alphabets.Protein, 40, 150, 0.3, 0.95)]
    [InlineData(Alphabets.Dna, 10, 300, 0.1, 0.95)]
    [InlineData(Alphabets.Dna, 4, 20_000, 0.01, 0.99)]
    public void True_columns_are_recovered_on_any_number_of_threads(
        string alphabet, int count, int length, double changes, double least)
    {
        var ancestor = _random.GetString(alphabet, length);
        string[] truth = [.. Enumerable.Range(0, count).Select(_ => Descendant(ancestor, alphabet, changes))];
        var scoring = alphabet == Alphabets.Dna ? new SubstitutionMatrix(alphabet, 2, -3) : Blosum62.Default;
        Msa Run(int threads) =>
            new MultipleAligner(scoring, GapModel.Affine(8, 1)) { Threads = threads }.Progressive(Records(truth));
        static int[] Columns(string row) => [.. Enumerable.Range(0, row.Length).Where(column => row[column] != '-')];

        var found = Run(1);
        var places = truth.Zip(found.Rows).SelectMany(row => Columns(row.First).Zip(Columns(row.Second))).ToList();
        var kept = places.CountBy(place => place).Sum(same => same.Value * (same.Value - 1.0));
        Assert.InRange(kept / places.CountBy(place => place.First).Sum(all => all.Value * (all.Value - 1.0)), least, 1);
        Assert.Equal(found.Rows, Run(3).Rows);
    }

    [Fact]
    public void An_exact_alignment_that_cannot_fit_is_refused()
    {
        Assert.Throws<TooLargeException>(() => Unit.Exact(Records([.. Enumerable.Repeat("ACGT", 11)])));
        Assert.Throws<TooLargeException>(
            () => Unit.Exact(Records([.. Enumerable.Repeat(new string('A', 9000), 3)])));
        Assert.Throws<ArgumentException>(() => Protein.Exact(Records("MK", "MK")));
    }

    private static Msa Rows(params string[] rows) => new(rows.Select((_, index) => $"s{index}"), rows);

    private static SequenceRecord[] Records(params string[] sequences) =>
        [.. sequences.Select((letters, index) => new SequenceRecord($"s{index}", letters))];

    /// <summary>Every alignment, by every choice of the sequences that have a letter in the first column.</summary>
    private static IEnumerable<string[]> Enumerate(string[] rest) => rest.All(letters => letters == "")
        ? [rest]
        : from move in Enumerable.Range(1, (1 << rest.Length) - 1)
          let takes = rest.Select((_, index) => (move >> index) & 1).ToArray()
          where rest.Zip(takes).All(own => own.First.Length >= own.Second)
          from tail in Enumerate([.. rest.Select((letters, index) => letters[takes[index]..])])
          select tail.Select((row, index) => (takes[index] == 1 ? rest[index][0] : '-') + row).ToArray();

    private string[] Random(int count, int beyondLongest, string alphabet) =>
        [.. Enumerable.Range(0, count).Select(_ => _random.GetString(alphabet, _random.Next(beyondLongest)))];

    private string Descendant(string ancestor, string alphabet, double changes)
    {
        var row = ancestor.ToCharArray();
        for (var column = 0; column < row.Length - 5; column++)
        {
            if (_random.NextDouble() < changes / 20)
                Array.Fill(row, '-', column, _random.Next(1, 5));
            else if (row[column] != '-' && _random.NextDouble() < changes)
                row[column] = alphabet[_random.Next(alphabet.Length)];
        }

        return new string(row);
    }
}
