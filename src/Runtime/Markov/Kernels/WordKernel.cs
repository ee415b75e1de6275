using System.Buffers.Binary;
using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace BioGen.Kernels;

/// <summary>Recurrences that keep the live states in registers, and step by a matrix that the letters select.</summary>
/// <remarks>
/// A slot holds the n-th state that can emit the position's letter. A table has a matrix, [to · slots + from], for
/// each context followed by a letter or by a whole word. In every method, <c>codes</c> starts with the context of the
/// first step, and <c>columns</c> has the slots before the first step and after each one.
/// </remarks>
/// <param name="slots">The most states that can emit one letter.</param>
/// <param name="context">How many letters before a step its matrix depends on.</param>
/// <param name="length">The letters in a word, at most 4.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class WordKernel(int slots, int context, int length)
{
    internal int Slots => slots;

    internal int Context => context;

    internal int Length => length;

    /// <summary>Takes <paramref name="column"/> from left to right, a word or a letter at a step.</summary>
    public abstract void Forward(
        bool byWord, ReadOnlySpan<byte> codes, ReadOnlySpan<double> table, Span<double> column);

    /// <summary>Takes <paramref name="column"/> from right to left, a word or a letter at a step.</summary>
    public abstract void Backward(
        bool byWord, ReadOnlySpan<byte> codes, ReadOnlySpan<double> table, Span<double> column);

    /// <summary>Fills the columns from the first, with the best path's logarithm.</summary>
    public abstract void Viterbi(
        bool byWord, ReadOnlySpan<byte> codes, ReadOnlySpan<double> table, Span<double> columns);

    /// <summary>Follows the best path back from a slot of the last column, and returns its slot in the first.</summary>
    /// <param name="byWord">Whether a step is a word.</param>
    /// <param name="codes">The letters.</param>
    /// <param name="table">The matrices.</param>
    /// <param name="routes">For each entry of the table, its states as bytes, the last one highest.</param>
    /// <param name="columns">As <see cref="Viterbi"/> left them.</param>
    /// <param name="slot">Where the path ends.</param>
    /// <param name="taken">Gets each step's route.</param>
    public abstract int Trace(
        bool byWord,
        ReadOnlySpan<byte> codes,
        ReadOnlySpan<double> table,
        ReadOnlySpan<uint> routes,
        ReadOnlySpan<double> columns,
        int slot,
        Span<uint> taken);

    /// <summary>Fills the columns from the last, with backward probabilities, letter by letter.</summary>
    public abstract void Retreat(ReadOnlySpan<byte> codes, ReadOnlySpan<double> table, Span<double> columns);

    /// <summary>
    /// Takes <paramref name="column"/> forward, and writes its product with the backward columns for each state.
    /// </summary>
    public abstract void Posterior(
        ReadOnlySpan<byte> codes,
        ReadOnlySpan<double> table,
        Span<double> column,
        ReadOnlySpan<double> columns,
        Span<double> posterior);

    /// <summary>
    /// Takes <paramref name="column"/> forward, and adds up how often each entry of the table is used.
    /// </summary>
    public abstract void Count(
        ReadOnlySpan<byte> codes,
        ReadOnlySpan<double> table,
        Span<double> column,
        ReadOnlySpan<double> columns,
        Span<double> counts);

    /// <summary>The number of the word that four codes of two bits spell.</summary>
    /// <remarks>One multiplication gathers them in the top byte.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static int FourBases(ReadOnlySpan<byte> codes) =>
        (int)((BinaryPrimitives.ReadUInt32LittleEndian(codes) * 0x40100401) >> 24);
}
