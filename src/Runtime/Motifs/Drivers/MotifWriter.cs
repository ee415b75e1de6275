using System.Globalization;
using System.Text;
using BioGen.Checks;

namespace BioGen.Motifs;

internal static class MotifWriter
{
    public static string Jaspar(MotifCounts motif)
    {
        var cells = motif.Values.Select(count => count.ToString("0.######", CultureInfo.InvariantCulture)).ToList();
        var (size, room) = (motif.Alphabet.Length, cells.Max(cell => cell.Length) + 1);
        var text = new StringBuilder($">{Title(motif)}\n");
        for (var letter = 0; letter < size; letter++)
        {
            var row = cells.Where((_, cell) => cell % size == letter).Select(cell => cell.PadLeft(room));
            text.Append(motif.Alphabet[letter]).Append(" [").AppendJoin("", row).Append(" ]\n");
        }

        return text.ToString();
    }

    public static string Meme(IReadOnlyList<MotifCounts> motifs)
    {
        if (motifs.Count == 0)
            throw new ArgumentException("There is no motif.", nameof(motifs));

        // MEME wants the letters in alphabetical order.
        var letters = new LetterSet(string.Concat(motifs[0].Alphabet.Order()));
        int[] OrderOf(MotifCounts motif) => MotifShape.Reorder(letters, motif.Letters)
            ?? throw new ArgumentException($"{motif.Name} is not in the alphabet {letters.Letters}.", nameof(motifs));

        var text = new StringBuilder($"MEME version 4\n\nALPHABET= {letters.Letters}\n\n");
        if (letters.IsNucleotide && letters.Letters.Contains('T'))
            text.Append(motifs.All(motif => motif.IsSingleStranded) ? "strands: +\n\n" : "strands: + -\n\n");
        var background = OrderOf(motifs[0]).Select((letter, index) =>
            $"{letters.Letters[index]} {Number(motifs[0].Background?[letter] ?? 1.0 / letters.Count)}");
        text.Append("Background letter frequencies\n").AppendJoin(' ', background).Append('\n');
        foreach (var motif in motifs)
            AppendMatrix(text, motif, OrderOf(motif));
        return text.ToString();
    }

    private static void AppendMatrix(StringBuilder text, MotifCounts motif, int[] order)
    {
        var sites = Math.Max(1, Math.Round(MotifShape.Totals(motif.Values, order.Length).Max()));
        text.Append("\nMOTIF ").Append(Title(motif)).Append("\nletter-probability matrix: ");
        text.Append(CultureInfo.InvariantCulture, $"alength= {order.Length} w= {motif.Width} nsites= {sites:0} E= 0\n");
        foreach (var counts in motif.Values.Chunk(order.Length))
        {
            var total = counts.Sum();
            var row = order.Select(letter => Number(total > 0 ? counts[letter] / total : 1.0 / order.Length));
            text.AppendJoin(' ', row).Append('\n');
        }
    }

    private static string Number(double value) => value.ToString("F6", CultureInfo.InvariantCulture);

    private static string Title(MotifCounts motif)
    {
        var name = string.Concat(motif.Name.Select(c => char.IsWhiteSpace(c) ? '_' : c));
        return $"{(name.Length > 0 ? name : "motif")} {motif.Description.ReplaceLineEndings(" ")}".TrimEnd();
    }
}
