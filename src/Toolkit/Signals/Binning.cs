using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Signals;

/// <summary>Turns a track's lines into the even steps that an HMM expects.</summary>
internal static class Binning
{
    /// <summary>Lengths that share a divisor this large do not do so by chance.</summary>
    private const int MinTellingDivisor = 10;

    public static List<Signal> Apply(List<Signal> signals, SignalOptions options)
    {
        signals.RemoveAll(signal => signal.Length == 0);
        var fileName = signals[0].FileName;
        var gaps = options.Gaps ?? GapFilling.Skip;
        var (shortest, longest, divisor) = Lengths(signals);
        var isMerged = longest > shortest && (divisor == shortest || divisor >= MinTellingDivisor);
        if (options.Bin is null && longest > shortest)
        {
            options.Note(isMerged
                ? $"{fileName}: lines are taken for runs of positions of {divisor} bases; --bin 0 makes each line one position"
                : $"{fileName}: each line is one position, of {shortest} to {longest} bases; --bin N makes them even");
        }

        if (options.Gaps is null && signals.Sum(CountGaps) is > 0 and var count)
            options.Note(
                $"{fileName}: {count} gap{(count == 1 ? " is" : "s are")} skipped; --gaps missing or --gaps zero fills them");

        var budget = (long)Signal.MaxValues;
        return signals.ConvertAll(signal =>
        {
            var even = options.Bin is > 0 and var bin ? Average(signal, bin, gaps, ref budget)
                : options.Bin is null && isMerged ? Cut(signal, divisor, gaps, ref budget)
                : gaps != GapFilling.Skip ? Cut(signal, longest, gaps, ref budget)
                : signal;
            for (var index = 0; options.Rounds && index < even.Values.Length; index++)
                even.Values[index] = Math.Round(even.Values[index], MidpointRounding.AwayFromZero);
            return even;
        });
    }

    private static long CountGaps(Signal signal) =>
        Enumerable.Range(1, signal.Length - 1)
            .LongCount(index => signal.Windows[index].Start > signal.Windows[index - 1].End);

    /// <summary>A chromosome's end may cut its last line short, so that one counts only as the longest.</summary>
    private static (int Shortest, int Longest, int Divisor) Lengths(List<Signal> signals)
    {
        var (shortest, longest, divisor) = (int.MaxValue, 0, 0);
        foreach (var signal in signals)
        {
            longest = Math.Max(longest, signal.Windows[^1].Length);
            foreach (var window in signal.Windows.AsSpan(0, signal.Length - 1))
            {
                (shortest, longest) = (Math.Min(shortest, window.Length), Math.Max(longest, window.Length));
                for (var rest = window.Length; rest > 0;)
                    (divisor, rest) = (rest, divisor % rest);
            }
        }

        return divisor == 0 ? (longest, longest, longest) : (shortest, longest, divisor);
    }

    /// <summary>Cuts each line, and each gap unless they are skipped, into pieces of at most that length.</summary>
    private static Signal Cut(Signal signal, int length, GapFilling gaps, ref long budget)
    {
        var filler = Enumerable.Repeat(gaps == GapFilling.Zero ? 0 : double.NaN, signal.Columns).ToArray();
        long From(int index) =>
            gaps == GapFilling.Skip || index == 0 ? signal.Windows[index].Start : signal.EndOf(index - 1);
        long Pieces(long start, long end) => (end - start + length - 1) / length;
        var count = Enumerable.Range(0, signal.Length).Sum(index =>
            Pieces(From(index), signal.Windows[index].Start) + Pieces(0, signal.Windows[index].Length));
        var (windows, values) = Allocate(signal, count, ref budget);
        var next = 0;
        void Add(long start, long end, int line, ReadOnlySpan<double> row)
        {
            for (; start < end; start += length, next++)
            {
                windows[next] = new(start, (int)Math.Min(length, end - start), line);
                row.CopyTo(values.AsSpan(next * row.Length));
            }
        }

        foreach (var (index, window) in signal.Windows.Index())
        {
            Add(From(index), window.Start, window.Line, filler);
            Add(window.Start, window.End, window.Line, signal.Values.AsSpan(index * signal.Columns, signal.Columns));
        }

        return signal with { Windows = windows, Values = values };
    }

    /// <summary>Bins start at multiples of their length, and get the mean over the bases that have a value.</summary>
    private static Signal Average(Signal signal, int length, GapFilling gaps, ref long budget)
    {
        var (first, end, columns) = (signal.Windows[0].Start / length, signal.Windows[^1].End, signal.Columns);
        var (windows, sums) = Allocate(signal, ((end - 1) / length) + 1 - first, ref budget);
        var (bases, covered) = (new int[sums.Length], new int[windows.Length]);
        foreach (var (index, window) in signal.Windows.Index())
        {
            for (var (start, stop) = (window.Start, signal.EndOf(index)); start < stop;)
            {
                var (bin, part) = ((int)((start / length) - first), (int)Math.Min(
                    stop - start, length - (start % length)));
                (windows[bin], covered[bin], start) = (window, covered[bin] + part, start + part);
                for (var column = 0; column < columns; column++)
                {
                    var (value, cell) = (signal.Values[(index * columns) + column], (bin * columns) + column);
                    (sums[cell], bases[cell]) = double.IsNaN(value) ? (sums[cell], bases[cell]) : (sums[cell]
                        + (value * part), bases[cell] + part);
                }
            }
        }

        var kept = 0;
        for (int bin = 0, line = 0; bin < windows.Length; bin++)
        {
            if (covered[bin] == 0 && gaps == GapFilling.Skip)
                continue;
            var start = (first + bin) * length;
            line = Math.Max(windows[bin].Line, covered[bin] > 0 ? 0 : line);
            windows[kept] = new(start, (int)Math.Min(length, end - start), line);
            var zeros = gaps == GapFilling.Zero ? windows[kept].Length - covered[bin] : 0;
            for (var column = 0; column < columns; column++)
                sums[(kept * columns) + column] = sums[(bin * columns)
                    + column] / (bases[(bin * columns) + column] + zeros);
            kept++;
        }

        return signal with { Windows = windows[..kept], Values = sums[..(kept * columns)] };
    }

    private static (Window[] Windows, double[] Values) Allocate(Signal signal, long count, ref long budget) =>
        count > Signal.MaxValues || (budget -= count * signal.Columns) < 0
            ? throw new InvalidInputException(
                signal.FileName, 0,
                $"its positions are past the limit of {Signal.MaxValues} numbers; choose a larger --bin")
            : (new Window[count], new double[count * signal.Columns]);
}
