using System.ComponentModel;
using BioGen.Checks;

namespace BioGen.Kernels;

/// <summary>The generated loops of a weight matrix.</summary>
/// <param name="name">The class's name.</param>
/// <param name="alphabet">Its letters.</param>
/// <param name="width">Its number of positions, or 0 for any.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class MotifKernel(string name, string alphabet, int width)
{
    internal string Name => name;

    internal int Width => width;

    internal LetterSet Letters { get; } = new(alphabet);

    internal LetterCoder Coder { get; } = new(new LetterSet(alphabet));

    /// <summary>Scores windows exactly.</summary>
    /// <param name="codes">The letters of all the windows.</param>
    /// <param name="table">The scores, at code · width + position.</param>
    /// <param name="scores">Gets the score of each window.</param>
    public abstract void Score(ReadOnlySpan<byte> codes, ReadOnlySpan<double> table, Span<double> scores);

    /// <summary>Rules out windows, one in each lane of 8 bits.</summary>
    /// <param name="words">The code of the one or two letters from each position on, with 64 more to spare.</param>
    /// <param name="losses">For each look-up, 32 entries: how far each word falls short of the best.</param>
    /// <param name="slack">Gets −1 less each window's losses, which saturates for those that cannot be hits.</param>
    public abstract void Filter<TLanes>(ReadOnlySpan<byte> words, ReadOnlySpan<sbyte> losses, Span<TLanes> slack)
        where TLanes : unmanaged, ILanes<TLanes>;
}
