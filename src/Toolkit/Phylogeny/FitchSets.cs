using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace BioGen.Toolkit.Phylogeny;

/// <summary>
/// Sets of states for all characters at once: a bit for each character, 256 to a vector, and a vector for each state.
/// </summary>
internal sealed class FitchSets
{
    private const int Width = 256;

    private readonly int _states;

    public FitchSets(CharacterTable table)
    {
        // A character with a state that fits all taxa costs nothing on any tree.
        Columns = Array.FindAll(table.Columns, column => column.Sets.Aggregate((a, b) => a & b) == 0);
        _states = Columns.Select(column => column.States.Length).DefaultIfEmpty(1).Max();
        Size = _states * ((Columns.Length + Width - 1) / Width);
        Leaves = [.. table.Taxa.Select((_, taxon) => Encode(taxon))];
    }

    public CharacterTable.Column[] Columns { get; }

    public int Size { get; }

    public Vector256<ulong>[][] Leaves { get; }

    /// <summary>The states in common where there are any, else those of either.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Join(Vector256<ulong>[] a, Vector256<ulong>[] b, Vector256<ulong>[] joined)
    {
        for (var block = 0; block < Size; block += _states)
        {
            var apart = Apart(a, b, block);
            for (var index = block; index < block + _states; index++)
                joined[index] = (a[index] & b[index]) | (apart & (a[index] | b[index]));
        }
    }

    /// <summary>The number of characters with no state in common.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Changes(Vector256<ulong>[] a, Vector256<ulong>[] b)
    {
        var changes = 0;
        for (var block = 0; block < Size; block += _states)
        {
            var apart = Apart(a, b, block);
            changes += BitOperations.PopCount(apart[0]) + BitOperations.PopCount(apart[1])
                + BitOperations.PopCount(apart[2]) + BitOperations.PopCount(apart[3]);
        }

        return changes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<ulong> Apart(Vector256<ulong>[] a, Vector256<ulong>[] b, int block)
    {
        var shared = Vector256<ulong>.Zero;
        for (var index = block; index < block + _states; index++)
            shared |= a[index] & b[index];
        return ~shared;
    }

    private Vector256<ulong>[] Encode(int taxon)
    {
        var words = new ulong[Size * Vector256<ulong>.Count];
        for (var character = 0; character < Size / _states * Width; character++)
        {
            var set = character < Columns.Length ? Columns[character].Sets[taxon] : 1;
            for (var state = 0; state < _states; state++)
            {
                var vector = (character / Width * _states) + state;
                words[(vector * Vector256<ulong>.Count) + (character % Width / 64)] |= (set >> state & 1) << character;
            }
        }

        return [.. words.Chunk(Vector256<ulong>.Count).Select(chunk => Vector256.Create(chunk))];
    }
}
