using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>Goes along a sequence with the context of each letter, in constant time and memory.</summary>
internal ref struct WordCursor(ChainKernel kernel, Letters letters)
{
    private readonly Letters _letters = letters;
    private readonly LetterCoder _coder = kernel.Coder;
    private readonly int _order = kernel.Shape.Order;
    private readonly int _contexts = kernel.Shape.WordCount(kernel.Shape.Order);
    private int _position;
    private int _plainRun;
    private int _recent;

    public int Code { get; private set; }

    /// <summary>
    /// The number of the word before the letter; -1 until the order's worth of plain letters precedes it.
    /// </summary>
    public int Context { get; private set; }

    /// <summary>Returns the number of context and letter together, or -1 unless all are plain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int MoveNext()
    {
        Code = _coder.CodeOf(_letters[_position]);
        Context = _plainRun >= _order ? _recent : -1;
        if (Code >= _coder.LetterCount)
        {
            (_position, _plainRun, _recent) = (_position + 1, 0, 0);
            return Code == LetterCoder.None ? throw _coder.FirstUnknown(_letters) : -1;
        }

        var word = (_recent * _coder.LetterCount) + Code;
        _recent = Context < 0 ? word : word - (_coder.CodeOf(_letters[_position - _order]) * _contexts);
        _position++;
        _plainRun++;
        return Context < 0 ? -1 : word;
    }

    public void Skip(int letters)
    {
        while (letters-- > 0)
            MoveNext();
    }
}
