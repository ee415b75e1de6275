using System.Text;
using System.Text.Json;

namespace BioGen.Tests.Toolkit.Cli;

public sealed class AlignTests : IDisposable
{
    private const string Durbin = "align ~/q.fa ~/t.fa --matrix blosum50 --linear 8";
    private const string Reads = "align ~/reads.fq ~/ref.fa --mode local --both-strands --min-score 12";

    private readonly Sandbox _box = new Sandbox()
        .With("q.fa", ">q\nHEAGAWGHEE\n")
        .With("t.fa", ">t\nPAWHEAE\n")
        .With("ref.fa", ">ref\nTTTTGATTACAGGCTTTT\n")
        .With(
            "reads.fq",
            "@fwd\nCCGATTACAGG\n+\nABCDEFGHIJK\n@rev\ngccuguaaucgg\n+\nABCDEFGHIJKL\n@none\nCCCC\n+\nIIII\n");

    public void Dispose() => _box.Dispose();

    [Fact]
    public void Paired_gives_the_rows_of_the_ith_query_with_the_ith_target()
    {
        var gene = Repository.Sequence("HBB-gene.fasta");
        string File(string name, Func<string, string> edit) =>
            string.Concat(
                Enumerable.Range(0, 40).Select(index => $">{name}{index}\n{edit(gene.Substring(20 * index, 100))}\n"));

        _box.With("a.fa", File("a", text => text)).With("b.fa", File("b", text => text.Remove(30, 2).Insert(70, "T")));
        var all = _box.Run("align ~/a.fa ~/b.fa --format tsv").Succeeded().Rows;
        var paired = _box.Run("align ~/a.fa ~/b.fa --format tsv --paired").Succeeded().Rows;
        Assert.Equal(all[^1600..].Where((_, index) => index % 41 == 0), paired[^40..]);
        Assert.Equal(all.Length - 1600, paired.Length - 40);
    }

    [Theory]
    [InlineData("~/reads.fq ~/ref.fa", "reads.fq:5: rev is sequence 2, but there is no such target")]
    [InlineData("~/ref.fa ~/reads.fq", "reads.fq:5: rev is sequence 2, but there is no such query")]
    public void Paired_files_must_be_equally_long(string files, string message) =>
        _box.Run($"align {files} --paired -o ~/out.txt").Failed(1, message);

    [Fact]
    public void The_default_is_the_three_row_view() => Assert.Equal(
        """
        # query   q (10 letters)
        # target  t (7 letters)
        # score   28, identity 4/5 (80.0%), gaps 1/5

        query  5 AWGHE 9
                 || ||
        target 2 AW-HE 5

        """,
        _box.Run($"{Durbin} --mode local").Succeeded().Output);

    [Theory]
    [InlineData(
        "tsv",
        "#query\ttarget\tscore\tquery_start\tquery_end\ttarget_start\ttarget_end\tidentity\tcigar\nq\tt\t28\t5\t9\t2\t5\t0.8000\t2=1I2=\n")]
    [InlineData("paf", "q\t10\t4\t9\t+\tt\t7\t1\t5\t4\t5\t255\tNM:i:1\tAS:i:28\tcg:Z:2=1I2=\n")]
    [InlineData("fasta", ">q 5-9 strand=+ score=28\nAWGHE\n>t 2-5\nAW-HE\n")]
    public void Each_format_counts_positions_its_own_way(string format, string expected) =>
        Assert.Equal(expected, _box.Run($"{Durbin} --mode local --format {format}").Succeeded().Output);

    // Each target is its query with a run of 12 letters put in and 3 added at the end.
    [Theory]
    [InlineData("", 40 - 29 - 11)]
    [InlineData("--mode semiglobal", 40 - 29)]
    [InlineData("--mode semi-global --linear 1", 40 - 12)]
    [InlineData("--mode overlap --first 3 --extend 0.5", 40 - 8.5)]
    [InlineData("--mode local --open 30", 20)]
    [InlineData("--open 4 --extend 2 --open2 9 --extend2 1", 40 - 21 - 10)]
    [InlineData("--open 6 --log 2", 20.832962)]
    [InlineData("--match 5 --mismatch -4 --open 0 --extend 1", 100 - 15)]
    [InlineData("--matrix NUC.4.4", 100 - 15.5 - 11)]
    [InlineData("--distance", 15)]
    public void Options_choose_mode_matrix_and_gap(string options, double score)
    {
        _box.With("q.fa", ">q\nACGACCAGCACAAGGCGACG\n").With("t.fa", ">t\nACGACCAGCATTTTTTTTTTTTCAAGGCGACGTTT\n");
        Assert.Equal(
            FormattableString.Invariant($"{score}"),
            _box.Run($"align ~/q.fa ~/t.fa --format tsv {options}").Succeeded().Rows.Single()[2]);
    }

    [Fact]
    public void Proteins_get_blosum62_with_blasts_gap()
    {
        const string globins = "align Data/HBA_HUMAN.fasta Data/HBB_HUMAN.fasta --mode local";
        Assert.Equal(_box.Run($"{globins} --matrix BLOSUM62 --first 12 --extend 1").Succeeded(), _box.Run(globins));
    }

    [Fact]
    public void Sam_has_clips_strands_and_unmapped_reads() => Assert.Equal(
        [
            "fwd 0 ref 5 255 2S9= * 0 0 CCGATTACAGG ABCDEFGHIJK NM:i:0 AS:i:18",
            "rev 16 ref 5 255 2S10= * 0 0 CCGATTACAGGC LKJIHGFEDCBA NM:i:0 AS:i:20",
            "none 4 * 0 0 * * 0 0 CCCC IIII",
        ],
        _box.Run($"{Reads} --format sam").Succeeded().Rows.Select(row => string.Join(' ', row)));

    [Fact]
    public void Sam_gets_a_valid_header_and_one_primary_whatever_the_targets()
    {
        _box.With("q.fa", ">q@é\nGATTACA\n").With("t.fa", ">a\nGATTA\n>empty\n>a\nGATTACA\n>a_2\nCCC\n>*(x)\nCCC\n");
        var sam = _box.Run("align ~/q.fa ~/t.fa --mode local --min-score 10 --format sam").Succeeded();
        Assert.Contains(
            "@SQ\tSN:a\tLN:5\n@SQ\tSN:a_3\tLN:7\n@SQ\tSN:a_2\tLN:3\n@SQ\tSN:%2A%28x%29\tLN:3\n", sam.Output);
        Assert.Equal(["q%40%C3%A9 0 a_3", "q%40%C3%A9 256 a"], sam.Rows.Select(row => string.Join(' ', row[..3])));
    }

    [Fact]
    public void A_reverse_hit_is_placed_on_the_querys_forward_strand()
    {
        Assert.Equal(
            ["rev", "ref", "20", "1", "10", "5", "14", "1.0000", "10=", "-"],
            _box.Run($"{Reads} --format tsv").Rows[1]);
        Assert.Equal(["rev", "12", "0", "10", "-"], _box.Run($"{Reads} --format paf").Rows[1][..5]);
    }

    [Fact]
    public void Suboptimal_alignments_come_best_first()
    {
        _box.With("q.fa", "CCAATCTACTACTGCT").With("t.fa", "GGCTACTCTACTGAAC");
        Assert.Equal(
            ["62 1 10 3 12", "61 6 16 3 12", "60 9 14 8 13"],
            _box.Run(
                "align ~/q.fa ~/t.fa --match 10 --mismatch -9 --linear 20 --suboptimal 3 --format tsv").Succeeded().Rows
                    .Select(row => string.Join(' ', row[2..7])));
    }

    [Fact]
    public void Names_stay_text()
    {
        _box.With("q.fa", ">=1+1\"\\<é\nACGT\n").With("t.fa", ">#t\nACGT\n>empty\n");
        var json = JsonDocument.Parse(_box.Run("align ~/q.fa ~/t.fa --format json").Succeeded().Output).RootElement;
        Assert.Equal("=1+1\"\\<é", json[0].GetProperty("query").GetString());
        Assert.Equal("----", json[1].GetProperty("alignedTarget").GetString());
        Assert.Equal(["%3D1+1\"\\<é", "%23t"], _box.Run("align ~/q.fa ~/t.fa --format tsv").Rows[0][..2]);
        Assert.Equal("[]\n", _box.Run("align ~/q.fa ~/t.fa --format json --min-score 99").Succeeded().Output);
    }

    [Fact]
    public void Untidy_files_give_what_tidy_ones_give()
    {
        var tidy = _box.Run(Durbin).Succeeded();
        _box.With(
            "q.fa",
            [
                .. Encoding.Unicode.Preamble,
                .. Encoding.Unicode.GetBytes("; a comment\r\n>q a > b\r\n\r\n 1 heagaw\r\n 7 GHEE*"),
            ]);
        _box.Input = Formats.Files.Gzip(">t\rPAW\rHEAE\r"u8.ToArray());
        Assert.Equal(tidy, _box.Run(Durbin.Replace("~/t.fa", "-")));
    }

    [Theory]
    [InlineData("```csv\n,A,C\nA,1.5,-1\nC,-1,2\n```")]
    [InlineData("# mine\n  A C\nA 1.5 -1\nC -1 2")]
    [InlineData("\ufeffMy scores;;\r\n;A;C\r\nA;1,5;\u22121\r\n;;\r\nC;-1;2\r\n")]
    [InlineData("\"from/to\",\"A\",\"C\"\r\"A\",1.5,-1\r\"C\",-1,2\r")]
    [InlineData("\tA\tC\nC\t-1\t2\nA\t1,5\t-1\n\t\t\n")]
    public void A_matrix_file_may_come_from_a_spreadsheet(string table)
    {
        _box.With("q.fa", "AACC").With("t.fa", "ACCC").With("my.csv", table);
        Assert.Equal("4.5", _box.Run("align ~/q.fa ~/t.fa --matrix ~/my.csv --format tsv").Succeeded().Rows[0][2]);
    }

    [Fact]
    public void Digits_are_letters_if_the_matrix_has_them()
    {
        _box.With("q.fa", "A11A").With("my.mat", "  A 1\nA 2 -1\n1 -1 5");
        Assert.Equal("14", _box.Run("align ~/q.fa ~/q.fa --matrix ~/my.mat --format tsv").Succeeded().Rows[0][2]);
    }

    [Fact]
    public void Every_pair_comes_in_input_order_on_any_number_of_threads()
    {
        var random = new Random(2);
        string Records(string prefix, int count) => string.Concat(
            Enumerable.Range(0, count).Select(i => $">{prefix}{i}\n{random.GetString("ACGT", random.Next(900))}\n"));
        _box.With("q.fa", Records("q", 12)).With("t.fa", Records("t", 9));
        var one = _box.Run("align ~/q.fa ~/t.fa --format tsv --threads 1").Succeeded();
        Assert.Equal(
            Enumerable.Range(0, 108).Select(i => $"q{i / 9} t{i % 9}"), one.Rows.Select(row => $"{row[0]} {row[1]}"));
        Assert.Equal(one, _box.Run("align ~/q.fa ~/t.fa --format tsv --threads 5"));
    }

    [Fact]
    public void Targets_too_many_to_keep_are_read_again_even_from_a_pipe()
    {
        _box.With("q.fa", ">a\nA\n>c\nC\n").Input =
            Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat($">t {new string('x', 1 << 20)}\nC\n", 17)));
        var rows = _box.Run("align ~/q.fa - --format tsv").Succeeded().Rows;
        Assert.Equal([.. Enumerable.Repeat("-3", 17), .. Enumerable.Repeat("2", 17)], rows.Select(row => row[2]));
    }

    [Theory]
    [InlineData(
        "~/ref.fa ~/mixed.fa",
        1,
        "mixed.fa:3: 'E' at position 2 of p is not in the alphabet ACGT; it looks like protein, but the model is for DNA")]
    [InlineData("~/q.fa ~/ref.fa --matrix nuc44", 1, "q.fa:1: 'E' at position 2 of q is not in the alphabet")]
    [InlineData("~/q.fa Data/HBB-gene.fasta", 1, "q.fa:1: q looks like protein, but")]
    [InlineData("~/q.fa ~/t.fa --matrix ~/bad.mat", 1, "bad.mat:3: 'x' in row C is not a number")]
    [InlineData("~/ref.fa Data/HBB-gene.fasta --band 2", 1, "ref.fa:1: ref against")]
    [InlineData("~/q.fa ~/t.fa --matrix BLOSUM63", 2, "'BLOSUM63' is neither a file nor one of BLOSUM45")]
    [InlineData("~/q.fa ~/t.fa --open 3 --first 4", 2, "--first does not go with --open")]
    [InlineData("~/q.fa ~/t.fa --open -3", 2, "--open takes a number from 0")]
    [InlineData("~/q.fa ~/t.fa --first 1 --extend 2", 2, "--first 1 is less than the 2")]
    [InlineData("~/q.fa ~/t.fa --open2 24", 2, "--open2 needs --extend2")]
    [InlineData("~/q.fa ~/t.fa --match 1 --mismatch 3", 2, "A mismatch (3) would be better than a match (1)")]
    [InlineData("~/q.fa ~/t.fa --both-strands", 2, "--both-strands does not go with sequences other than DNA or RNA")]
    [InlineData(
        "~/q.fa ~/t.fa --mode global --suboptimal 2", 2, "--suboptimal does not go with a mode other than local")]
    [InlineData("~/q.fa ~/t.fa --mode local --distance", 2, "A local alignment cannot minimise a distance")]
    [InlineData(
        "~/q.fa ~/t.fa --mode glocal", 2, "--mode takes one of global, local, semiglobal, overlap, not 'glocal'")]
    public void What_cannot_be_done_gets_one_line(string call, int status, string message) =>
        _box.With("mixed.fa", ">d\nACGT\n>p\nHEAGAW\n")
            .With("bad.mat", " A C\nA 1 0\nC x 1")
            .Run($"align {call}")
            .Failed(status, message);
}
