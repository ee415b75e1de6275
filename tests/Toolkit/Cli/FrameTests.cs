using System.CommandLine;
using System.Globalization;
using BioGen.Cli.Frame;
using BioGen.Tests.Toolkit.Formats;
using BioGen.Toolkit.Formats;

namespace BioGen.Tests.Toolkit.Cli;

/// <summary>The manners that every command gets from the frame, shown on a command that only prints lengths.</summary>
public sealed class FrameTests : IDisposable
{
    private readonly Sandbox _box = new Sandbox
    {
        Commands = () => new("biogen") { new Lengths() },
    }.With("a.fa", ">a\nACG\n>b\nA\n");

    public void Dispose() => _box.Dispose();

    [Fact]
    public void Numbers_never_follow_the_locale()
    {
        CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo("sv-SE");
        Assert.Equal("a\t-1.5\nb\t-0.5\n", _box.Run("lengths ~/a.fa --times -0.5").Succeeded().Output);
    }

    [Theory]
    [InlineData("", "Name a command: choose lengths. See 'biogen --help'.")]
    [InlineData("length", "'length' is not a command: choose lengths")]
    [InlineData("lengths", "Required argument missing")]
    [InlineData("lengths --time 2 ~/a.fa", "There is no option '--time'. See 'biogen lengths --help'.")]
    [InlineData("lengths ~/a.fa --times 1,5", "--times takes a number such as 2 or -0.5, not '1,5'")]
    [InlineData("lengths ~/a.fa --times NaN", "--times takes a number")]
    [InlineData("lengths ~/a.fa --threads 0", "--threads takes a whole number from 1 to 1024, not '0'")]
    [InlineData("lengths ~/a.fa --threads", "Required argument missing")]
    [InlineData("lengths - -", "Standard input can be read only once")]
    [InlineData("lengths ~/a.fa -o ~/./a.fa", "'a.fa' is an input, and would be overwritten")]
    public void A_wrong_call_has_status_2(string call, string message)
    {
        _box.Input = Files.Bytes("ACGT");
        _box.Run(call).Failed(2, message);
        Assert.Equal(">a\nACG\n>b\nA\n", _box.Read("a.fa"));
    }

    [Theory]
    [InlineData("~/a.fa ~/absent.fa", "absent.fa: there is no such file")]
    [InlineData("~/.", ".: this is a folder, not a file")]
    [InlineData("~/empty.fa", "empty.fa: the file holds no sequence")]
    [InlineData("~/a.fa ~/bad.fa", "bad.fa:4: '?' is not a letter of a sequence")]
    [InlineData("~/cut.gz", "cut.gz:3: the gzip data is cut off")]
    public void Bad_input_has_status_1_and_leaves_the_old_output(string files, string message)
    {
        _box.With("old.tsv", "old")
            .With("empty.fa", "")
            .With("bad.fa", ">a\nA\n>b\n?")
            .With("cut.gz", Files.Gzip(Files.Bytes(">a\nACGTACGTACGTACGT\n"))[..^3]);
        var before = _box.Files;
        _box.Run($"lengths {files} -o ~/old.tsv").Failed(1, message);
        Assert.Equal("old", _box.Read("old.tsv"));
        Assert.Equal(before, _box.Files);
    }

    [Fact]
    public void An_output_file_is_replaced_through_a_link_and_keeps_its_mode()
    {
        if (OperatingSystem.IsWindows())
            return;

        _box.With("real.tsv", "a much longer old text");
        File.SetUnixFileMode(_box.PathOf("real.tsv"), UnixFileMode.UserRead | UnixFileMode.UserWrite);
        File.CreateSymbolicLink(_box.PathOf("link.tsv"), "real.tsv");
        Assert.Empty(_box.Run("lengths ~/a.fa -o ~/link.tsv").Succeeded().Output);
        Assert.Equal("a\t3\nb\t1\n", _box.Read("real.tsv"));
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(_box.PathOf("real.tsv")));
        Assert.Equal(["a.fa", "link.tsv", "real.tsv"], _box.Files);
    }

    [Fact]
    public void An_output_that_cannot_be_written_is_named()
    {
        _box.Run("lengths ~/a.fa -o ~/absent/out.tsv")
            .Failed(1, "cannot write absent/out.tsv: there is no such folder");
        _box.Rewire = terminal =>
            terminal with { Output = new Failing(new IOException("No space left on device", 28)) };
        _box.Run("lengths ~/a.fa").Failed(1, "cannot write standard output: No space left on device");
    }

    [Fact]
    public void A_closed_pipe_ends_the_run_without_a_word()
    {
        _box.Rewire = terminal => terminal with { Output = new Failing(new IOException("Broken pipe", 32)) };
        _box.Run("lengths ~/a.fa").Succeeded();
    }

    [Fact]
    public void Threads_change_neither_the_results_nor_where_they_stop()
    {
        var random = new Random(5);
        _box.Input =
            Files.Gzip(
                Files.Bytes(string.Concat(Enumerable.Range(0, 9000)
                    .Select(i => $">s{i}\n{new string('A', random.Next(300))}\n")) + ">x\n?"));
        var one = _box.Run("lengths - --threads 1");
        Assert.Equal(9000, one.Rows.Length);
        one.Failed(1, "stdin:18002: '?'");
        Assert.Equal(one, _box.Run("lengths - --threads 7"));
    }

    [Fact]
    public void Work_does_not_read_far_ahead_of_the_results()
    {
        var read = 0;
        var chromosomes = Enumerable.Range(0, 5).Select(_ => ++read);
        foreach (var number in OrderedWork.Map(chromosomes, _ => new Load(250_000_000, 0), each => each, threads: 8))
            Assert.Equal(number, read);
    }

    [Theory]
    [InlineData(false, true)]
    [InlineData(true, true)]
    [InlineData(true, false)]
    public void Only_a_terminal_gets_a_bar_and_only_in_colour_if_allowed(bool isWatched, bool hasColour)
    {
        var screen = new Screen();
        var bar = new ProgressBar(
            new Terminal(() => Stream.Null, Stream.Null, screen) { IsErrorWatched = isWatched, HasColour = hasColour },
            "work");
        bar.Report(0.25);
        Assert.Equal(isWatched, screen.HasBar.Wait(TimeSpan.FromSeconds(isWatched ? 30 : 0.7)));
        bar.Stop();
        Assert.Equal(isWatched, screen.ToString().Contains("\e[?25h", StringComparison.Ordinal));
        Assert.Equal(
            isWatched && hasColour, System.Text.RegularExpressions.Regex.IsMatch(screen.ToString(), @"\e\[[39]\d"));
    }

    [Fact]
    public void Help_has_an_example_and_the_version_is_a_number()
    {
        Assert.EndsWith("Examples:\n  biogen lengths a.fa\n", _box.Run("lengths --help").Succeeded().Output);
        Assert.EndsWith("Examples:\n  biogen lengths a.fa\n", _box.Run("-h").Succeeded().Output);
        Assert.Matches(@"^\d+\.\d+\.\d+\n$", _box.Run("--version").Succeeded().Output);
    }

    private sealed class Lengths : JobCommand
    {
        private readonly Argument<string[]> _files = Parameters.Inputs("FILE", "Sequences.");
        private readonly Option<double?> _factor = Parameters.Number("--times", "A factor.");

        public Lengths()
            : base("lengths", "Prints lengths.", "biogen lengths a.fa") => AddAll(_files, _factor);

        public override void Run(Job job)
        {
            var (output, factor) = (job.Output, job.Get(_factor) ?? 1);
            foreach (var (entry, length) in job.MapSequences(
                job.ReadSequences(job.Get(_files)), entry => $"{entry.Length * factor}"))
                output.WriteLine($"{entry.Name}\t{length}");
        }
    }

    private sealed class Failing(IOException failure) : ForwardStream
    {
        public override void Write(ReadOnlySpan<byte> buffer) => throw failure;
    }

    private sealed class Screen : StringWriter
    {
        public ManualResetEventSlim HasBar { get; } = new();

        public override void Write(string? value)
        {
            base.Write(value);
            if (ToString().Contains("25%", StringComparison.Ordinal))
                HasBar.Set();
        }
    }
}
