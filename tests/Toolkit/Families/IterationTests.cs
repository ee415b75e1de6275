using BioGen.Matrices;
using BioGen.Tests.Toolkit.Cli;
using BioGen.Toolkit.Search;

namespace BioGen.Tests.Toolkit.Families;

public sealed class IterationTests : IDisposable
{
    private const string Search = "search Data/HBB_HUMAN.fasta Data/globin-relatives.fasta";

    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData("blast")]
    [InlineData("exact")]
    public void Later_rounds_find_globins_that_one_pass_misses(string method)
    {
        string[] Targets(string options) =>
            [.. _box.Run($"{Search} --method {method} {options}").Succeeded().Rows.Select(row => row[1])];

        var (once, iterated) = (Targets("--evalue 1e-6"), Targets("--evalue 1e-6 --iterations 9"));
        Assert.ProperSubset(iterated.ToHashSet(), once.ToHashSet());
        Assert.DoesNotContain("HGLB_SCHJA", iterated);
    }

    [Fact]
    public void A_saved_matrix_repeats_the_last_round()
    {
        var last = _box.Run($"{Search} --iterations 9 --save-matrix ~/m.tsv --threads 1").Succeeded().Output;
        Assert.Equal(last, _box.Run($"{Search} --load-matrix ~/m.tsv --threads 3").Succeeded().Output);

        var matrix = Assert.Single(PositionMatrix.Parse(_box.Read("m.tsv"), "m.tsv"));
        Assert.Equal(Repository.Sequence("HBB_HUMAN.fasta"), matrix.Query);
        _box.Run($"{Search} --load-matrix ~/m.tsv --matrix blosum45").Failed(1, "The matrix of");
        _box.Run("search Data/HBA_HUMAN.fasta Data/HBB_HUMAN.fasta --load-matrix ~/m.tsv").Failed(1, "No saved matrix");
    }

    [Fact]
    public void The_first_matrix_is_the_substitution_matrix_and_scores_as_it_does()
    {
        string[] Scores(string options) =>
            [.. _box.Run($"{Search} --method exact --composition none {options}")
                .Succeeded().Rows.Select(row => $"{row[1]} {row[10]} {row[11]}")];

        Assert.Equal(Scores("--iterations 1 --save-matrix ~/m.tsv"), Scores("--load-matrix ~/m.tsv"));
        var matrix = PositionMatrix.Parse(_box.Read("m.tsv"), "m.tsv")[0];
        Assert.Equal(
            matrix.Query.SelectMany(letter => Alphabets.Protein.Select(other => (int)Blosum62.Default[letter, other])),
            matrix.Scores);
    }

    [Fact]
    public void Queries_stop_in_their_own_rounds_and_an_empty_one_is_named()
    {
        var member = Repository.Sequence("HBB_HUMAN.fasta");
        _box.With("q.fa", $">none\nWWWWCCCCWWWW\n>empty\n>b\n{member}\n").With("b.fa", $">b\n{member}\n");
        var all = _box.Run(
            "search ~/q.fa Data/globin-relatives.fasta --iterations 9 --evalue 1e-3 --save-matrix ~/m.tsv");
        Assert.Contains("empty was not searched", all.Error);
        Assert.Equal(
            _box.Run("search ~/b.fa Data/globin-relatives.fasta --iterations 9 --evalue 1e-3").Output, all.Output);
        Assert.Equal(all.Output,
            _box.Run("search ~/q.fa Data/globin-relatives.fasta --load-matrix ~/m.tsv --evalue 1e-3").Output);
    }

    [Theory]
    [InlineData("matrix\t1", "matrix\t2", "m.tsv:1: the matrix has format version 2")]
    [InlineData("//\n", "", "m.tsv:")]
    [InlineData("\n2\t", "\n3\t", "m.tsv:6: position 2 should be here")]
    public void A_damaged_matrix_is_refused(string right, string wrong, string message)
    {
        _box.Run($"{Search} --iterations 1 --save-matrix ~/m.tsv").Succeeded();
        _box.With("m.tsv", _box.Read("m.tsv").Replace(right, wrong)).Run($"{Search} --load-matrix ~/m.tsv")
            .Failed(1, message);
    }

    [Theory]
    [InlineData(
        "search Data/HBB-gene.fasta Data/HBB-gene.fasta --iterations 2", 1, "Iterations need a matrix for proteins")]
    [InlineData($"{Search} --iterations 2 --shard 1/2", 2, "--shard does not go with")]
    [InlineData($"{Search} --save-matrix ~/m.tsv", 2, "--save-matrix needs --iterations")]
    public void What_cannot_be_iterated_is_refused(string call, int status, string message) =>
        _box.Run(call).Failed(status, message);
}
