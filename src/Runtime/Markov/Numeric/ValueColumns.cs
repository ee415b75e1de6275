using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BioGen.Checks;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>Checks a caller's values, and lays them out for <see cref="HmmKernel.Emit"/>.</summary>
internal sealed class ValueColumns
{
    private static readonly double[] SmallLogFactorials =
        [0, 0, .. Enumerable.Range(2, 1022).Select(count => VectorMath.LogGamma(count + 1))];

    private readonly Domain[] _domains;

    public ValueColumns(HmmShape shape)
    {
        var columns = shape.Owners.SelectMany(shape.DistributionsOf).ToLookup(part => part.Column);
        _domains = [.. Enumerable.Range(0, shape.Columns).Select(column => Domain.Of([.. columns[column]]))];
    }

    /// <summary>The vectors for each vector of positions.</summary>
    public int Stride => 2 * _domains.Length;

    /// <summary>The lanes past the last position hold missing values.</summary>
    /// <exception cref="InvalidValueException">A column cannot hold one of its values.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(in Observations sequence, int start, int count, Span<Vector<double>> vectors)
    {
        var (columns, lanes) = (_domains.Length, Vector<double>.Count);
        var values = sequence.Values.Slice(start * columns, count * columns);
        var cells = MemoryMarshal.Cast<Vector<double>, double>(vectors);
        if (count % lanes != 0)
            vectors[^Stride..].Fill(Vector.Create(double.NaN));
        for (var column = 0; column < columns; column++)
        {
            // Whole vectors of a single column are in place already.
            var whole = columns == 1 ? count / lanes : 0;
            var packed = MemoryMarshal.Cast<double, Vector<double>>(values)[..whole];
            for (var index = 0; index < packed.Length; index++)
                vectors[2 * index] = packed[index];
            for (int position = whole * lanes, first = 2 * column * lanes,
                stride = Stride * lanes; position < count; position++)
            {
                var (vector, lane) = Math.DivRem((uint)position, (uint)lanes);
                cells[first + ((int)vector * stride) + (int)lane] = values[(position * columns) + column];
            }

            var domain = _domains[column];
            var areFit = Vector<long>.AllBitsSet;
            for (var index = 2 * column; index < vectors.Length; index += 2 * columns)
                areFit &= domain.Holds(vectors[index]) | ~Vector.Equals(vectors[index], vectors[index]);
            for (var index = 2 * column; index < vectors.Length && domain.HasCounts; index += 2 * columns)
                LogFactorials(vectors[index], ref vectors[index + 1]);

            if (areFit != Vector<long>.AllBitsSet)
                throw FirstUnfit(sequence);
        }
    }

    /// <exception cref="InvalidValueException">A column cannot hold one of its values.</exception>
    public void Check(in Observations sequence)
    {
        using var vectors = new Scratch<Vector<double>>(Stride * NumericEmissions.VectorsFor(NumericEmissions.Chunk));
        for (var start = 0; start < sequence.Length; start += NumericEmissions.Chunk)
        {
            var count = Math.Min(NumericEmissions.Chunk, sequence.Length - start);
            Load(sequence, start, count, vectors.Span[..(Stride * NumericEmissions.VectorsFor(count))]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void LogFactorials(Vector<double> x, ref Vector<double> logs)
    {
        var count = Density.AsCount(x);
        var isCount = Vector.Equals(Vector.Floor(count), x);
        count &= Vector.AsVectorDouble(isCount);
        var found = count;
        if (Vector.LessThanAll(count, Vector.Create((double)SmallLogFactorials.Length)))
        {
            for (var lane = 0; lane < Vector<double>.Count; lane++)
            {
                ref var cell = ref Unsafe.Add(ref Unsafe.As<Vector<double>, double>(ref found), lane);
                cell = SmallLogFactorials[double.ConvertToIntegerNative<int>(cell)];
            }
        }
        else
        {
            found = VectorMath.LogGamma(count + Vector<double>.One);
            found &= Vector.GreaterThan<double>(count, Vector<double>.One);
        }

        logs = Vector.ConditionalSelect(isCount, found, Vector.Create(double.PositiveInfinity));
    }

    /// <summary>It names the first, even if a backward pass met the last.</summary>
    private InvalidValueException FirstUnfit(in Observations sequence)
    {
        for (var index = 0; ; index++)
        {
            var (position, column) = Math.DivRem(index, _domains.Length);
            var value = sequence.Values[index];
            if (!double.IsNaN(value) && _domains[column].Holds(Vector.Create(value))[0] == 0)
                return new InvalidValueException(value, position, column, sequence.Name, _domains[column].Describe());
        }
    }

    /// <summary>The values that any of a column's distributions can have.</summary>
    private readonly record struct Domain(double Lowest, double Highest, bool IsWhole, bool HasCounts)
    {
        public static Domain Of(Distribution[] parts)
        {
            var hasCounts = parts.Any(part => part.IsOfCounts);
            if (parts.All(part => part.Family == Family.LogLikelihood))
                return new(double.NegativeInfinity, 1e100, IsWhole: false, hasCounts);
            if (parts.Any(part => part.Family is Family.Normal or Family.LogLikelihood))
                return new(-1e100, 1e100, IsWhole: false, hasCounts);

            var highest = parts.Max(part => part.Family == Family.Category ? part.Size - 1 : 1);
            return new(0, hasCounts ? Density.MaxCount : highest, IsWhole: true, hasCounts);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<long> Holds(Vector<double> x) =>
            Vector.GreaterThanOrEqual(x, Vector.Create(Lowest)) & Vector.LessThanOrEqual(x, Vector.Create(Highest))
            & Vector.Equals(x, IsWhole ? Vector.Floor(x) : x);

        public string Describe() => this switch
        {
            { Lowest: double.NegativeInfinity } => "logarithms, from -Infinity to 1e100",
            { IsWhole: false } => "finite numbers, within ±1e100",
            { HasCounts: true } => "counts: 0, 1, 2 and so on",
            _ => $"whole numbers from 0 to {Highest.ToString(CultureInfo.InvariantCulture)}",
        };
    }
}
