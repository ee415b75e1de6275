namespace BioGen.Tests.Aligners.Oracles;

/// <summary>The textbook algorithms. Scores are maximised; see <see cref="Rules.Sign"/>.</summary>
public static class Plain
{
    private const double None = double.NegativeInfinity;

    /// <summary>Waterman–Smith–Beyer with three states, in cubic time.</summary>
    public static double[,] Table(
        Rules rules,
        string query,
        string target,
        Func<int, int, bool>? isInside = null,
        Func<int, int, bool>? mayPair = null)
    {
        var (m, n) = (query.Length, target.Length);
        var costs = Enumerable.Range(0, Math.Max(m, n) + 1)
            .Select(length => length == 0 ? 0 : rules.Cost(length))
            .ToArray();
        double[,] best = new double[m + 1, n + 1], noInsertion = new double[m + 1, n + 1], noDeletion = new double[m
            + 1, n + 1];
        for (var i = 0; i <= m; i++)
        {
            for (var j = 0; j <= n; j++)
            {
                double pair = rules.MayStart(i, j) ? 0 : None, insertion = None, deletion = None;
                if (i > 0 && j > 0 && mayPair?.Invoke(i, j) != false)
                    pair = Math.Max(pair, best[i - 1, j - 1] + rules.Pair(query[i - 1], target[j - 1]));
                for (var k = 1; k <= i; k++)
                    insertion = double.MaxNative(insertion, noInsertion[i - k, j] - costs[k]);
                for (var k = 1; k <= j; k++)
                    deletion = double.MaxNative(deletion, noDeletion[i, j - k] - costs[k]);
                if (isInside?.Invoke(i, j) == false)
                    pair = insertion = deletion = None;
                (noInsertion[i, j], noDeletion[i, j]) = (Math.Max(pair, deletion), Math.Max(pair, insertion));
                best[i, j] = Math.Max(noInsertion[i, j], noDeletion[i, j]);
            }
        }

        return best;
    }

    public static double Best(Rules rules, double[,] table)
    {
        var (m, n) = (table.GetLength(0) - 1, table.GetLength(1) - 1);
        var best = rules.IsLocal ? 0 : None;
        for (var i = 0; i <= m; i++)
        {
            for (var j = 0; j <= n; j++)
                best = rules.MayEnd(i, j, m, n) ? Math.Max(best, table[i, j]) : best;
        }

        return best;
    }

    public static double Score(Rules rules, string query, string target) =>
        rules.Pieces.Length > 0 && query.Length * target.Length > 2500
            ? Gotoh(rules, query, target)
            : Best(rules, Table(rules, query, target));

    /// <summary>Affine pieces in quadratic time, a row at a time.</summary>
    public static double Gotoh(Rules rules, string query, string target)
    {
        var (m, n, best) = (query.Length, target.Length, None);
        var scores = query.Distinct()
            .ToDictionary(letter => letter, letter => target.Select(other => rules.Pair(letter, other)).ToArray());
        var above = Enumerable.Repeat(None, n + 1).ToArray();
        var insertions = rules.Pieces.Select(_ => above.ToArray()).ToArray();
        for (var i = 0; i <= m; i++)
        {
            var (row, deletions) = (new double[n + 1], rules.Pieces.Select(_ => None).ToArray());
            var pairs = i == 0 ? [] : scores[query[i - 1]];
            for (var j = 0; j <= n; j++)
            {
                var cell = Math.Max(
                    rules.MayStart(i, j) ? 0 : None, i > 0 && j > 0 ? above[j - 1] + pairs[j - 1] : None);
                for (var piece = 0; piece < deletions.Length; piece++)
                {
                    var (open, extend) = rules.Pieces[piece];
                    insertions[piece][j] = Math.Max(insertions[piece][j], above[j] - open) - extend;
                    deletions[piece] = j == 0 ? None : Math.Max(deletions[piece], row[j - 1] - open) - extend;
                    cell = Math.Max(cell, Math.Max(insertions[piece][j], deletions[piece]));
                }

                row[j] = cell;
                best = rules.MayEnd(i, j, m, n) ? Math.Max(best, cell) : best;
            }

            above = row;
        }

        return best;
    }

    /// <summary>The score after each column of a path given as letters M, I and D.</summary>
    public static List<double> Running(Rules rules, string query, string target, int i, int j, string path)
    {
        List<double> scores = [0];
        for (int column = 0, run = 0; column < path.Length; column++)
        {
            run = column > 0 && path[column - 1] == path[column] ? run + 1 : 1;
            scores.Add(
                path[column] == 'M' ? scores[^1] + rules.Pair(query[i], target[j]) : scores[^run] - rules.Cost(run));
            (i, j) = (i + (path[column] == 'D' ? 0 : 1), j + (path[column] == 'I' ? 0 : 1));
        }

        return scores;
    }

    /// <summary>Every path from a start to an end.</summary>
    public static IEnumerable<(int Row, int Column, string Path)> Paths(Rules rules, int m, int n)
    {
        return from i in Enumerable.Range(0, m + 1)
               from j in Enumerable.Range(
            0, n + 1)
               where rules.MayStart(i, j)
               from path in From(i, j, "")
               select (i, j, path);

        IEnumerable<string> From(int i, int j, string path) =>
        [
            .. rules.MayEnd(i, j, m, n) ? [path] : Array.Empty<string>(),
            .. i < m && j < n ? From(i + 1, j + 1, path + "M") : [],
            .. i < m ? From(i + 1, j, path + "I") : [],
            .. j < n ? From(i, j + 1, path + "D") : [],
        ];
    }

    public static string PathOf(Alignment alignment) =>
        string.Concat(alignment.Cigar.Select(run => new string("MMID"[(int)run.Operation], run.Length)));

    public static IEnumerable<(int Row, int Column, char Step)> Cells(Alignment alignment)
    {
        var (i, j) = (alignment.QueryStart, alignment.TargetStart);
        foreach (var step in PathOf(alignment))
            yield return (i += step == 'D' ? 0 : 1, j += step == 'I' ? 0 : 1, step);
    }

    /// <summary>
    /// Asserts that the alignment is allowed by the mode, tells matches from mismatches and has the score it claims.
    /// </summary>
    public static void Rescore(Rules rules, string query, string target, Alignment alignment, bool checksEnds = true)
    {
        Assert.True(!checksEnds || rules.MayStart(alignment.QueryStart, alignment.TargetStart));
        Assert.True(!checksEnds || rules.MayEnd(alignment.QueryEnd, alignment.TargetEnd, query.Length, target.Length));
        Assert.Equal(
            query[alignment.QueryStart..alignment.QueryEnd],
            alignment.AlignedQuery.Replace("-", "", StringComparison.Ordinal));
        Assert.Equal(
            target[alignment.TargetStart..alignment.TargetEnd],
            alignment.AlignedTarget.Replace("-", "", StringComparison.Ordinal));
        Assert.Equal(
            string.Concat(alignment.AlignedQuery.Zip(
                alignment.AlignedTarget,
                (a, b) => a == '-' ? 'D' : b == '-' ? 'I' : rules.Plain(a) == rules.Plain(b) ? '=' : 'X')),
            string.Concat(alignment.Cigar.Select(run => new string(run.ToString()[^1], run.Length))));
        Near(
            Running(rules, query, target, alignment.QueryStart, alignment.TargetStart, PathOf(alignment))[^1],
            rules.Sign * alignment.Score);
    }

    public static void Near(double expected, double actual) =>
        Assert.Equal(expected, actual, double.IsFinite(expected) ? 1e-7 + (1e-11 * Math.Abs(expected)) : 0);

    public static string Describe(Alignment alignment) => FormattableString.Invariant(
        $"{alignment.Score} {alignment.QueryStart}..{alignment.QueryEnd} {alignment.TargetStart}..{alignment.TargetEnd} {alignment.Cigar}");
}
