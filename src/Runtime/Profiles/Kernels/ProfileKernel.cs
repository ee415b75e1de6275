using System.ComponentModel;
using System.Numerics;
using BioGen.Checks;

namespace BioGen.Kernels;

/// <summary>
/// The generated recurrences of a profile HMM. Nodes are striped (Farrar 2007): each lane holds a run of them, so that
/// the node before is in the vector before.
/// </summary>
/// <param name="name">The class's name.</param>
/// <param name="alphabet">Its letters.</param>
/// <param name="length">Its number of nodes, or 0 for any.</param>
/// <param name="mode">Its mode.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ProfileKernel(string name, string alphabet, int length, ProfileMode mode)
{
    internal string Name => name;

    internal int Length => length;

    internal ProfileMode Mode => mode;

    internal LetterSet Letters { get; } = new(alphabet);

    internal LetterCoder Coder { get; } = new(new LetterSet(alphabet));

    /// <summary>Not called: the SSV filter depends on nothing that is declared, and so is in the runtime.</summary>
    /// <remarks>Kernels of release 0.1 override it.</remarks>
    public abstract TLanes Ungapped<TLanes>(ReadOnlySpan<byte> codes, ReadOnlySpan<TLanes> scores, Span<TLanes> row)
        where TLanes : unmanaged, ILanes<TLanes>;

    /// <summary>Fills a row for each letter. The lanes decide whether that is Viterbi or forward.</summary>
    public abstract void Fill<T, TLanes, TVector>(in ProfilePass<T> pass)
        where T : unmanaged, INumber<T>
        where TLanes : struct, IWeightLanes<T, TVector>;
}
