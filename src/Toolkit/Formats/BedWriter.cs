using System.Globalization;

namespace BioGen.Toolkit.Formats;

/// <summary>Writes intervals as BED. Positions are zero-based and half-open, as in the rest of the API.</summary>
/// <param name="output">Where to write.</param>
public sealed class BedWriter(TextWriter output)
{
    /// <summary>Writes one interval.</summary>
    /// <param name="sequence">The name of the sequence that it lies on.</param>
    /// <param name="start">Its first position.</param>
    /// <param name="end">The position after its last.</param>
    /// <param name="columns">
    /// Name, score, strand and further columns. Numbers are written the same in every culture.
    /// </param>
    public void Write(string sequence, long start, long end, params ReadOnlySpan<object> columns)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(start);
        ArgumentOutOfRangeException.ThrowIfLessThan(end, start);
        output.Write(string.Create(CultureInfo.InvariantCulture, $"{Fields.Name(sequence)}\t{start}\t{end}"));
        foreach (var column in columns)
        {
            output.Write('\t');
            output.Write(
                Fields.OneLine(
                    Convert.ToString(column, CultureInfo.InvariantCulture) is { Length: > 0 } text ? text : "."));
        }

        output.Write('\n');
    }
}
