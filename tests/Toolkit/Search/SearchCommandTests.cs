using BioGen.Tests.Toolkit.Cli;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Sequences;

namespace BioGen.Tests.Toolkit.Search;

public sealed class SearchCommandTests : IDisposable
{
    private readonly Sandbox _box = new Sandbox().With("db.fa", Fasta(SearchTests.Family(200)))
        .With("q.fa", Fasta(SearchTests.Family(4)));

    public void Dispose() => _box.Dispose();

    [Fact]
    public void The_table_follows_BLAST_on_the_reverse_strand()
    {
        var clone = Repository.Sequence("Z69719.fasta");
        _box.With("read.fa", $">read\nNNN{Nucleotides.ReverseComplement(clone[7000..7060] + clone[7062..7130])}\n");
        Assert.Equal(
            ["read", "Z69719.1", "98.462", "130", "0", "1", "4", "131", "7130", "7001"],
            _box.Run("search ~/read.fa Data/Z69719.fasta --evalue 1e-20").Succeeded().Rows.Single()[..10]);
        Assert.Contains("\ntarget 7130 ", _box.Run("search ~/read.fa Data/Z69719.fasta --format report").Output);
    }

    [Theory]
    [InlineData("--method exact", "tabular")]
    [InlineData("--method blast --max-targets 5", "report")]
    [InlineData("--method fasta --evalue 100", "commented")]
    public void Merged_shards_and_any_threads_print_what_one_run_does(string options, string format)
    {
        var whole = _box.Run($"search ~/q.fa ~/db.fa {options} --format {format} --threads 1").Succeeded().Output;
        Assert.Matches(@"\bp\d+0\b", whole);
        Assert.Equal(whole, _box.Run($"search ~/q.fa ~/db.fa {options} --format {format} --threads 3").Output);
        foreach (var shard in Enumerable.Range(1, 3))
            _box.Run($"search ~/q.fa ~/db.fa {options} --shard {shard}/3 -o ~/{shard}").Succeeded();
        Assert.Equal(whole, _box.Run($"merge ~/3 ~/1 ~/2 --format {format}").Succeeded().Output);
    }

    [Fact]
    public void A_merge_refuses_anything_but_all_shards_of_one_search()
    {
        _box.With("other.fa", _box.Read("q.fa").Replace("\nA", "\nW", StringComparison.Ordinal) + "W\n");
        foreach (var call in new[]
        {
            "q.fa ~/db.fa --shard 1/2 -o ~/1",
            "q.fa ~/db.fa --shard 2/2 -o ~/2",
            "q.fa ~/db.fa --shard 2/2 -o ~/strict --evalue 1",
            "other.fa ~/db.fa --shard 2/2 -o ~/queries",
        })
            _box.Run($"search ~/{call}").Succeeded();
        _box.Run("merge ~/1").Failed(1, "of 2 shards, these are missing: 2");
        _box.Run("merge ~/1 ~/1").Failed(1, "1:1: shard 1 is given twice");
        _box.Run("merge ~/1 ~/strict").Failed(1, "strict:1: this is of another search");
        _box.Run("merge ~/1 ~/queries").Failed(1, "queries: this was run on other queries");
        _box.Run("merge ~/1 ~/q.fa").Failed(1, "q.fa:1: this is not the output");

        var text = _box.Read("2");
        foreach (var length in Enumerable.Range(0, 25)
            .Select(step => step * text.Length / 25)
            .Append(text.TrimEnd().LastIndexOf('\n') + 1))
        {
            var outcome = _box.With("cut", text[..length]).Run("merge ~/1 ~/cut");
            Assert.Equal(
                (1, "", true),
                (outcome.Status, outcome.Output, outcome.Error.Contains("cut off", StringComparison.Ordinal)));
        }
    }

    [Theory]
    [InlineData("MK", "it is shorter than two words of 3 letters")]
    [InlineData("QQQQQQQQQQQQPQQQQQQQQQQQQ", "all of it is masked")]
    [InlineData("MKXXLXXEEXXF", "it has no 3 unambiguous letters")]
    public void A_query_without_words_is_named(string query, string why)
    {
        var outcome = _box.With("odd.fa", $">odd\n{query}\n").Run("search ~/odd.fa ~/db.fa --method blast");
        Assert.StartsWith($"biogen: warning: odd was not searched: {why}", outcome.Error);
        Assert.Equal("", outcome.Output);
    }

    [Fact]
    public void Input_that_cannot_be_searched_is_an_error()
    {
        _box.With("empty.fa", "").With("names.fa", ">a\n>b\n");
        _box.Run("search ~/q.fa ~/empty.fa").Failed(1, "empty.fa: the file holds no sequence");
        _box.Run("search ~/q.fa ~/names.fa").Failed(1, "names.fa: the database has no letters");
        _box.Run("search Data/Z69719.fasta ~/db.fa").Failed(1, "db.fa:1: p0 looks like protein");
        _box.Run("search Data/Z69719.fasta ~/db.fa --matrix BLOSUM62").Failed(1, "db.fa:1: p0 looks like protein");
        _box.Run("search ~/q.fa ~/db.fa --shard 3/2").Failed(2, "--shard takes I/N");
    }

    [Fact]
    public void Shuffle_prints_a_row_for_each_pair() => Assert.Equal(
        ["99", "0", "0.01"],
        _box.Run("shuffle Data/HBA_HUMAN.fasta Data/HBB_HUMAN.fasta --shuffles 99").Succeeded().Rows.Single()[3..6]);

    private static string Fasta(IEnumerable<SequenceRecord> records) =>
        string.Concat(records.Select(record => $">{record.Name}\n{record}\n"));
}
