using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace BioGen.Toolkit.Motifs;

/// <summary>A motif as a row of letter sets, each of which may repeat. Case is ignored.</summary>
public sealed partial class SequencePattern
{
    /// <summary>The longest stretch that a pattern may match.</summary>
    public const int MaxLength = 1000;

    private readonly string _text;
    private readonly Regex _expression;

    private SequencePattern(string text, string expression)
    {
        _text = text;

        // Without backtracking, time stays linear whatever the pattern.
        _expression = new Regex(
            expression, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking);
    }

    /// <summary>Reads PROSITE's syntax, such as <c>&lt;A-x(2,4)-[ST]-{P}&gt;</c>. Hyphens are optional.</summary>
    /// <exception cref="FormatException">The message names the position that cannot be read.</exception>
    public static SequencePattern ParseProsite(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        var body = text.Trim().TrimEnd('.');
        var (position, end) = (body.StartsWith('<') ? 1 : 0, body.Length - (body.EndsWith('>') ? 1 : 0));
        var expression = new StringBuilder(position == 1 ? "^" : "");
        var (shortest, longest) = (0, 0);
        while (position < end && Element().Match(body, position, end - position) is { Success: true } element)
        {
            int? Count(string group) => element.Groups[group].Success
                ? int.Parse(element.Groups[group].Value, CultureInfo.InvariantCulture)
                : null;
            var (least, most) = (Count("least") ?? 1, Count("most") ?? Count("least") ?? 1);
            if (most < least)
                break;

            expression.Append(
                CultureInfo.InvariantCulture, $"{ToExpression(element.Groups["set"].Value)}{{{least},{most}}}");
            (position, shortest, longest) = (position + element.Length, shortest + least, longest + most);
        }

        if (position < end)
            throw new FormatException(
                $"The pattern cannot be read from position {position + 1} on ('{body[position..]}'); write letters, x, [sets], {{exclusions}} and (repeats).");
        return shortest > 0 && longest <= MaxLength
            ? new SequencePattern(body, expression.Append(end < body.Length ? @"\z" : "").ToString())
            : throw new FormatException(
                $"A pattern must match 1 to {MaxLength} letters, but this one matches {shortest} to {longest}.");
    }

    /// <summary>
    /// The matches, which may overlap: at most one for each start, with its repeats as long as they can be. Positions
    /// are half-open.
    /// </summary>
    public IReadOnlyList<(int Start, int End)> Find(ReadOnlySpan<char> sequence)
    {
        var matches = new List<(int, int)>();
        for (var from = 0;
            from < sequence.Length && _expression.EnumerateMatches(sequence, from) is var rest && rest.MoveNext();
            from = rest.Current.Index + 1)
            matches.Add((rest.Current.Index, rest.Current.Index + rest.Current.Length));
        return matches;
    }

    /// <inheritdoc cref="Find(ReadOnlySpan{char})"/>
    public IReadOnlyList<(int Start, int End)> Find(ReadOnlySpan<byte> sequence) =>
        Find(Encoding.Latin1.GetString(sequence));

    /// <summary>The pattern as it was given.</summary>
    public override string ToString() => _text;

    private static string ToExpression(string set) => set switch
    {
        "x" or "X" => ".",
        ['{', .., '}'] => $"[^{set[1..^1]}]",
        ['[', .., '>', ']'] => $@"(?:{set[..^2]}]|\z)",
        _ => set,
    };

    [GeneratedRegex(
        @"\G(?<set>[A-Za-z]|\[[A-Za-z]+>?\]|\{[A-Za-z]+\})(?:\((?<least>[0-9]{1,5})(?:, ?(?<most>[0-9]{1,5}))?\))?\s*-?\s*")]
    private static partial Regex Element();
}
