using System.Xml.Linq;
using BioGen.Tests.Toolkit.Cli;

namespace BioGen.Tests.Toolkit.Genome;

public sealed class CommandTests : IDisposable
{
    private const string Awkward = ">a<b>&c;=%\nacgtNNNNGGCC\n>empty\n>=n\nNNNN\n";

    private readonly Sandbox _box = new();

    public static TheoryData<string> Statistics =>
        [.. "composition gc skew isochores words orf entropy complexity codons asymmetry correlation spectrum"
            .Split(' ')];

    public void Dispose() => _box.Dispose();

    [Theory]
    [MemberData(nameof(Statistics))]
    public void Each_statistic_gives_a_table_and_a_picture_of_rough_input(string name)
    {
        var outcome = _box.With("a.fa", Awkward).Run($"stats {name} ~/a.fa --plot ~/a.svg");
        Assert.Equal(0, outcome.Status);
        Assert.NotEmpty(outcome.Rows);
        Assert.All(outcome.Rows, row => Assert.Equal(outcome.Output.Split('\n')[0].Split('\t').Length, row.Length));
        Assert.Equal("svg", XElement.Parse(_box.Read("a.svg")).Name.LocalName);
    }

    [Fact]
    public void A_sequence_shorter_than_the_window_is_one_window() => Assert.Equal(
        [["a<b>&c;=%", "0", "12", "0.75", "0", "0"], ["=n", "0", "4", "nan", "nan", "0"]],
        _box.With("a.fa", Awkward).Run("stats gc ~/a.fa").Succeeded().Rows);

    [Fact]
    public void Lambda_has_period_three_and_its_known_restriction_sites()
    {
        var spectrum = _box.Run("stats spectrum Data/lambda.fasta --distance 300").Succeeded().Rows.Skip(5);
        Assert.Equal("3", spectrum.MaxBy(row => double.Parse(row[2], null))![1]);
        Assert.Equal(
            ["GAATTC", "5"], _box.Run("stats words Data/lambda.fasta --word gaattc").Succeeded().Rows.Single()[..2]);
    }

    [Fact]
    public void Doubtful_input_gets_a_warning_or_an_error_that_says_what_to_do()
    {
        Assert.Contains("too few for words of 7", _box.Run("stats entropy Data/lambda.fasta").Error);
        Assert.Contains("stops lie inside", _box.Run("stats codons Data/lambda.fasta").Error);
        Assert.Contains("is it a prokaryote", _box.Run("genes Data/Z69719.fasta").Error);
        Assert.Contains("--train", _box.Run("genes Data/HBB-gene.fasta").Error);
        Assert.Contains("looks like protein", _box.Run("genes Data/HBB_HUMAN.fasta").Error);
        Assert.Contains("looks like protein", _box.Run("stats gc Data/HBB_HUMAN.fasta").Error);
        Assert.Contains("looks like protein", _box.Run("dotplot Data/HBB_HUMAN.fasta Data/HBB-gene.fasta").Error);
        _box.With("n.fa", ">n\nNNNN\n").Run("stats words ~/n.fa").Failed(1, "the input has no unambiguous letter");
    }

    [Fact]
    public void One_short_contig_gets_genes_by_built_in_numbers()
    {
        var lambda = string.Concat(File.ReadLines(_box.Words("Data/lambda.fasta")[0]).Skip(1));
        var outcome = _box.With("c.fa", $">c\n{lambda[..3000]}\n").Run("genes ~/c.fa");
        Assert.Contains("built in, not trained", outcome.Error);
        Assert.Contains(outcome.Rows, row => row[4] == "736");
        Assert.Contains(outcome.Rows, row => row[4] == "2636");
        _box.Run("genes Data/lambda.fasta --train ~/c.fa").Failed(1, "c.fa: 3,000 bases are too few");
    }

    [Fact]
    public void Contigs_of_one_name_are_told_apart_with_a_warning()
    {
        var outcome = _box.With("c.fa", ">c\nATGAAATAG\n>c\nCCATGAAATAG\n>c_2\nA\n")
            .Run("genes ~/c.fa --orfs --min-length 9");
        Assert.Contains("more than one contig is called c", outcome.Error);
        Assert.Equal(
            ["c 1 9", "c_2 1 11", "c_2_2 1 1"],
            outcome.Output.Split("##sequence-region ").Skip(1).Select(part => part.Split('\n')[0]));
    }

    [Fact]
    public void Genes_of_many_contigs_have_unique_ids_and_matching_proteins()
    {
        var lambda = string.Concat(File.ReadLines(_box.Words("Data/lambda.fasta")[0]).Skip(1));
        _box.With(
            "c.fa",
            string.Concat(lambda.Chunk(3000).Select((part, index) => $">c;{index}\n{new string(part)}\n>e{index}\n")));
        var rows = _box.Run("genes ~/c.fa --proteins ~/p.fa --dna ~/d.fa --plot ~/g.svg").Succeeded().Rows;

        Assert.Equal(["c%3B0", "BioGen", "CDS", "711", "2636"], rows.First(row => row[4] == "2636")[..5]);
        Assert.Contains(rows, row => row[8].Contains("partial=true;start_range=.,"));
        Assert.Equal(
            rows.Select(row => row[8].Split(';')[0][3..]).Distinct(),
            _box.Read("p.fa").Split('>').Skip(1).Select(record => record.Split(' ')[0]));
        Assert.DoesNotContain('*', _box.Read("p.fa"));
        Assert.Equal(64, _box.Run("stats codons ~/d.fa").Succeeded().Rows.Length);
    }

    [Fact]
    public void A_dot_plot_lists_matches_by_record_and_none_across_two()
    {
        _box.With("a.fa", ">x<&\nTTGATTACA\n>y\nCCGGA\n").With("b.fa", ">z\nGATTACACCGGCTGTAATC\n");
        var picture = _box.Run("dotplot ~/a.fa ~/b.fa --word 6 --table ~/t.tsv").Succeeded().Output;
        Assert.Equal(
            ["x<&\t3\t9\tz\t1\t7\t7\t+", "x<&\t3\t9\tz\t13\t19\t7\t-", ""], _box.Read("t.tsv").Split('\n')[1..]);
        Assert.Contains("a.fa (2 records)", XElement.Parse(picture).Value);
    }
}
