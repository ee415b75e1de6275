using System.Globalization;
using System.Text;
using BioGen.Checks;

namespace BioGen.Profiles;

/// <summary>Writes HMMER3's text format, version f.</summary>
internal static class HmmerWriter
{
    private const string Indent = "        ";

    public static string Write(ProfileModel model)
    {
        var profile = model.Parameters;
        var (kind, letters) = profile.Letters switch
        {
            { IsProtein: true, Count: 20 } => ("amino", ProfileShape.AminoAcids),
            { IsNucleotide: true, Count: 4 } =>
                profile.Alphabet.AsSpan().ContainsAny('U', 'u') ? ("RNA", Alphabets.Rna) : ("DNA", Alphabets.Dna),
            _ => throw new InvalidOperationException($"HMMER reads proteins, DNA and RNA, but not {profile.Alphabet}."),
        };
        int[] order = [.. letters.Select(profile.Letters.IndexOf)];
        double[][] emissions = [.. profile.Emissions.Chunk(order.Length)
            .Select(row => Array.ConvertAll(order, at => row[at]))];
        var moves = profile.Moves;
        var inserts = Logs(Priors.Background(new LetterSet(letters)));

        var text = new StringBuilder().AppendJoin('\n', Header(profile, kind, model.Statistics));
        text.Append("\nHMM  ").AppendJoin("", letters.Select(letter => $"{letter,9}"));
        text.Append($"\n{Indent}    m->m     m->i     m->d     i->m     i->i     d->m     d->d\n");
        text.Append("  COMPO ").Append(Logs(Composition(emissions, Node.Occupancy(moves)))).Append('\n');
        for (var node = 0; node <= profile.Length; node++)
        {
            if (node > 0)
            {
                var row = emissions[node - 1];
                var best = letters[Array.IndexOf(row, row.Max())];
                var shown = row.Max() >= (kind == "amino" ? 0.5 : 0.9) ? best : char.ToLowerInvariant(best);
                text.Append(CultureInfo.InvariantCulture, $"{node,7} {Logs(row)}      - {shown} - - -\n");
            }

            text.Append(CultureInfo.InvariantCulture, $"{Indent}{inserts}\n{Indent}{Logs(moves[node])}\n");
        }

        return text.Append("//\n").ToString();
    }

    private static IEnumerable<string> Header(ProfileParameters profile, string kind, ProfileStatistics statistics)
    {
        static string Word(string text) => string.Concat(text.Select(c => char.IsWhiteSpace(c) ? '_' : c));
        string Line(string score, double location) =>
            FormattableString.Invariant($"STATS LOCAL {score,-8} {location,8:F4} {statistics.Lambda,8:F5}");

        yield return "HMMER3/f [BioGen]";
        yield return $"NAME  {(profile.Name.Length > 0 ? Word(profile.Name) : "profile")}";
        if (profile.Accession.Length > 0)
            yield return $"ACC   {Word(profile.Accession)}";
        if (!string.IsNullOrWhiteSpace(profile.Description))
            yield return $"DESC  {profile.Description.ReplaceLineEndings(" ")}";
        yield return FormattableString.Invariant($"LENG  {profile.Length}");
        if (kind != "amino")
            yield return FormattableString.Invariant($"MAXL  {DomainLength.Longest(profile.Moves)}");
        yield return $"ALPH  {kind}\nRF    no\nMM    no\nCONS  yes\nCS    no\nMAP   no";
        if (profile.GatheringBits is var (sequence, domain))
            yield return FormattableString.Invariant($"GA    {sequence:F2} {domain:F2}");
        yield return Line("MSV", statistics.UngappedMu);
        yield return Line("VITERBI", statistics.ViterbiMu);
        yield return Line("FORWARD", statistics.ForwardTau);
    }

    private static IEnumerable<double> Composition(double[][] emissions, double[] shares) => emissions[0].Select(
        (_, letter) => emissions.Zip(shares, (row, share) => row[letter] * share).Sum() / shares.Sum());

    private static string Logs(IEnumerable<double> chances) => string.Concat(chances.Select(chance =>
        (chance > 0 ? Math.Abs(Math.Log(chance)).ToString("F5", CultureInfo.InvariantCulture) : "*")
            .PadLeft(8).Insert(0, " ")));
}
