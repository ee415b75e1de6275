using System.Runtime.InteropServices;
using BioGen.Benchmarks.Harness;

namespace BioGen.Benchmarks.Markov;

/// <summary>A model and a sequence in GHMM.</summary>
internal sealed unsafe class Ghmm : IDisposable
{
    private static readonly nint Library =
        NativeLibrary.Load(Shell.CompilePeer("ghmm", "-Wl,--no-as-needed", "-lghmm", "-l:liblapack_atlas.so.3"));

    private readonly nint _model;
    private readonly int[] _codes;

    public Ghmm(HmmMatrices model, int[] codes)
    {
        _codes = codes;
        fixed (double* start = model.Start, transitions = model.Transitions, emissions = model.Emissions)
        {
            _model = ((delegate* unmanaged<int, int, double*, double*, double*, nint>)Export("create"))(
                model.States, model.Letters, start, transitions, emissions);
        }
    }

    public double Viterbi() => Call("viterbi");

    /// <summary>The probability that the first state follows itself after one iteration.</summary>
    public double BaumWelch() => Call("baum_welch");

    /// <summary>Whichever of GHMM's two forward functions is faster on this model.</summary>
    public Func<double> FasterForward()
    {
        var isLean = Timing.Once(() => Forward(isLean: true)) < Timing.Once(() => Forward(isLean: false));
        return () => Forward(isLean);
    }

    public double Forward(bool isLean)
    {
        fixed (int* codes = _codes)
            return ((delegate* unmanaged<nint, int*, int, int, double>)Export("forward"))(
                _model, codes, _codes.Length, isLean ? 1 : 0);
    }

    public double Posterior(double[] posterior, nint[] rows, double[] scratch)
    {
        fixed (void* codes = _codes, output = posterior, pointers = rows, numbers = scratch)
        {
            return ((delegate* unmanaged<nint, void*, int, void*, void*, void*, double>)Export("posterior"))(
                _model, codes, _codes.Length, output, pointers, numbers);
        }
    }

    public void Dispose() => ((delegate* unmanaged<nint, void>)Export("free"))(_model);

    private static nint Export(string name) => NativeLibrary.GetExport(Library, $"peer_{name}");

    private double Call(string name)
    {
        fixed (int* codes = _codes)
            return ((delegate* unmanaged<nint, int*, int, double>)Export(name))(_model, codes, _codes.Length);
    }
}
