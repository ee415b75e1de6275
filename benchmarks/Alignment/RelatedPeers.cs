using System.Runtime.InteropServices;
using BioGen.Benchmarks.Harness;

namespace BioGen.Benchmarks.Aligners;

/// <summary>WFA2-lib and edlib on a list of pairs. Both must give the expected penalties.</summary>
internal static unsafe class RelatedPeers
{
    private static readonly Lazy<nint> Library = new(() =>
        NativeLibrary.Load(Shell.CompilePeer("related", "-I/usr/include/wfa2lib", "-lwfa2", "-ledlib", "-lm")));

    public static string[] Packages => ["libwfa2-dev", "libedlib-dev"];

    /// <summary>Exact, under mismatch 4, open 6 and extend 2, in the faster of its two memory modes.</summary>
    public static (string Name, Action Work) Wfa2(Packed pairs, double[] expected, bool withCigar)
    {
        var create = (delegate* unmanaged<int, int, int, int, int, nint>)Export("wfa_new");
        var free = (delegate* unmanaged<nint, void>)Export("wfa_free");

        // Beyond this penalty the mode that keeps every wavefront needs gigabytes.
        var trials = new List<(nint Aligner, Action Work, TimeSpan Time)>();
        foreach (var lowMemory in expected.Max() > 20_000 ? [1] : new[] { 0, 1 })
        {
            var aligner = create(4, 6, 2, lowMemory, withCigar ? 1 : 0);
            var work = Checked("wfa_pairs", aligner, pairs, expected);
            trials.Add((aligner, work, Timing.Best(work, leastRuns: 1, seconds: 0.1)));
        }

        trials.Sort((a, b) => a.Time.CompareTo(b.Time));
        foreach (var slower in trials.Skip(1))
            free(slower.Aligner);
        return ("WFA2", trials[0].Work);
    }

    public static (string Name, Action Work) Edlib(Packed pairs, double[] expected, bool withCigar) =>
        ("edlib", Checked("edlib_pairs", withCigar ? 1 : 0, pairs, expected));

    private static nint Export(string name) => NativeLibrary.GetExport(Library.Value, name);

    /// <summary>Runs the function once to check its results, and returns the call.</summary>
    private static Action Checked(string function, nint setting, Packed pairs, double[] expected)
    {
        var (export, results) = (Export(function), new int[expected.Length]);
        void Run()
        {
            var run = (delegate* unmanaged<nint, byte*, int*, int, int*, void>)export;
            fixed (byte* letters = pairs.Letters)
            fixed (int* starts = pairs.Starts, into = results)
                run(setting, letters, starts, results.Length, into);
        }

        Run();
        foreach (var (ours, theirs) in expected.Zip(results))
            Report.Agree(function, ours, theirs);
        return Run;
    }
}
