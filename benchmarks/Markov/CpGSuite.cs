using BioGen.Benchmarks.Harness;
using BioGen.Samples.Markov.Models;

namespace BioGen.Benchmarks.Markov;

/// <summary>Both forms of the CpG model beside GHMM's eight-state one, on human DNA.</summary>
internal sealed class CpGSuite : ISuite
{
    /// <summary>The eight-state table is the two-state model's products to seven decimals.</summary>
    private const double BetweenForms = 1e-6;

    public string Name => "cpg";

    public IEnumerable<string> Packages => Race.Packages;

    public void Run(Report report)
    {
        using var race = new Race(report, EightStateCpG.Default, Race.HumanDna());
        var dna = race.Dna;
        var (path, longPath) = (new CpG.State[dna.Length], new EightStateCpG.State[dna.Length]);
        race.Viterbi("two states", () => CpG.Default.Viterbi(dna, path), atLeast: 80, BetweenForms);
        race.Viterbi("eight states", () => EightStateCpG.Default.Viterbi(dna, longPath), atLeast: 80);
        race.Forward("two states", () => CpG.Default.Forward(dna), atLeast: 40, BetweenForms);
        race.Forward("eight states", () => EightStateCpG.Default.Forward(dna), atLeast: 40);
        Posterior(report, race);
        BaumWelch(report, race);
    }

    private static void Posterior(Report report, Race race)
    {
        var dna = race.Dna;
        var (ours, theirs, rows, scratch) = (
            new double[dna.Length * 8],
            new double[dna.Length * 8],
            new nint[dna.Length * 2],
            new double[dna.Length * 9]);
        var peer = Timing.Best(() => race.Peer.Posterior(theirs, rows, scratch));
        report.Ratio(
            "two states, posterior", Timing.Best(() => CpG.Default.Posterior(dna, ours)), "GHMM", peer, atLeast: 20);
        report.Ratio(
            "eight states, posterior",
            Timing.Best(() => EightStateCpG.Default.Posterior(dna, ours)),
            "GHMM",
            peer,
            atLeast: 20);
        for (var cell = 0; cell < ours.Length; cell++)
            Report.Agree("Posterior", ours[cell], theirs[cell], 1e-8);
    }

    /// <summary>Our time includes the forward pass that scores the new numbers.</summary>
    private static void BaumWelch(Report report, Race race)
    {
        TrainingSequence[] data = [new(race.Dna)];
        var once = new TrainingOptions { MaxIterations = 1, Threads = 1 };
        Report.Agree(
            "Baum-Welch",
            EightStateCpG.Default.BaumWelch(data, once).Model.Row("APlus.to").Probabilities[0],
            race.Peer.BaumWelch(),
            1e-8);
        var peer = Timing.Best(() => race.Peer.BaumWelch());
        report.Ratio(
            "two states, one Baum-Welch iteration",
            Timing.Best(() => CpG.Default.BaumWelch(data, once)),
            "GHMM",
            peer,
            atLeast: 20);
        report.Ratio(
            "eight states, one Baum-Welch iteration",
            Timing.Best(() => EightStateCpG.Default.BaumWelch(data, once)),
            "GHMM",
            peer,
            atLeast: 20);
    }
}
