namespace BioGen.Toolkit.Formats;

/// <summary>The rows of one alignment in a file, before their lengths are compared.</summary>
internal sealed record AlignedRows(List<SequenceRecord> Records)
{
    public string Title { get; init; } = "";

    /// <summary>What Stockholm's <c>#=GF</c> lines say, by their tags.</summary>
    public Dictionary<string, TextLine> Annotations { get; init; } = [];

    /// <summary>Replaces the mark that stands for the letter of the first row.</summary>
    public static string Resolve(string row, string first, char mark) => row.Contains(mark) && !first.Contains(mark)
        ? string.Concat(
            row.Select((letter, column) => letter == mark && column < first.Length ? first[column] : letter))
        : row;

    /// <summary>The letters, if a row may hold all of them.</summary>
    public static string Checked(string letters, string name, string fileName, long line)
    {
        foreach (var letter in letters.Where(letter => !TextLine.IsRowLetter(letter)))
            throw new InvalidInputException(fileName, line, $"'{letter}' in {name} is neither a letter nor a gap");
        return letters;
    }

    public Msa ToAlignment(string fileName)
    {
        // The odd one out is to blame, even if it comes first.
        var usual = Records.GroupBy(record => record.Length).MaxBy(group => group.Count())!.First();
        if (Records.Find(record => record.Length != usual.Length) is { } odd)
        {
            throw new InvalidInputException(
                fileName,
                odd.Line,
                $"{odd.Name} has {odd.Length} columns, but {usual.Name} has {usual.Length}; "
                    + "the rows of an alignment are equally long");
        }

        return new Msa(
            Records.Select(row => row.Name),
            Records.Select(row => row.ToString()),
            Records.Select(row => row.Description))
        {
            Title = Title,
            Annotations = Annotations,
        };
    }
}
