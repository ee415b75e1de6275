using System.Globalization;

namespace BioGen.Toolkit.Formats;

/// <summary>
/// Writes a track of values as bedGraph. Neighbours that print alike become one line; dispose it to write the last.
/// </summary>
/// <param name="output">Where to write. It stays open.</param>
/// <param name="decimals">How many decimals a value is rounded to, from 0 to 15.</param>
public sealed class BedGraphWriter(TextWriter output, int decimals = 4) : IDisposable
{
    private readonly int _decimals = decimals is >= 0 and <= 15
        ? decimals
        : throw new ArgumentOutOfRangeException(nameof(decimals));
    private string? _sequence;
    private string _field = "";
    private long _start;
    private long _end;
    private double _value;

    /// <summary>
    /// Gives an interval, zero-based and half-open, a value. NaN and infinities leave a hole in the track.
    /// </summary>
    public void Write(string sequence, long start, long end, double value)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(start);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(end, start);
        if (!double.IsFinite(value))
            return;

        value = Math.Round(value, _decimals);
        if (start == _end && value == _value && sequence == _sequence)
        {
            _end = end;
            return;
        }

        WritePending();
        _field = sequence == _sequence ? _field : Fields.Name(sequence);
        (_sequence, _start, _end, _value) = (sequence, start, end, value);
    }

    /// <summary>Writes the last line.</summary>
    public void Dispose()
    {
        WritePending();
        _sequence = null;
    }

    private void WritePending()
    {
        if (_sequence is null)
            return;

        Span<char> digits = stackalloc char[400];
        (_value + 0.0).TryFormat(digits, out var length, $"F{_decimals}", CultureInfo.InvariantCulture);
        var number = _decimals == 0 ? digits[..length] : digits[..length].TrimEnd('0').TrimEnd('.');
        output.Write(string.Create(CultureInfo.InvariantCulture, $"{_field}\t{_start}\t{_end}\t{number}\n"));
    }
}
