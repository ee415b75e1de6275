using System.Collections;
using System.Globalization;

namespace BioGen;

/// <summary>The columns of an alignment as runs. <c>I</c> consumes the query and <c>D</c> the target.</summary>
public sealed class Cigar : IReadOnlyList<CigarElement>, IEquatable<Cigar>
{
    private readonly CigarElement[] _elements;

    /// <summary>Copies the runs, joining neighbours of one kind and dropping empty ones.</summary>
    public Cigar(ReadOnlySpan<CigarElement> elements)
    {
        var runs = new List<CigarElement>(elements.Length);
        foreach (var element in elements)
        {
            if (element.Length < 0 || element.Operation > CigarOperation.Deletion)
                throw new ArgumentException(
                    $"A run of {element.Length} × {element.Operation} is not valid.", nameof(elements));
            if (runs.Count > 0 && runs[^1].Operation == element.Operation)
                runs[^1] = element with { Length = checked(runs[^1].Length + element.Length) };
            else if (element.Length > 0)
                runs.Add(element);
            QueryLength = checked(QueryLength + element.QueryLength);
            TargetLength = checked(TargetLength + element.TargetLength);
        }

        _elements = [.. runs];
    }

    /// <summary>Takes over runs that are already joined.</summary>
    internal Cigar(CigarElement[] runs, int queryLength, int targetLength) =>
        (_elements, QueryLength, TargetLength) = (runs, queryLength, targetLength);

    /// <summary>The number of runs.</summary>
    public int Count => _elements.Length;

    /// <summary>How many letters of the query it consumes.</summary>
    public int QueryLength { get; }

    /// <summary>How many letters of the target it consumes.</summary>
    public int TargetLength { get; }

    /// <summary>One run.</summary>
    public CigarElement this[int index] => _elements[index];

    /// <summary>Reads text such as <c>5=1X2D</c>.</summary>
    /// <exception cref="FormatException">It holds anything but lengths, each followed by =, X, I or D.</exception>
    public static Cigar Parse(ReadOnlySpan<char> text)
    {
        var runs = new List<CigarElement>();
        for (var start = 0; start < text.Length;)
        {
            var digits = text[start..].IndexOfAnyExceptInRange('0', '9');
            var operation = digits > 0
                ? CigarElement.Symbols.IndexOf(text[start + digits], StringComparison.Ordinal)
                : -1;
            if (operation < 0 || !int.TryParse(text.Slice(start, digits), CultureInfo.InvariantCulture, out var length))
                throw new FormatException($"The CIGAR needs a length and then =, X, I or D at position {start}.");
            runs.Add(new CigarElement((CigarOperation)operation, length));
            start += digits + 1;
        }

        return new Cigar([.. runs]);
    }

    /// <summary>The number of columns of one kind.</summary>
    public int ColumnsOf(CigarOperation operation) => _elements.Sum(run => run.Operation == operation ? run.Length : 0);

    /// <inheritdoc/>
    public IEnumerator<CigarElement> GetEnumerator() => ((IEnumerable<CigarElement>)_elements).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <inheritdoc/>
    public bool Equals(Cigar? other) => other is not null && _elements.AsSpan().SequenceEqual(other._elements);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Cigar);

    /// <inheritdoc/>
    public override int GetHashCode() => _elements.Aggregate(0, HashCode.Combine);

    /// <summary>As in SAM, with <c>=</c> and <c>X</c>; empty for an empty alignment.</summary>
    public override string ToString() => string.Concat(_elements);
}
