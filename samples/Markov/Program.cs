using BioGen;
using BioGen.Samples.Markov.Models;

Console.WriteLine("The casino: 100,000 throws, and the dice that training finds from a random start");
string[] throws = [.. Enumerable.Range(0, 50).Select(seed => Casino.Default.Sample(2000, seed).Sequence)];
var result = Casino.Default
    .WithRandomNumbers(seed: 1)
    .BaumWelch(throws, new TrainingOptions { Restarts = 3, MaxIterations = 300 });
foreach (var row in result.Model.Rows.Skip(1))
    Console.WriteLine(
        $"  {row.Name,-13} {string.Join(' ', row.Probabilities.Select(probability => $"{probability:F3}"))}");
Console.WriteLine(
    $"  log-likelihood {result.LogLikelihoods[0]:F0} -> {result.LogLikelihood:F0}. The data cannot tell which name is which die's.");

Console.WriteLine("\nCpG islands of human clone Z69719, by the eight-state model");
var dna = Read("Z69719");
var posterior = new double[dna.Length * 8];
EightStateCpG.Default.Posterior(dna, posterior);
foreach (var island in EightStateCpG.Default.Decode(dna).Where(segment => segment.Label == "Island"))
{
    var certainty = Enumerable.Range(island.Start, island.Length)
        .Average(position => posterior[(position * 8)..((position * 8) + 4)].Sum());
    Console.WriteLine($"  {island.Start}..{island.End}, mean posterior {certainty:F2}");
}

Console.WriteLine("\nHuman alpha- and beta-globin, by a pair HMM");
var (alpha, beta) = (Read("HBA_HUMAN"), Read("HBB_HUMAN"));
var accurate = ProteinPairs.Default.MaximumExpectedAccuracy(alpha, beta);
Console.WriteLine(
    $"  {ProteinPairs.Default.LogOddsBits(alpha, beta, endProbability: 0.005):F1} bits against unrelated sequences");
Console.WriteLine($"  likeliest alignment: {ProteinPairs.Default.Viterbi(alpha, beta).Cigar}");
Console.WriteLine($"  most accurate alignment, with {accurate.Score:F1} pairs expected to be right:\n\n{accurate}");

static string Read(string record) =>
    string.Concat(File.ReadLines(Path.Combine(AppContext.BaseDirectory, "Data", $"{record}.fasta")).Skip(1));
