using BioGen.Checks;
using BioGen.Parsing;
using BioGen.Profiles;

namespace BioGen;

/// <summary>The probabilities of a profile HMM, with its name: what a declared class is filled with.</summary>
public sealed record ProfileParameters
{
    /// <summary>Checks and copies probabilities. Insert states emit the background.</summary>
    /// <param name="alphabet">The letters.</param>
    /// <param name="emissions">
    /// Of the match states, at node · alphabet's length + letter, for 1 to 10,000 nodes.
    /// </param>
    /// <param name="transitions">MM, MI, MD, IM, II, DM and DD, first of the begin node and then of each node.</param>
    public ProfileParameters(string alphabet, ReadOnlySpan<double> emissions, ReadOnlySpan<double> transitions)
    {
        Letters = MotifCounts.LettersOf(alphabet);
        (Emissions, Transitions) = (emissions.ToArray().AsReadOnly(), transitions.ToArray().AsReadOnly());
        if (FindErrors().FirstOrDefault(error => error is not null) is { } first)
            throw new ArgumentException($"{first}.");
    }

    /// <summary>The family's name.</summary>
    public string Name { get; init; } = "";

    /// <summary>Its accession; empty if it has none.</summary>
    public string Accession { get; init; } = "";

    /// <summary>A line about it.</summary>
    public string Description { get; init; } = "";

    /// <summary>The least scores of a sequence and of a domain that the family's curators accept (GA).</summary>
    public (double Sequence, double Domain)? GatheringBits { get; init; }

    /// <summary>The calibration. Without one, a profile works it out when it is first needed.</summary>
    public ProfileStatistics? Statistics { get; init; }

    /// <summary>The letters.</summary>
    public string Alphabet => Letters.Letters;

    /// <summary>The number of nodes, each with a match, an insert and a delete state.</summary>
    public int Length => Emissions.Count / Letters.Count;

    /// <summary>The emissions of the match states, at node · alphabet's length + letter.</summary>
    public IReadOnlyList<double> Emissions { get; }

    /// <summary>MM, MI, MD, IM, II, DM and DD, first of the begin node and then of each node.</summary>
    public IReadOnlyList<double> Transitions { get; }

    /// <summary>The letters of random sequences: Swiss-Prot's for proteins, as in HMMER, and else uniform.</summary>
    public IReadOnlyList<double> Background => Priors.Background(Letters);

    /// <summary>The most probable letter of each node.</summary>
    public string Consensus =>
        string.Concat(Emissions.Chunk(Letters.Count).Select(row => Alphabet[Array.IndexOf(row, row.Max())]));

    internal LetterSet Letters { get; }

    internal double[][] Moves => [.. Transitions.Chunk(ProfileShape.Moves)];

    /// <summary>
    /// Estimates a profile, with sequence weights and priors. A column is a node if at least half of the sequences that
    /// span it have a letter there. Time is linear in the size of the alignment.
    /// </summary>
    /// <param name="alphabet">The letters.</param>
    /// <param name="rows">Aligned sequences, with <c>-</c> or <c>.</c> for gaps.</param>
    /// <exception cref="ArgumentException">Lengths differ, a letter is unknown, or there is none.</exception>
    public static ProfileParameters FromAlignment(string alphabet, IEnumerable<string> rows) =>
        ProfileBuilder.Build(MotifCounts.LettersOf(alphabet), [.. rows]);

    /// <summary>Reads every profile of a HMMER3 text file.</summary>
    /// <exception cref="InvalidDataException">The message names the line and the cause.</exception>
    public static IReadOnlyList<ProfileParameters> Parse(string text)
    {
        try
        {
            return new HmmerParser(text).Parse().ConvertAll(From);
        }
        catch (TextErrorException error)
        {
            throw error.In(text);
        }
    }

    private static ProfileParameters From(HmmerProfile read) =>
        new(read.Letters, [.. read.Emissions], [.. read.Transitions])
        {
            Name = read.Name,
            Accession = read.Accession,
            Description = read.Description,
            GatheringBits = read.Gathering is [var sequence, var domain] ? (sequence, domain) : null,
            Statistics = read.Calibration is { } numbers ? new(numbers[0], numbers[1], numbers[2], numbers[3]) : null,
        };

    private IEnumerable<string?> FindErrors()
    {
        var (size, moves) = (Letters.Count, ProfileShape.Moves);
        yield return ProfileShape.FindLengthError(Length);
        if (Emissions.Count != Length * size || Transitions.Count != (Length + 1) * moves)
            yield return $"{Length} nodes need {Length * size} emissions and {(Length + 1) * moves} transitions";
        for (var node = 0; node <= Length; node++)
        {
            if (node > 0)
                yield return ProfileShape.FindSumError(
                    $"The emissions of node {node}", Emissions, (node - 1) * size, size);
            foreach (var (state, start, count) in ProfileShape.States)
            {
                yield return ProfileShape.FindSumError(
                    $"The {state} transitions of node {node}", Transitions, (node * moves) + start, count);
            }
        }
    }
}
