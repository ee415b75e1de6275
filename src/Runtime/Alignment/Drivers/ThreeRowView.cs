using System.Globalization;
using System.Text;

namespace BioGen.Pairwise;

/// <summary>Draws an alignment as blocks of query, marks and target.</summary>
internal static class ThreeRowView
{
    public static string Draw(Alignment alignment, SubstitutionMatrix? matrix, int width)
    {
        var columns = alignment.Cigar.SelectMany(run => Enumerable.Repeat(run.Operation, run.Length)).ToArray();
        var digits = Number(Math.Max(alignment.QueryEnd, alignment.TargetEnd)).Length;
        var (queryPosition, targetPosition) = (alignment.QueryStart, alignment.TargetStart);
        var text = new StringBuilder();
        for (var start = 0; start < columns.Length; start += width)
        {
            var block = columns.AsSpan(start, Math.Min(width, columns.Length - start));
            var query = alignment.AlignedQuery.AsSpan(start, block.Length);
            var target = alignment.AlignedTarget.AsSpan(start, block.Length);
            text.Append(start == 0 ? "" : "\n\n");
            AppendRow(
                text,
                "query  ",
                query,
                ref queryPosition,
                block.Length - CountOf(block, CigarOperation.Deletion),
                digits);
            var marks = new char[block.Length];
            for (var column = 0; column < block.Length; column++)
                marks[column] = Mark(block[column], query[column], target[column], matrix);
            text.Append('\n').Append((new string(' ', 8 + digits) + new string(marks)).TrimEnd()).Append('\n');
            AppendRow(
                text,
                "target ",
                target,
                ref targetPosition,
                block.Length - CountOf(block, CigarOperation.Insertion),
                digits);
        }

        return text.ToString();
    }

    private static int CountOf(ReadOnlySpan<CigarOperation> block, CigarOperation operation) => block.Count(operation);

    private static void AppendRow(
        StringBuilder text, string name, ReadOnlySpan<char> row, ref int position, int letters, int digits)
    {
        text.Append(name).Append(Number(position + Math.Min(letters, 1)).PadLeft(digits)).Append(' ').Append(row);
        position += letters;
        text.Append(' ').Append(Number(position));
    }

    private static char Mark(
        CigarOperation operation, char query, char target, SubstitutionMatrix? matrix) => operation switch
        {
            CigarOperation.Match => '|',
            CigarOperation.Mismatch => matrix is { IsDistance: false } && matrix[query, target] > 0 ? ':' : '.',
            _ => ' ',
        };

    private static string Number(int value) => value.ToString(CultureInfo.InvariantCulture);
}
