namespace BioGen.Toolkit.Formats;

/// <summary>Writes an alignment in aligned FASTA, Clustal, Stockholm or PHYLIP.</summary>
public static class MsaWriter
{
    private const int BlockWidth = 60;

    /// <summary>
    /// Clustal and Stockholm tell rows by their names, so there a repeated name gets <c>_2</c>, <c>_3</c> and so on.
    /// </summary>
    public static void Write(TextWriter output, Msa alignment, MsaFormat format = MsaFormat.Fasta)
    {
        if (format == MsaFormat.Fasta)
        {
            var fasta = new FastaWriter(output);
            foreach (var (index, row) in alignment.Rows.Index())
            {
                fasta.Write(
                    new SequenceRecord(alignment.Names[index], row) { Description = alignment.Descriptions[index] });
            }

            return;
        }

        var names = format == MsaFormat.Phylip ? [.. alignment.Names.Select(Fields.Name)] : Distinct(alignment.Names);
        var longest = names.Max(name => name.Length);

        // With short names, the file is strict PHYLIP too: blanks among the letters do not count.
        var width = Math.Max(PhylipParser.StrictNameLength, longest + 1);
        void WriteRows(int start, int length)
        {
            foreach (var (name, row) in names.Zip(alignment.Rows))
                output.Write($"{name.PadRight(width)}{row.AsSpan(start, length)}\n");
        }

        if (format == MsaFormat.Clustal)
        {
            output.Write("CLUSTAL multiple sequence alignment by BioGen\n\n");
            var marks = string.Concat(alignment.Conservation().Select(share => share == 1 ? '*' : ' '));
            for (var start = 0; start < Math.Max(1, alignment.Length); start += BlockWidth)
            {
                var length = Math.Min(BlockWidth, alignment.Length - start);
                output.Write('\n');
                WriteRows(start, length);
                output.Write($"{new string(' ', width)}{marks.AsSpan(start, length)}\n");
            }

            return;
        }

        output.Write(format == MsaFormat.Phylip ? $" {alignment.Count} {alignment.Length}\n" : StockholmHeader(
            alignment, names));
        WriteRows(0, alignment.Length);
        output.Write(format == MsaFormat.Phylip ? "" : "//\n");
    }

    private static string StockholmHeader(Msa alignment, List<string> names) =>
        $"# STOCKHOLM 1.0\n{(alignment.Title == "" ? "" : $"#=GF ID {Fields.Name(alignment.Title)}\n")}"
        + string.Concat(names.Zip(
            alignment.Descriptions, (name, text) => text == "" ? "" : $"#=GS {name} DE {Fields.OneLine(text)}\n"))
        + "\n";

    private static List<string> Distinct(IReadOnlyList<string> names)
    {
        var (given, used) = (names.Select(Fields.Name).ToHashSet(), new HashSet<string>());
        return [.. names.Select(Fields.Name).Select(name => used.Add(name)
            ? name
            : Enumerable.Range(2, names.Count).Select(number => $"{name}_{number}")
                .First(other => !given.Contains(other) && used.Add(other)))];
    }
}
