using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Profiles;

/// <summary>
/// Searches a stream of sequences with a profile. DNA is searched on both strands in overlapping windows, as is any
/// other sequence of over 100,000 letters; a window then counts as a sequence in E-values.
/// </summary>
/// <param name="profile">The family.</param>
public sealed class ProfileSearch(IProfileHmm profile)
{
    private const int LongestWhole = 100_000;

    /// <summary>Within a hit, domains up to this E-value are likely real, however strict the search is.</summary>
    private const double DomainEValue = 10;

    private readonly bool _isNucleotide = Nucleotides.IsAlphabet(profile.Alphabet);

    /// <summary>The highest E-value that is reported.</summary>
    public double MaxEValue { get; init; } = 10;

    /// <summary>The least scores of a hit and of a domain, in place of <see cref="MaxEValue"/>.</summary>
    public (double Sequence, double Domain)? MinBits { get; init; }

    /// <summary>Whether to pass over sequences without a fair ungapped match.</summary>
    public bool Filters { get; init; } = true;

    /// <summary>
    /// The number of sequences that E-values are for, if not the number searched: that of all shards.
    /// </summary>
    public long? DatabaseSize { get; init; }

    private int Overlap => (2 * profile.Length) + 100;

    /// <summary>
    /// The hits, best first, and among equals in the order given. Memory grows only with their number.
    /// </summary>
    /// <exception cref="InvalidSymbolException">A letter is unknown. A stop (*) reads as X.</exception>
    public IReadOnlyList<ProfileHit> Run(IEnumerable<SequenceRecord> database) =>
        Rank(database.SelectMany(Windows).Select((window, index) => Scan(window, index)));

    internal IEnumerable<Window> Windows(SequenceRecord record)
    {
        var size = _isNucleotide || record.Length > LongestWhole ? Math.Max(4000, 8 * Overlap) : LongestWhole;
        for (var start = 0; start == 0 || record.Length - start > Overlap; start += size - Overlap)
        {
            var window = new Window(record, start, start + Math.Min(size, record.Length - start), IsReverse: false);
            yield return window;
            if (_isNucleotide)
                yield return window with { IsReverse = true };
            if (window.End == record.Length)
                break;
        }
    }

    /// <summary>
    /// Gives p-values in place of E-values. The windows so far bound the size of the database from below.
    /// </summary>
    internal IReadOnlyList<ProfileHit> Scan(Window window, long index)
    {
        var maxPValue = MinBits is var (bits, _)
            ? profile.Statistics.PValue(bits)
            : MaxEValue / (DatabaseSize ?? (index + 1));
        if (Match(window, maxPValue) is not { } match)
            return [];

        var record = window.Record;
        ProfileHit Hit(double bits, double bias, double pValue, IEnumerable<ProfileDomain> domains) =>
            new(record.Name, record.Description, record.Length, bits, bias, pValue, [.. domains.Select(window.Place)]);
        return !_isNucleotide && record.Length <= LongestWhole
            ? [Hit(match.Bits, match.BiasBits, match.PValue, match.Domains)]
            : [.. match.Domains.Where(domain => window.Owns(window.Place(domain), Overlap))
                .Select(domain => Hit(domain.Bits, domain.BiasBits, domain.PValue, [domain]))];
    }

    /// <summary>Takes what each window gave.</summary>
    internal IReadOnlyList<ProfileHit> Rank(IEnumerable<IReadOnlyList<ProfileHit>> windows)
    {
        var (hits, count) = (new List<ProfileHit>(), 0L);
        foreach (var found in windows)
        {
            hits.AddRange(found);
            count++;
        }

        ProfileHit Scaled(ProfileHit hit)
        {
            var domains = hit.Domains.Select(
                domain => domain with { EValue = domain.EValue * (DatabaseSize ?? count) });
            var best = hit.Domains.Max(domain => domain.Bits);
            return hit with
            {
                EValue = hit.EValue * (DatabaseSize ?? count),
                Domains = [.. domains.Where(domain => domain.Bits == best || IsSignificant(domain))],
            };
        }

        return
        [
            .. hits.Select(Scaled)
                .Where(hit => MinBits is var (bits, _) ? hit.Bits >= bits : hit.EValue <= MaxEValue)
                .OrderByDescending(hit => Math.Round(hit.Bits, 6)),
        ];
    }

    private bool IsSignificant(DomainHit domain) =>
        MinBits is var (_, bits) ? domain.Bits >= bits : domain.EValue <= Math.Max(MaxEValue, DomainEValue);

    private ProfileMatch? Match(Window window, double maxPValue)
    {
        try
        {
            return profile.Match(window.Letters(profile.Alphabet), maxPValue, Filters);
        }
        catch (InvalidSymbolException failure)
        {
            var record = window.Record;
            throw new InvalidSymbolException(
                failure.Symbol, window.Start + failure.Position, record.Name, failure.Alphabet);
        }
    }
}
