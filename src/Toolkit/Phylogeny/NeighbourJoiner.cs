using System.Numerics;
using System.Runtime.CompilerServices;

namespace BioGen.Toolkit.Phylogeny;

/// <summary>
/// Joins the pair with the least d(i, j) − u(i) − u(j), where u is a row's sum over n − 2. Each row of the triangle
/// keeps a lower bound on its d(i, j) − u(j). A join moves the u only a little, so the bounds rule out most rows
/// without a look. It uses up the triangle.
/// </summary>
internal sealed class NeighbourJoiner(IReadOnlyList<string> names, double[][] lower)
{
    private readonly Tree[] _trees = [.. names.Select(name => new Tree(name))];
    private readonly double[] _sums = new double[names.Count];
    private readonly double[] _means = new double[names.Count];
    private readonly double[] _bounds = new double[names.Count];

    // The distances of the two nodes that are joined, in one piece each.
    private readonly double[] _toLow = new double[names.Count];
    private readonly double[] _toHigh = new double[names.Count];
    private int _count = names.Count;

    public Tree Run()
    {
        if (_count < 3)
            return _count == 1 ? _trees[0] : new Tree("", _trees.Select(leaf => leaf.WithLength(lower[1][0] / 2)));

        for (var i = 0; i < _count; i++)
        {
            var (row, sums, sum) = (lower[i], _sums, 0.0);
            for (var j = 0; j < row.Length; j++)
                (sum, sums[j]) = (sum + row[j], sums[j] + row[j]);
            sums[i] = sum;
        }

        for (var i = 0; i < _count; i++)
            (_means[i], _bounds[i]) = (_sums[i] / (_count - 2), double.NegativeInfinity);
        while (_count > 3)
        {
            var high = BestRow();
            Join(BestColumn(high), high);
        }

        var half = (lower[1][0] + lower[2][0] + lower[2][1]) / 2;
        return new Tree(
            "",
            _trees[0].WithLength(half - lower[2][1]),
            _trees[1].WithLength(half - lower[2][0]),
            _trees[2].WithLength(half - lower[1][0]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestRow()
    {
        var (bounds, means, count) = (_bounds, _means, _count);
        var (row, least) = (1, double.PositiveInfinity);
        for (var i = 1; i < count; i++)
        {
            if (bounds[i] - means[i] < least)
                (row, least) = (i, bounds[i] - means[i]);
        }

        least = Tighten(row);
        for (var i = 1; i < count; i++)
        {
            if (bounds[i] - means[i] < least && Tighten(i) is var value && value < least)
                (row, least) = (i, value);
        }

        return row;
    }

    private int BestColumn(int row)
    {
        var (distances, bound, column) = (lower[row], _bounds[row], 0);
        while (column < row - 1 && distances[column] - _means[column] > bound)
            column++;
        return column;
    }

    /// <summary>Makes a row's bound exact, and returns the row's least criterion.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Tighten(int i)
    {
        var (row, means, least, j) = (lower[i], _means, double.PositiveInfinity, 0);
        var lanes = new Vector<double>(least);
        for (; j <= i - Vector<double>.Count; j += Vector<double>.Count)
            lanes = Vector.MinNative(lanes, new Vector<double>(row, j) - new Vector<double>(means, j));
        for (; j < i; j++)
            least = double.MinNative(least, row[j] - means[j]);
        for (var lane = 0; lane < Vector<double>.Count; lane++)
            least = double.MinNative(least, lanes[lane]);
        return (_bounds[i] = least) - means[i];
    }

    /// <summary>The new node takes the lower place, and the last node moves to the higher one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Join(int low, int high)
    {
        var (sums, means, bounds, joined, between) = (_sums, _means, _bounds, _toLow, lower[high][low]);
        var branch = (between + means[low] - means[high]) / 2;
        _trees[low] = new Tree("", _trees[low].WithLength(branch), _trees[high].WithLength(between - branch));
        Gather(low, joined);
        Gather(high, _toHigh);

        var last = --_count;
        var (sum, rise, share) = (0.0, double.NegativeInfinity, 1.0 / (_count - 2));
        for (var k = 0; k <= last; k++)
        {
            if (k == low || k == high)
                continue;

            var both = joined[k] + _toHigh[k];
            sum += joined[k] = (both - between) / 2;
            var mean = (sums[k] -= (both + between) / 2) * share;
            (rise, means[k]) = (double.MaxNative(rise, mean - means[k]), mean);
        }

        (sums[low], means[low]) = (sum, sum * share);
        (sums[high], means[high], _trees[high], joined[high]) = (sums[last], means[last], _trees[last], joined[last]);
        var moved = lower[last];
        moved[low] = joined[last];
        Scatter(low, joined);
        if (high < last)
            Scatter(high, moved);

        for (var k = 0; k < last; k++)
        {
            var bound = bounds[k] - rise;
            bound = k > low ? double.MinNative(bound, joined[k] - means[low]) : bound;
            bounds[k] = k > high ? double.MinNative(bound, moved[k] - means[high]) : bound;
        }

        bounds[low] = bounds[high] = double.NegativeInfinity;
    }

    /// <summary>Down a column every cell misses the cache; in a bare loop, many misses overlap.</summary>
    private void Gather(int node, double[] distances)
    {
        var (rows, count) = (lower, _count);
        Array.Copy(rows[node], distances, node);
        for (var k = node + 1; k < count; k++)
            distances[k] = rows[k][node];
    }

    private void Scatter(int node, double[] distances)
    {
        var (rows, count) = (lower, _count);
        Array.Copy(distances, rows[node], node);
        for (var k = node + 1; k < count; k++)
            rows[k][node] = distances[k];
    }
}
