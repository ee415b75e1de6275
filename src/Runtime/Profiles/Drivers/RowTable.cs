using System.Numerics;
using BioGen.Kernels;

namespace BioGen.Profiles;

/// <summary>
/// All rows of a pass, to be read from the last to the first. A large table keeps only the first row of each block and
/// fills a block again when it is reached, so memory grows with the root of the length.
/// </summary>
internal ref struct RowTable<T>
    where T : unmanaged, INumber<T>
{
    private const int CellsInBlock = 900_000;

    private readonly Stripes<T> _stripes;
    private readonly LengthModel _lengths;
    private readonly ReadOnlySpan<byte> _codes;
    private readonly int _block;
    private Scratch<T> _rows;
    private Scratch<T> _starts;
    private int _first;

    public RowTable(Stripes<T> stripes, LengthModel lengths, ReadOnlySpan<byte> codes)
    {
        (_stripes, _lengths) = (stripes, lengths);
        _codes = codes;
        _block = Math.Clamp(
            Math.Max(CellsInBlock / stripes.RowLength, (int)Math.Sqrt(codes.Length)), 1, Math.Max(1, codes.Length));
        _rows = new Scratch<T>((_block + 1) * stripes.RowLength);
        _starts = new Scratch<T>(((codes.Length / _block) + 1) * stripes.RowLength);
        stripes.Start(_starts.Span, lengths);
        Load(0);
        for (var block = 1; block * _block < codes.Length; block++)
        {
            At(_rows.Span, _block).CopyTo(At(_starts.Span, block));
            Load(block);
        }
    }

    /// <summary>The row after so many letters. It is valid until another is asked for.</summary>
    public ReadOnlySpan<T> Row(int letters)
    {
        if (letters < _first || letters > _first + _block)
            Load(Math.Max(0, letters - 1) / _block);
        return At(_rows.Span, letters - _first);
    }

    public void Dispose()
    {
        _rows.Dispose();
        _starts.Dispose();
    }

    private readonly Span<T> At(Span<T> rows, int index) =>
        rows.Slice(index * _stripes.RowLength, _stripes.RowLength);

    private void Load(int block)
    {
        _first = block * _block;
        At(_starts.Span, block).CopyTo(_rows.Span);
        var codes = _codes.Slice(_first, Math.Min(_block, _codes.Length - _first));
        _stripes.Fill(new ProfilePass<T>(_stripes, _lengths, _rows.Span) { Codes = codes });
    }
}
