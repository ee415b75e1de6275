using System.Numerics;
using BioGen.Kernels;

namespace BioGen.Profiles;

/// <summary>Scores for a profile's kernel. Each layout is made when it is first needed.</summary>
/// <param name="kernel">The kernel.</param>
/// <param name="logOdds">For each code and node.</param>
/// <param name="filterScale">The units of the SSV filter in one of those scores.</param>
internal abstract class NodeScores(ProfileKernel kernel, double[][] logOdds, double filterScale)
{
    private readonly Dictionary<int, object> _layouts = [];

    public ProfileKernel Kernel => kernel;

    public double[][] LogOdds => logOdds;

    public int Length => logOdds[0].Length;

    public SsvFilter Filter => field ??= new(this, filterScale);

    /// <summary>The steps of every node, whose logarithms have passed <paramref name="snap"/> before any sum.</summary>
    public abstract Node[] Nodes(ProfileMode mode, PathKind kind, Func<double, double> snap);

    public Stripes<T> Stripes<T>(PathKind kind, ProfileMode mode = ProfileMode.Local, bool isMirror = false)
        where T : unmanaged, INumber<T>
    {
        var key = VectorWidth.Bits + ((int)kind * 8) + ((int)mode * 4) + (isMirror ? 2 : 0)
            + (typeof(T) == typeof(float) ? 1 : 0);
        lock (_layouts)
        {
            if (!_layouts.TryGetValue(key, out var layout))
                _layouts[key] = layout = new Stripes<T>(this, mode, kind, isMirror);
            return (Stripes<T>)layout;
        }
    }
}
