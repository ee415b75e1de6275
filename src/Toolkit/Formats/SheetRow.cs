namespace BioGen.Toolkit.Formats;

/// <summary>A row of a table, and its one-based line. Beyond its end the cells are empty.</summary>
internal sealed record SheetRow(List<string> Cells, int Line)
{
    /// <summary>Whether it is one whole number, as PHYLIP's count of taxa is.</summary>
    public bool IsCount => Cells.FindAll(cell => cell != "") is [var only] && only.All(char.IsAsciiDigit);

    public string this[int column] => column < Cells.Count ? Cells[column] : "";
}
