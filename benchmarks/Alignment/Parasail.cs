using System.Diagnostics;
using System.Runtime.InteropServices;
using BioGen.Benchmarks.Harness;

namespace BioGen.Benchmarks.Aligners;

/// <summary>Sequences end to end, as the C peers take them.</summary>
internal sealed class Packed(IReadOnlyList<byte[]> sequences)
{
    public byte[] Letters { get; } = [.. sequences.SelectMany(sequence => sequence)];

    public int[] Starts { get; } = [.. sequences.Aggregate(
        new List<int> { 0 }, (starts, sequence) => { starts.Add(starts[^1] + sequence.Length); return starts; })];
}

/// <summary>parasail with one of our aligners' numbers.</summary>
internal sealed class Parasail
{
    private static readonly Lazy<nint> Library = new(() =>
        NativeLibrary.Load(Shell.CompilePeer("pairwise", "-lparasail")));

    private readonly ScanCall _scan = Function<ScanCall>("scan");
    private readonly PairsCall _pairs = Function<PairsCall>("pairs");
    private readonly nint _matrix;
    private readonly int _first;
    private readonly int _extend;

    public Parasail(IAligner aligner)
    {
        // parasail scores unknown letters by its last row, so that row gets our score for them.
        var letters = aligner.Matrix.Alphabet.Replace("*", "", StringComparison.Ordinal);
        var unknown = letters.Length > 4 ? 'X' : 'N';
        var rows = (letters + "*").Select(row =>
            $"{row} " + string.Join(
                ' ', (letters + unknown).Select(column => aligner.Matrix[row == '*' ? unknown : row, column])));
        var path = Path.Combine(Shell.WorkFolder, "matrix.txt");
        File.WriteAllLines(path, [$"  {string.Join(' ', (letters + "*").ToCharArray())}", .. rows]);
        _matrix = Function<LoadMatrixCall>("load_matrix")(path);
        (_first, _extend) = ((int)aligner.Gap.CostOf(1), (int)aligner.Gap.Pieces[0].Extend);
    }

    private delegate nint LoadMatrixCall(string path);

    private delegate void ScanCall(
        string function,
        nint matrix,
        int first,
        int extend,
        byte[] query,
        int length,
        byte[] letters,
        int[] starts,
        int count,
        ref int scores);

    private delegate void PairsCall(
        string function, nint matrix, int first, int extend, byte[] letters, int[] starts, int count, ref int scores);

    public static IEnumerable<string> Packages => ["gcc", "libparasail-dev"];

    /// <summary>Tries each function, and returns the fastest of those that give our scores.</summary>
    public static (string Name, Action Work) Fastest(
        double[] ours, Action<string, int[]> run, params string[] functions)
    {
        var scores = new int[ours.Length];
        var trials = new List<(string Name, TimeSpan Time)>();
        foreach (var function in functions)
        {
            var start = Stopwatch.GetTimestamp();
            run(function, scores);
            var time = Stopwatch.GetElapsedTime(start);
            var wrong = scores.Zip(ours).Count(pair => pair.First != pair.Second);
            if (wrong == 0)
                trials.Add((function, time));
            else
                Report.Note(
                    $"{function} overflows or differs in {wrong} of {ours.Length} scores, "
                    + $"and took {time.TotalMilliseconds:0} ms");
        }

        var name = trials.Count > 0
            ? trials.MinBy(trial => trial.Time).Name
            : throw new InvalidDataException("No parasail function gives our scores.");
        return ($"parasail {name}", () => run(name, scores));
    }

    public void Scan(string function, byte[] query, Packed targets, Span<int> scores) =>
        _scan(
            function,
            _matrix,
            _first,
            _extend,
            query,
            query.Length,
            targets.Letters,
            targets.Starts,
            targets.Starts.Length - 1,
            ref scores[0]);

    public void Pairs(string function, Packed pairs, int[] scores) =>
        _pairs(function, _matrix, _first, _extend, pairs.Letters, pairs.Starts, scores.Length, ref scores[0]);

    private static T Function<T>(string name) =>
        Marshal.GetDelegateForFunctionPointer<T>(NativeLibrary.GetExport(Library.Value, name));
}
