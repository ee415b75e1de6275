using System.Globalization;
using BioGen.Parsing;

namespace BioGen.Checks;

/// <summary>Reads HMMER3's text format, in which probabilities are negated natural logarithms and * is 0.</summary>
internal sealed class HmmerParser(string text)
{
    private readonly IEnumerator<List<TableWord>> _lines =
        WordLines.Split(text).Where(line => line[0].Text[0] != '#').GetEnumerator();

    private List<TableWord> _line = [new("", 0, 0)];

    public static bool Recognises(string text) =>
        WordLines.Split(text).FirstOrDefault(line => line[0].Text[0] != '#') is [var first, ..] && IsStart(first);

    /// <summary>At least one profile.</summary>
    /// <exception cref="TextErrorException">The first error.</exception>
    public List<HmmerProfile> Parse()
    {
        var profiles = new List<HmmerProfile>();
        while (_lines.MoveNext())
        {
            _line = _lines.Current;
            if (!_line[0].Text.StartsWith("HMMER3/", StringComparison.Ordinal))
            {
                throw Error(IsStart(_line[0])
                    ? "Only HMMER3's format is read; convert this file with hmmconvert"
                    : "A profile starts with a line such as HMMER3/f");
            }

            profiles.Add(ReadHeader());
            ReadNodes(profiles[profiles.Count - 1]);
        }

        return profiles.Count > 0 ? profiles : throw Error("There is no profile");
    }

    private static bool IsStart(TableWord word) => word.Text.StartsWith("HMMER", StringComparison.Ordinal);

    private static double Number(TableWord word) =>
        double.TryParse(word.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && Math.Abs(value) < 1e9
            ? value
            : throw new TextErrorException(TableErrorKind.UnreadableNumber, $"'{word.Text}' is not a number", word);

    private TextErrorException Error(string message) => new(message, WordLines.Join(_line));

    private List<TableWord> Next() =>
        _line = _lines.MoveNext() ? _lines.Current : throw Error("The profile is cut off after this line");

    private HmmerProfile ReadHeader()
    {
        var profile = new HmmerProfile();
        while (Next()[0].Text != "HMM")
        {
            var value = WordLines.Join(_line.Skip(1)).Text;
            switch (_line[0].Text)
            {
                case "NAME": profile.Name = value; break;
                case "ACC": profile.Accession = value; break;
                case "DESC": profile.Description = value; break;
                case "LENG" when _line.Count == 2: profile.Length = ReadLength(_line[1]); break;
                case "GA" when _line.Count > 1: profile.Gathering = [Cutoff(1), Cutoff(_line.Count - 1)]; break;
                case "STATS": ReadStatistics(profile); break;
                case "//": throw Error("The profile ends before its line 'HMM'");
            }
        }

        profile.Letters = string.Concat(_line.Skip(1).Select(word => word.Text));
        return LetterSet.FindError(profile.Letters) is var (message, _) ? throw Error(message)
            : profile.Length == 0 ? throw Error("The header has no line 'LENG'")
            : profile;
    }

    private double Cutoff(int word) => Number(_line[word] with { Text = _line[word].Text.TrimEnd(';') });

    private static int ReadLength(TableWord word) => ProfileShape.FindLengthError((int)Number(word)) is { } error
        ? throw new TextErrorException(TableErrorKind.TooLarge, error, word)
        : (int)Number(word);

    private void ReadStatistics(HmmerProfile profile)
    {
        if (_line is [_, { Text: "LOCAL" }, { Text: "VLAMBDA" or "VMU" or "FTAU" } name, var value])
        {
            profile.StatisticsOfVersionA[name.Text] = name.Text != "VLAMBDA" || Number(value) > 0
                ? Number(value)
                : throw Error("VLAMBDA needs a positive slope");
            return;
        }

        if (_line is not [_, { Text: "LOCAL" }, { Text: "MSV" or "VITERBI" or "FORWARD" } score, var at, var slope]
            || Number(slope) <= 0)
        {
            throw Error("STATS needs LOCAL, one of MSV, VITERBI and FORWARD, a location and a positive slope");
        }

        profile.Statistics[score.Text] = [Number(at), Number(slope)];
    }

    private void ReadNodes(HmmerProfile profile)
    {
        var size = profile.Letters.Length;
        Next();
        if (Next()[0].Text == "COMPO")
            Next();
        for (var node = 0; node <= profile.Length; node++)
        {
            if (node > 0)
            {
                if (Next()[0].Text != node.ToString(CultureInfo.InvariantCulture) || _line.Count <= size)
                    throw Error($"Node {node} of {profile.Length} should be here, with {size} emissions");
                Read($"The emissions of node {node}", 1, size, profile.Emissions);
                Next();
            }

            Require(size, "insert emissions", node);
            Next();
            Require(ProfileShape.Moves, "transitions", node);
            foreach (var (state, start, count) in ProfileShape.States)
                Read($"The {state} transitions of node {node}", start, count, profile.Transitions);
        }

        if (Next()[0].Text != "//")
            throw Error($"The profile should end here with //, since LENG is {profile.Length}");
    }

    private void Require(int count, string what, int node)
    {
        if (_line.Count != count)
            throw Error($"Node {node} has {_line.Count} {what}, not {count}");
    }

    private void Read(string name, int start, int count, List<double> numbers)
    {
        for (var index = start; index < start + count; index++)
            numbers.Add(_line[index].Text == "*" ? 0 : Math.Exp(-Number(_line[index])));
        if (ProfileShape.FindSumError(name, numbers, numbers.Count - count, count) is { } error)
            throw new TextErrorException(error, WordLines.Join(_line.GetRange(start, count)));
    }
}
