using System.Globalization;
using System.Text;

namespace BioGen.Automata;

/// <summary>Draws a path as blocks of query, marks and target.</summary>
/// <param name="model">The automaton.</param>
/// <param name="query">The aligned part of the query.</param>
/// <param name="target">The aligned part of the target.</param>
internal sealed class AutomatonView(AutomatonModel model, byte[] query, byte[] target)
{
    /// <summary>A longer gap shows only its ends.</summary>
    private const int MaxShownGap = 40;

    private const int ShownEnd = 8;

    private readonly List<Column> _columns = [];
    private int _row;
    private int _column;

    /// <summary>The starts are the positions before the first letters, and are shown without their sign.</summary>
    public string Draw(IEnumerable<StepRun> path, int width, int queryStart, int targetStart)
    {
        var runs =
            path.Where(run => model.Steps[run.Step] is not { QueryLetters: 0, TargetLetters: 0 }).ToList();
        for (var index = 0; index < runs.Count;)
        {
            var step = model.Steps[runs[index].Step];
            if (step is { QueryLetters: > 0, TargetLetters: > 0 })
            {
                AddPairs(runs[index++]);
                continue;
            }

            var length = 0;
            for (; index < runs.Count && model.Steps[runs[index].Step] is var next && IsSameGap(step, next); index++)
                length += runs[index].Count * (next.QueryLetters + next.TargetLetters);
            AddGap(step, length);
        }

        return Wrap(width, queryStart, targetStart);
    }

    private static bool IsSameGap(AutomatonStep first, AutomatonStep second) => first.Label == second.Label
        && (first.QueryLetters + second.QueryLetters == 0 || first.TargetLetters + second.TargetLetters == 0);

    private static string Number(int value) => Math.Abs(value).ToString(CultureInfo.InvariantCulture);

    private void AddPairs(StepRun run)
    {
        var (_, _, queryLetters, targetLetters, _, _) = model.Steps[run.Step];
        var filler = model.HasOneAlphabet ? '-' : ' ';
        for (var repeat = 0; repeat < run.Count; repeat++)
        {
            var mark = PairScore(run.Step, _row + queryLetters, _column + targetLetters) > 0 ? ':' : '.';
            for (var at = 0; at < Math.Max(queryLetters, targetLetters); at++)
            {
                var (hasQuery, hasTarget) = (at < queryLetters, at < targetLetters);
                var isSame = hasQuery && hasTarget && model.HasOneAlphabet
                    && model.Query.Alphabet.AreSame(query[_row], target[_column]);
                _columns.Add(new Column(
                    hasQuery ? (char)query[_row++] : filler,
                    isSame ? '|' : hasQuery && hasTarget ? mark : ' ',
                    hasTarget ? (char)target[_column++] : filler,
                    _row,
                    _column));
            }
        }
    }

    private double PairScore(int number, int row, int column)
    {
        var step = model.Kernel.Steps[number];
        return new[] { step.MatrixOperand, step.MethodOperand }.OfType<int>()
            .Select(operand => model.Tables[operand])
            .Sum(table => table[table.Query.WordAt(query, row), table.Target.WordAt(target, column)]);
    }

    private void AddGap(AutomatonStep step, int length)
    {
        var isOfQuery = step.QueryLetters > 0;
        if (length <= MaxShownGap)
        {
            AddLetters(isOfQuery, length);
            return;
        }

        AddLetters(isOfQuery, ShownEnd);
        var (row, column) = (_row, _column);
        foreach (var symbol in $"[{step.Label} {Number(length)}]")
            _columns.Add(
                isOfQuery ? new Column(symbol, ' ', '-', row, column) : new Column('-', ' ', symbol, row, column));
        var hidden = length - (2 * ShownEnd);
        (_row, _column) = isOfQuery ? (row + hidden, column) : (row, column + hidden);
        _columns[^1] = _columns[^1] with { QueryPosition = _row, TargetPosition = _column };
        AddLetters(isOfQuery, ShownEnd);
    }

    private void AddLetters(bool isOfQuery, int count)
    {
        for (var index = 0; index < count; index++)
        {
            var (above, below) = isOfQuery ? ((char)query[_row++], '-') : ('-', (char)target[_column++]);
            _columns.Add(new Column(above, ' ', below, _row, _column));
        }
    }

    private string Wrap(int width, int queryStart, int targetStart)
    {
        var digits =
            new[] { queryStart, queryStart + _row, targetStart, targetStart + _column }.Max(end => Number(end).Length);
        var text = new StringBuilder();
        var before = default(Column);
        foreach (var block in _columns.Chunk(width))
        {
            var marks = new string(' ', 8 + digits) + string.Concat(block.Select(column => column.Mark));
            text.Append(text.Length == 0 ? "" : "\n\n");
            AppendRow(
                "query  ",
                block.Select(column => column.Query),
                queryStart + before.QueryPosition,
                queryStart + block[^1].QueryPosition);
            text.Append('\n').Append(marks.TrimEnd()).Append('\n');
            AppendRow(
                "target ",
                block.Select(column => column.Target),
                targetStart + before.TargetPosition,
                targetStart + block[^1].TargetPosition);
            before = block[^1];
        }

        return text.ToString();

        void AppendRow(string name, IEnumerable<char> row, int start, int end) => text
            .Append(name)
            .Append(Number(Math.Min(start + 1, end)).PadLeft(digits))
            .Append(' ')
            .AppendJoin("", row)
            .Append(' ')
            .Append(Number(end));
    }

    /// <summary>Three symbols, and the letters of each sequence that are used up with them.</summary>
    private readonly record struct Column(char Query, char Mark, char Target, int QueryPosition, int TargetPosition);
}
