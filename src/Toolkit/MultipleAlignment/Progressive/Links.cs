using System.Runtime.CompilerServices;

namespace BioGen.Toolkit.MultipleAlignment.Progressive;

/// <summary>The probability that an intermediate's letter pairs with a column.</summary>
internal readonly record struct Link(int Column, float Weight);

/// <summary>Gathers one sequence's links in any order of keys. It is used again for the next sequence.</summary>
internal sealed class Links
{
    private int[] _keys = new int[1 << 12];
    private Link[] _links = new Link[1 << 12];
    private int _count;

    /// <summary>Scratch memory for working the links out.</summary>
    public float[] Table { get; set; } = [];

    /// <summary>Makes room for so many more.</summary>
    public void Reserve(int more)
    {
        if (_count + more <= _keys.Length)
            return;

        Array.Resize(ref _keys, 2 * (_count + more));
        Array.Resize(ref _links, _keys.Length);
    }

    /// <summary>Without a branch, which could not be predicted. For each key, the columns must rise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddIf(bool isWanted, int key, Link link)
    {
        (_keys[_count], _links[_count]) = (key, link);
        _count += isWanted ? 1 : 0;
    }

    /// <summary>Sorts the links by key, and forgets them.</summary>
    public SparsePosteriors TakePosteriors(int keys, float weight)
    {
        var (starts, entries) = (new int[keys + 1], new Link[_count]);
        for (var index = 0; index < _count; index++)
            starts[_keys[index]]++;
        for (var key = 1; key <= keys; key++)
            starts[key] += starts[key - 1];
        while (_count > 0)
            entries[--starts[_keys[--_count]]] = _links[_count];
        return new(starts, entries, weight);
    }
}
