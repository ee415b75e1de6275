using System.Globalization;

namespace BioGen.Toolkit.Formats;

/// <summary>Parses a location of the INSDC feature table, such as <c>complement(join(&lt;1..40,90..200))</c>.</summary>
internal sealed class LocationParser(string text, CodingFeature feature, Func<string, InvalidInputException> fail)
{
    /// <summary>The standard allows two levels.</summary>
    private const int MaxDepth = 8;

    private int _at;

    public void Parse()
    {
        ReadLocation(depth: 0);
        if (_at < text.Length)
            throw Unexpected("its end");
    }

    private void ReadLocation(int depth)
    {
        var (parts, first) = (feature.Parts, feature.Parts.Count);
        var isComplement = Skip("complement(");
        if (!isComplement && !Skip("join(") && !Skip("order("))
        {
            ReadRange();
            return;
        }

        if (depth == MaxDepth)
            throw fail($"the location of the CDS is nested more than {MaxDepth} deep");
        do
            ReadLocation(depth + 1);
        while (Skip(","));
        if (!Skip(")"))
            throw Unexpected("',' or ')'");
        if (!isComplement)
            return;

        parts.Reverse(first, parts.Count - first);
        for (var index = first; index < parts.Count; index++)
            parts[index] = parts[index] with { IsReverse = !parts[index].IsReverse };
    }

    private void ReadRange()
    {
        var rest = text.AsSpan(_at);
        var range = rest.IndexOfAny(',', ')') is >= 0 and var length ? rest[..length] : rest;
        if (range.Contains(':'))
        {
            (feature.Defect, _at) = ("with a part in another record", _at + range.Length);
            return;
        }

        var start = ReadPosition();
        var isExact = Skip("..");
        var isUncertain = !isExact && (Skip(".") || Skip("^"));
        var end = isExact || isUncertain ? ReadPosition() : start;
        if (isUncertain || end < start)
            feature.Defect ??= "with an uncertain location";
        feature.Parts.Add((Math.Min(start, end) - 1, Math.Max(start, end), false));
    }

    private int ReadPosition()
    {
        feature.IsLeftCut |= Skip("<");
        feature.IsRightCut |= Skip(">");
        var rest = text.AsSpan(_at);
        var digits = rest.IndexOfAnyExceptInRange('0', '9') is >= 0 and var length ? rest[..length] : rest;
        if (!int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var position) || position < 1)
            throw Unexpected("a position from 1");
        _at += digits.Length;
        return position;
    }

    private bool Skip(string token)
    {
        var isNext = text.AsSpan(_at).StartsWith(token, StringComparison.Ordinal);
        _at += isNext ? token.Length : 0;
        return isNext;
    }

    private InvalidInputException Unexpected(string wanted) => fail(_at == text.Length
        ? $"the location of the CDS ends where {wanted} should be"
        : $"the location of the CDS has '{text[_at..Math.Min(text.Length, _at + 12)]}' where {wanted} should be");
}
