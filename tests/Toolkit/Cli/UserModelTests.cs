using System.Globalization;

namespace BioGen.Tests.Toolkit.Cli;

public sealed class UserModelTests : IDisposable
{
    private const string Casino = """
        [HiddenMarkovModel("123456")]
        public partial class Casino
        {
            public enum State : byte
            {
                [Start(0.5), EmitsUniformly, To(Fair, 0.95), To(Loaded, 0.05)] Fair,
                [Start(0.5), Emits(0.1, 0.1, 0.1, 0.1, 0.1, 0.5), To(Fair, 0.1), To(Loaded, 0.9)] Loaded,
            }
        }
        """;

    private const string Aligners = """
        #:package BioGen@*
        using BioGen;
        Console.WriteLine(Whole.Default.Score("A", "C"));
        [SubstitutionMatrix(File = "my.mat")] partial class Scores;
        [LinearGap(4)] partial class Gap;
        [Aligner<Scores, Gap>(AlignmentMode.Global)] partial class Whole;
        [Aligner<Scores, Gap>(AlignmentMode.SemiGlobal)] partial class Within;
        """;

    private readonly Sandbox _box = new Sandbox().With("casino.cs", Casino).With("throws.txt", "312466\n662666\n");

    public void Dispose() => _box.Dispose();

    [Fact]
    public void Every_hmm_command_gives_the_textbooks_casino()
    {
        Outcome Run(string call) => _box.Run($"hmm {call} --model ~/casino.cs");

        Assert.Equal("throws\t0\t12\tLoaded\n", Run("decode ~/throws.txt").Succeeded().Output);
        Assert.Equal("Fair", Run("decode ~/throws.txt --method posterior").Rows[0][3]);
        Assert.Empty(Run("decode ~/throws.txt --label Fair").Succeeded().Rows);

        var scores = Run("score ~/throws.txt --viterbi").Succeeded().Rows.Single();
        Assert.Equal(Math.Log(3.3708926e-8), Number(scores[2]), 1e-6);
        Assert.Equal(Math.Log(1.2258226e-8), Number(scores[3]), 1e-6);

        var posterior = Run("posterior ~/throws.txt --label Loaded").Succeeded().Rows;
        Assert.Equal(
            ["throws 0 1 0.457037", "throws 7 8 0.96983"],
            new[] { posterior[0], posterior[7] }.Select(row => string.Join(' ', row)));
        Assert.StartsWith("digraph", Run("draw").Succeeded().Output);

        Run("posterior ~/throws.txt --label Bent").Failed(2, "Casino has no label 'Bent': choose Fair, Loaded");
        _box.With("dna.fa", ">d\nACGT");
        Run("score ~/dna.fa").Failed(1, "dna.fa:1: 'A' at position 1 of d is not in the alphabet 123456");
        _box.Run("align ~/dna.fa ~/dna.fa --model ~/casino.cs").Failed(1, "casino.cs: the file declares no aligner");
    }

    [Fact]
    public void Sampled_sequences_train_numbers_that_can_be_used_again()
    {
        Outcome Run(string call) => _box.Run($"hmm {call} --model ~/casino.cs");
        double Likelihood(Outcome scores) => scores.Succeeded().Rows.Sum(row => Number(row[2]));

        Run("sample --length 500 --count 3 --seed 4 --paths ~/truth.bed -o ~/s.fa").Succeeded();
        Assert.Equal(_box.Read("s.fa"), Run("sample --length 500 --count 3 --seed 4 --threads 1").Output);
        Assert.NotEqual(_box.Read("s.fa"), Run("sample --length 500 --count 3 --seed 5").Output);

        var training = Run("train ~/s.fa --iterations 5 --fix start -o ~/trained.json");
        var trained = Likelihood(Run("score ~/s.fa --parameters ~/trained.json"));
        Assert.True(trained > Likelihood(Run("score ~/s.fa")));
        Assert.StartsWith(
            FormattableString.Invariant($"biogen: log-likelihood {trained:F4} after 5 iterations; not converged"),
            training.Error);

        Assert.Equal(0, Run("train ~/s.fa --iterations 5 --fix start --format csharp -o ~/trained.cs").Status);
        Assert.Equal(trained, Likelihood(_box.Run("hmm score ~/s.fa --model ~/trained.cs")), 1e-4);

        // With every label known, one step is plain counting, and the next changes nothing.
        Assert.EndsWith("after 2 iterations; converged\n", Run("train ~/s.fa --known ~/truth.bed").Error);
        _box.With("truth.bed", "# mine\nsample1 0 501 Fair").With("trained.json", "{\n\n?");
        Run("train ~/s.fa --known ~/truth.bed").Failed(1, "truth.bed:2: sample1 has only 500 letters");
        Run("draw --parameters ~/trained.json").Failed(1, "trained.json:3: ");
    }

    [Fact]
    public void An_impossible_sequence_is_placed_in_its_file()
    {
        _box.With(
            "m.cs",
            """[HiddenMarkovModel("AB")] partial class M { public enum State { [Start(1), Emits('A'), To(B, 1)] A, [Emits('B'), To(A, 1)] B } }""");
        _box.With("s.fa", ">good\nABA\n>bad\nABB\n");
        foreach (var command in new[] { "decode", "posterior", "train" })
            _box.Run($"hmm {command} ~/s.fa --model ~/m.cs")
                .Failed(1, "s.fa:3: the model cannot produce bad: no path gets past position 3");
        Assert.Equal(["0", "-inf"], _box.Run("hmm score ~/s.fa --model ~/m.cs").Succeeded().Rows.Select(row => row[2]));
    }

    [Fact]
    public void A_wrong_declaration_gets_the_diagnostic_that_the_compiler_would_give()
    {
        var outcome = _box.With("casino.cs", Casino.Replace("public partial", "public"))
            .Run("hmm draw --model ~/casino.cs");
        Assert.Equal(new Outcome(
            1,
            "",
            "casino.cs(2,14): error BG0001: Casino must be partial, so that the generator can add to it\n"), outcome);
    }

    [Fact]
    public void The_cache_follows_the_content_of_source_and_data_files()
    {
        Outcome Run(string name) => _box.Run($"align ~/q.fa ~/t.fa --format tsv --model ~/{name} --class Within");
        string Entry() => Directory.GetFiles(_box.PathOf("cache")).Single();

        _box.With("a.cs", Aligners).With("my.mat", " A C\nA 2 -1\nC -3 2").With("q.fa", "AC").With("t.fa", "CACC");
        var first = Run("a.cs");
        Assert.Equal("4", first.Rows[0][2]);
        Assert.Matches(@"^my\.mat\(\d,\d\): warning BG\d+: [^\n]*\n$", first.Error);

        File.SetLastWriteTimeUtc(Entry(), DateTime.UnixEpoch);
        _box.With("copy.cs", Aligners);
        Assert.Equal(first, Run("copy.cs"));
        Assert.Equal(DateTime.UnixEpoch, File.GetLastWriteTimeUtc(Entry()));

        _box.With("my.mat", " A C\nA 5 -1\nC -1 2");
        Assert.Equal("7", Run("a.cs").Succeeded().Rows[0][2]);

        File.WriteAllBytes(Entry(), File.ReadAllBytes(Entry())[..^1]);
        Assert.Equal("7", Run("a.cs").Succeeded().Rows[0][2]);
        _box.Run("align ~/q.fa ~/t.fa --model ~/a.cs").Failed(2, "Choose the aligner with --class: Whole, Within");
        _box.Run("align ~/q.fa ~/t.fa --model ~/a.cs --open 3").Failed(2, "--open does not go with --model");
    }

    [Fact]
    public void The_help_says_that_the_file_is_code() =>
        Assert.Contains("The file is code", _box.Run("hmm decode --help").Succeeded().Output);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
