using BioGen.Kernels;

namespace BioGen.Benchmarks.Harness;

/// <summary>Prints each measurement beside its target, and counts those that miss.</summary>
internal sealed class Report
{
    private int _met;
    private int _missed;

    public static void Heading(string suite) => Console.WriteLine($"\n## {suite} ({VectorWidth.Bits}-bit vectors)");

    public static void Note(string text) => Console.WriteLine($"       {text}");

    /// <summary>A fast wrong answer is worth nothing, so this ends the run.</summary>
    public static void Agree(string what, double ours, double theirs, double relativeTolerance = 0)
    {
        if (!(Math.Abs(ours - theirs) <= relativeTolerance * Math.Abs(theirs)))
            throw new InvalidDataException($"{what}: we give {ours}, the peer {theirs}.");
    }

    /// <summary>How many times faster we are than the peer.</summary>
    public void Ratio(string work, TimeSpan ours, string peer, TimeSpan theirs, double atLeast) => Record(
        theirs / ours >= atLeast,
        $"{work}: {theirs / ours:0.0#}x {peer} ({Show(ours)} against {Show(theirs)}; at least {atLeast}x)");

    public void AtMost(string work, double value, double limit, string unit) =>
        Record(value <= limit, $"{work}: {value:0.###} {unit} (at most {limit})");

    public void AtLeast(string work, double value, double limit, string unit) =>
        Record(value >= limit, $"{work}: {value:0.###} {unit} (at least {limit})");

    /// <summary>Returns the exit status.</summary>
    public int Finish()
    {
        Console.WriteLine($"\n{_met} targets met, {_missed} missed");
        return _missed == 0 ? 0 : 1;
    }

    private static string Show(TimeSpan time) =>
        time.TotalSeconds >= 1 ? $"{time.TotalSeconds:0.00} s" : $"{time.TotalMilliseconds:0.00} ms";

    private void Record(bool isMet, string line)
    {
        _met += isMet ? 1 : 0;
        _missed += isMet ? 0 : 1;
        Console.WriteLine($"{(isMet ? "met   " : "MISSED")} {line}");
    }
}
