using BioGen.Benchmarks.Harness;
using BioGen.Toolkit.Formats;

namespace BioGen.Benchmarks.Markov;

/// <summary>GHMM's and the table-driven times for one model and sequence, to set ours beside.</summary>
internal sealed class Race : IDisposable
{
    private readonly Report _report;
    private readonly (double Value, TimeSpan Ghmm, TimeSpan Tables) _viterbi;
    private readonly (double Value, TimeSpan Ghmm, TimeSpan Tables) _forward;

    public Race(Report report, IHiddenMarkovModel model, byte[] dna)
    {
        (_report, Dna) = (report, dna);
        int[] codes = [.. dna.Select(letter => Alphabets.Dna.IndexOf(char.ToUpperInvariant((char)letter)))];
        var (tables, path) = (new TableDrivenHmm(model), new int[dna.Length]);
        var peer = Peer = new Ghmm(tables, codes);
        _viterbi = (peer.Viterbi(), Timing.Best(() => peer.Viterbi()), Timing.Best(() => tables.Viterbi(codes, path)));
        var (lean, full) =
            (Timing.Best(() => peer.Forward(isLean: true)), Timing.Best(() => peer.Forward(isLean: false)));
        _forward = (peer.Forward(isLean: false), lean < full ? lean : full, Timing.Best(() => tables.Forward(codes)));
        Report.Agree("Table-driven Viterbi", tables.Viterbi(codes, path), _viterbi.Value, 1e-9);
        Report.Agree("Table-driven forward", tables.Forward(codes), _forward.Value, 1e-9);
    }

    public static IEnumerable<string> Packages => ["gcc", "libghmm-dev", "libatlas3-base", "emboss-test"];

    public byte[] Dna { get; }

    public Ghmm Peer { get; }

    /// <summary>The 2.2 Mb of BA000025, without any ambiguous base, since GHMM knows none.</summary>
    public static byte[] HumanDna() =>
    [
        .. SequenceReader.ReadFile(Debian.File("emboss-test", "hum1.dat")).MaxBy(record => record.Length)!.Letters
            .ToArray()
            .Where(letter => "ACGTacgt"u8.Contains(letter)),
    ];

    public void Viterbi(string model, Func<double> ours, double atLeast, double tolerance = 1e-9) =>
        Run($"{model}, Viterbi with path", ours, _viterbi, atLeast, tolerance);

    public void Forward(string model, Func<double> ours, double atLeast, double tolerance = 1e-9) =>
        Run($"{model}, forward", ours, _forward, atLeast, tolerance);

    public void Dispose() => Peer.Dispose();

    private void Run(
        string work,
        Func<double> ours,
        (double Value, TimeSpan Ghmm, TimeSpan Tables) theirs,
        double atLeast,
        double tolerance)
    {
        Report.Agree(work, ours(), theirs.Value, tolerance);
        var time = Timing.Best(() => ours());
        _report.Ratio(work, time, "GHMM", theirs.Ghmm, atLeast);
        Report.Note(
            $"{time.TotalNanoseconds / Dna.Length:0.00} ns a base; {theirs.Tables / time:0.0}x table-driven C#");
    }
}
