using BioGen.Toolkit.Splicing;

namespace BioGen.Toolkit.Plots;

/// <summary>Genes as exons joined by lines, each in a row of its own and at its own scale.</summary>
internal static class ExonPicture
{
    /// <summary>More rows than this make a picture that no one reads.</summary>
    public const int MaxGenes = 200;

    private const double Width = 1000;
    private const double Margin = 20;
    private const double RowHeight = 64;

    public static void Write(TextWriter output, IReadOnlyList<(string Query, SplicedAlignment Gene)> genes)
    {
        var canvas = new SvgCanvas(output, Width, (2 * Margin) + (Math.Max(1, genes.Count) * RowHeight));
        if (genes.Count == 0)
            canvas.Text(Margin, 2 * Margin, "No query has a gene.");
        foreach (var (row, (query, gene)) in genes.Index())
            Draw(canvas, Margin + (row * RowHeight), query, gene);
        canvas.End();
    }

    private static void Draw(SvgCanvas canvas, double top, string query, SplicedAlignment gene)
    {
        double X(int position) => Margin + ((Width - (2 * Margin)) * (position - gene.Start) / (gene.End - gene.Start));

        var exons = gene.Exons.Count == 1 ? "1 exon" : $"{gene.Exons.Count} exons";
        canvas.Text(Margin, top + 10, query);
        canvas.Text(Width - Margin, top + 10, $"{exons} on {gene.Target.Name}, strand {gene.Strand}", "end", "#555");
        canvas.Line(X(gene.Start), top + 26, X(gene.End), top + 26);
        foreach (var exon in gene.Exons)
            canvas.Box(
                X(exon.Start),
                top + 18,
                Math.Max(1, X(exon.End) - X(exon.Start)),
                16,
                gene.IsReverse ? "#d55e00" : "#0072b2");
        canvas.Text(Margin, top + 48, $"{gene.Start + 1}", "start", "#555", 10);
        canvas.Text(Width - Margin, top + 48, $"{gene.End}", "end", "#555", 10);
    }
}
