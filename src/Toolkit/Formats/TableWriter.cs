using System.Globalization;

namespace BioGen.Toolkit.Formats;

/// <summary>
/// Writes TSV under a '#' header, which waits for the first row so that a run that fails at once prints nothing.
/// </summary>
internal sealed class TableWriter(TextWriter output, params string[] columns)
{
    private bool _hasHeader;

    /// <summary>A user's text must have passed <see cref="Fields.Cell"/>.</summary>
    public void Write(params ReadOnlySpan<object> cells)
    {
        WriteHeader();
        for (var index = 0; index < cells.Length; index++)
        {
            output.Write(Convert.ToString(cells[index], CultureInfo.InvariantCulture));
            output.Write(index < cells.Length - 1 ? '\t' : '\n');
        }
    }

    /// <summary>Call it at the end if there may be no row.</summary>
    public void WriteHeader()
    {
        if (!_hasHeader)
            output.Write($"#{string.Join('\t', columns)}\n");
        _hasHeader = true;
    }
}
