using System.Runtime.InteropServices;
using BioGen.Benchmarks.Harness;

namespace BioGen.Benchmarks.Aligners;

/// <summary>WFA2-lib and edlib, timed on a list of pairs. Both must give the expected penalties.</summary>
internal static unsafe class RelatedPeers
{
    private static readonly Lazy<nint> Library = new(() =>
        NativeLibrary.Load(Shell.CompilePeer("related", "-I/usr/include/wfa2lib", "-lwfa2", "-ledlib", "-lm")));

    public static string[] Packages => ["libwfa2-dev", "libedlib-dev"];

    /// <summary>Exact, under mismatch 4, open 6 and extend 2, in the faster of its two memory modes.</summary>
    public static TimeSpan Wfa2(Packed pairs, double[] expected, bool withCigar)
    {
        var create = (delegate* unmanaged<int, int, int, int, int, nint>)Export("wfa_new");
        var free = (delegate* unmanaged<nint, void>)Export("wfa_free");
        var best = TimeSpan.MaxValue;

        // Beyond this penalty the mode that keeps every wavefront needs gigabytes.
        foreach (var lowMemory in expected.Max() > 20_000 ? [1] : new[] { 0, 1 })
        {
            var aligner = create(4, 6, 2, lowMemory, withCigar ? 1 : 0);
            var time = Time("wfa_pairs", aligner, pairs, expected);
            best = time < best ? time : best;
            free(aligner);
        }

        return best;
    }

    public static TimeSpan Edlib(Packed pairs, double[] expected, bool withCigar) =>
        Time("edlib_pairs", withCigar ? 1 : 0, pairs, expected);

    private static nint Export(string name) => NativeLibrary.GetExport(Library.Value, name);

    private static TimeSpan Time(string function, nint setting, Packed pairs, double[] expected)
    {
        var (run, results) = (Export(function), new int[expected.Length]);
        var time = Timing.Best(
            () =>
            {
                fixed (byte* letters = pairs.Letters)
                fixed (int* starts = pairs.Starts, into = results)
                    ((delegate* unmanaged<nint, byte*, int*, int, int*, void>)run)(setting, letters, starts, results.Length, into);
            },
            leastRuns: 1,
            seconds: 0.25);
        foreach (var (ours, theirs) in expected.Zip(results))
            Report.Agree(function, ours, theirs);
        return time;
    }
}
