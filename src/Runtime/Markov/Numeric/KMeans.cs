using BioGen.Checks;

namespace BioGen.Markov;

/// <summary>
/// Starts the emissions from the data: a cluster for each state that has its own, by Lloyd's k-means from k-means++
/// seeds (Arthur and Vassilvitskii 2007). Clusters go to states in the order of their first column's mean, so that
/// the state that was declared lowest stays lowest.
/// </summary>
internal sealed class KMeans
{
    private const int MaxPoints = 20_000;
    private const int MaxRounds = 30;

    private readonly HmmTables _model;
    private readonly int _columns;

    /// <summary>A sample of the positions, as they are.</summary>
    private readonly double[][] _values;

    /// <summary>The same in deviations from each column's mean, and 0 where missing.</summary>
    private readonly double[][] _points;

    public KMeans(HmmTables model, TrainingSequence[] sequences, SeededRandom random)
    {
        (_model, _columns) = (model, model.Kernel.Shape.Columns);
        var share = (double)MaxPoints * _columns / Math.Max(1, sequences.Sum(sequence => (long)sequence.Values.Length));
        var sample = new List<double[]>();
        foreach (var (index, sequence) in sequences.Index())
        {
            // A bad value is to be named by its place in the caller's sequence, not in the sample.
            var observations = sequence.Observations(model, index);
            model.Kernel.Values.Check(observations);
            for (var position = 0; position < observations.Length; position++)
            {
                if (random.NextDouble() < share)
                    sample.Add(observations.Values.Slice(position * _columns, _columns).ToArray());
            }
        }

        _values = [.. sample];
        var spreads = Spreads(sequences, _columns);
        _points = Array.ConvertAll(_values, row => row.Select((x, column) =>
            double.IsFinite(x) && spreads[column] is (var mean, > 0 and var deviation) ? (x - mean) / deviation : 0)
            .ToArray());
    }

    /// <summary>The mean and standard deviation of each column, from evenly spaced positions.</summary>
    public static (double Mean, double Deviation)[] Spreads(TrainingSequence[] sequences, int columns) =>
    [
        .. Enumerable.Range(0, columns).Select(column =>
        {
            var (count, mean, squares) = (0.0, 0.0, 0.0);
            foreach (var sequence in sequences)
            {
                var values = sequence.Values.Span;
                var step = columns * (1 + (values.Length / columns / MaxPoints));
                for (long index = column; index < values.Length; index += step)
                {
                    if (values[(int)index] is var x && !double.IsFinite(x))
                        continue;
                    var distance = x - mean;
                    mean += distance / ++count;
                    squares += distance * (x - mean);
                }
            }

            return (mean, Math.Sqrt(squares / Math.Max(1, count)));
        }),
    ];

    /// <summary>The statistics of each state's cluster.</summary>
    /// <param name="model">The numbers that the statistics are to replace.</param>
    /// <param name="random">Chooses the seeds.</param>
    /// <param name="refines">Whether to take the best of several optima, or else mere seeds, for variety.</param>
    public Tally Count(HmmTables model, SeededRandom random, bool refines)
    {
        var (tally, states) = (new Tally(_model.Numbers.Length), _model.Graph.Emitting);
        if (_points.Length == 0)
            return tally;

        var groups = _model.Graph.EmissionGroups.OrderBy(group => DeclaredMean(group.State)).ToArray();
        var centres = Enumerable.Range(0, refines ? 4 : 1)
            .Select(_ => refines ? Refine(Seed(groups.Length, random)) : Seed(groups.Length, random))
            .MinBy(candidate => _points.Sum(point => Nearest(candidate, point).Distance))!;
        centres = [.. centres.OrderBy(centre => centre[0])];

        double[] values = [.. _values.SelectMany(row => row)];
        using var block = new SequenceBlock(model, new(values, _columns), keptPasses: 0);
        var posterior = new double[block.Capacity * states];
        for (var index = 0; index < block.BlockCount; index++)
        {
            block.LoadBlock(index);
            Array.Clear(posterior);
            for (var position = 0; position < block.Length; position++)
            {
                var cluster = Nearest(centres, _points[block.Start + position]).Index;
                posterior[(position * states) + groups[cluster].Nodes[0]] = 1;
            }

            ValueCounter.Count(block, posterior, tally);
        }

        return tally;
    }

    private static (int Index, double Distance) Nearest(double[][] centres, double[] point)
    {
        var nearest = (Index: 0, Distance: double.PositiveInfinity);
        for (var index = 0; index < centres.Length; index++)
        {
            var distance = 0.0;
            for (var column = 0; column < point.Length; column++)
                distance += (point[column] - centres[index][column]) * (point[column] - centres[index][column]);
            nearest = distance < nearest.Distance ? (index, distance) : nearest;
        }

        return nearest;
    }

    private double DeclaredMean(int state) => _model.Kernel.Shape.DistributionsOf(state)
        .Where(part => part is { Column: 0, Size: > 0 })
        .Sum(part => (part.WeightOffset < 0 ? 1 : _model.Numbers[part.WeightOffset]) * (part.Family == Family.Category
            ? Enumerable.Range(0, part.Size).Sum(index => index * _model.Numbers[part.Offset + index])
            : _model.Numbers[part.Offset]));

    private double[][] Seed(int count, SeededRandom random)
    {
        List<double[]> centres = [_points[random.Next(_points.Length)]];
        var distances = Array.ConvertAll(_points, _ => double.PositiveInfinity);
        while (centres.Count < count)
        {
            double[][] latest = [centres[^1]];
            for (var index = 0; index < distances.Length; index++)
                distances[index] = Math.Min(distances[index], Nearest(latest, _points[index]).Distance);
            var total = distances.Sum();
            centres.Add(_points[total > 0 ? Sampler.Pick([.. distances.Select(each => each / total)], random) : 0]);
        }

        return [.. centres];
    }

    private double[][] Refine(double[][] centres)
    {
        for (var (round, hasMoved) = (0, true); round < MaxRounds && hasMoved; round++)
        {
            hasMoved = false;
            foreach (var cluster in _points.ToLookup(point => Nearest(centres, point).Index))
            {
                double[] mean = [.. Enumerable.Range(0, _columns).Select(column => cluster.Average(x => x[column]))];
                hasMoved |= !mean.SequenceEqual(centres[cluster.Key]);
                centres[cluster.Key] = mean;
            }
        }

        return centres;
    }
}
