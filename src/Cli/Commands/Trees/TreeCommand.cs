using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Phylogeny;

namespace BioGen.Cli.Commands.Trees;

internal sealed class TreeCommand : JobCommand
{
    private readonly Argument<string> _input = Parameters.Input(
        "FILE", "An alignment, sequences, distances, a table of characters or a tree; - is standard input.");
    private readonly Option<Method?> _method = Parameters.Choice<Method>(
        "--method", "How the tree is built. [default: nj]");
    private readonly Option<TreeSource?> _source = Parameters.Choice<TreeSource>(
        "--input", "What the file holds. [default: what it looks like]");
    private readonly Option<DistanceModel?> _correction = Parameters.Choice<DistanceModel>(
        "--correction", "How an alignment's differences become distances. [default: jukescantor]");
    private readonly Option<string?> _letters = Parameters.Text(
        "--alphabet", "LETTERS", "An alignment's unambiguous letters. [default: as it looks]");
    private readonly Option<int?> _bootstrap = Parameters.Count(
        "--bootstrap", "Give support from N samples of the columns.", 1, 100_000);
    private readonly Option<int?> _seed = Parameters.Count(
        "--seed", "For the bootstrap, the search and shuffled sequences. [default: 1]");
    private readonly PickOption _pick = new();
    private readonly CharacterMethods _characters = new();
    private readonly TreeOutput _output = new();
    private readonly FamilyScoring _scoring = new();

    public TreeCommand()
        : base(
            "tree",
            "Build, root, compare or draw a phylogenetic tree.",
            "biogen tree family.aln --bootstrap 100 --midpoint --format svg -o tree.svg",
            "biogen tree distances.csv --method upgma --format text",
            "biogen tree traits.tsv --method parsimony --format characters") =>
        AddAll([
            _input, _pick.Option, _method, _source, _correction, _letters, _bootstrap, _seed,
            .. _characters.OfParsimony, _characters.AnyAncestor, .. _output.All, .. _scoring.All,
        ]);

    private enum Method
    {
        Nj,
        Upgma,
        Parsimony,
        Perfect,
    }

    public override void Run(Job job)
    {
        var (path, format) = (job.Get(_input), _output.Format(job));
        var all = TreeInput.Read(job, path, job.Get(_source), _scoring.Alphabet(job) + job.Get(_letters));

        // Two pictures or tables do not make one file.
        var inputs = format is TreeFormat.Svg or TreeFormat.Characters
            ? [_pick.One(job, path, all, each => each.Title)]
            : _pick.Each(job, path, all, each => each.Title);
        foreach (var input in inputs)
            Run(job, format, input with { Letters = job.Get(_letters) });
    }

    private void Run(Job job, TreeFormat format, TreeInput input)
    {
        var output = job.Output;
        var method = job.Get(_method) ?? (_characters.OfParsimony.Any(job.Has) ? Method.Parsimony : Method.Nj);
        RefuseIdleOptions(job, method, format, input);
        if (format == TreeFormat.Distances)
        {
            DistanceFile.Write(output, Measure(job, input));
            return;
        }

        var tree = _output.Root(job, input.Tree ?? Build(job, method, input));
        if (job.Get(_bootstrap) is { } replicates)
            tree = Splits.Support(tree, Resample(job, method, input, replicates));
        if (format == TreeFormat.Characters)
            TreeOutput.WriteHistories(output, _characters.Reconstruct(job, tree, input.Characters()));
        else if (_characters.Remeasures(job))
            _output.Write(job, _characters.Reconstruct(job, tree, input.Characters()).Tree);
        else
            _output.Write(job, tree);
    }

    private static Tree Cluster(Method method, DistanceMatrix distances) =>
        method == Method.Upgma ? Clustering.Upgma(distances) : Clustering.NeighbourJoining(distances);

    private void RefuseIdleOptions(Job job, Method method, TreeFormat format, TreeInput input)
    {
        if (method != Method.Parsimony)
            job.Refuse("a method other than parsimony", _characters.OfParsimony);
        if (method != Method.Perfect)
            job.Refuse("a method other than perfect", _characters.AnyAncestor);
        if (input.Alignment is null || method > Method.Upgma)
            job.Refuse("anything but the distances of an alignment", _correction);
        if (input is { Alignment: null, Table: null } || method == Method.Perfect)
            job.Refuse("a perfect phylogeny, or input without columns to sample", _bootstrap);
        if (input.Alignment is null)
            job.Refuse("input other than an alignment", _letters);
        if (input.Unaligned is null)
            job.Refuse("input other than unaligned sequences (see --input)", _scoring.All);
        if (input.Tree is not null)
            job.Refuse("a file that is a tree already", [_method, .. _characters.OfParsimony]);
        if (format == TreeFormat.Distances)
            job.Refuse("--format distances", [_method, _bootstrap, .. _characters.OfParsimony]);
    }

    private Tree Build(Job job, Method method, TreeInput input)
    {
        if (method is Method.Nj or Method.Upgma)
        {
            var distances = Measure(job, input);
            if (method == Method.Upgma && input.Matrix is not null && !distances.IsUltrametric(tolerance: 1e-3))
                job.Warn("the distances are not ultrametric, so UPGMA's tree may be wrong; nj assumes no clock");
            return Cluster(method, distances);
        }

        return method == Method.Perfect
            ? _characters.Perfect(job, input.Characters())
            : _characters.Given(job) ?? _characters.Shortest(job, input.Characters(), Seed(job), job.Threads);
    }

    private Tree[] Resample(Job job, Method method, TreeInput input, int replicates)
    {
        var (seed, correction) = (Seed(job), job.Get(_correction) ?? default);
        if (method != Method.Parsimony && input.Alignment is { } alignment)
        {
            var alphabet = input.Letters ?? Residues.AlphabetOf(alignment);
            return Sample(alignment.Length, columns =>
                Cluster(method, Distances.FromAlignment(alignment.Pick(columns), correction, alphabet, threads: 1)));
        }

        var table = input.Characters();
        return Sample(table.Characters.Count, columns => method == Method.Parsimony
            ? _characters.Shortest(job, table.Pick(columns), seed, threads: 1)
            : Cluster(method, table.Pick(columns).HammingDistances()));

        Tree[] Sample(int count, Func<int[], Tree> build) =>
            Splits.Resample(count, build, replicates, seed, job.Threads);
    }

    private DistanceMatrix Measure(Job job, TreeInput input)
    {
        var distances = input switch
        {
            { Matrix: { } given } => given,
            { Table: { } table } => table.HammingDistances(),
            { Alignment: { } alignment } =>
                Distances.FromAlignment(alignment, job.Get(_correction) ?? default, input.Letters, job.Threads),
            { Unaligned: { } records } => Distances.FengDoolittle(
                records,
                _scoring.CreateAligner(job, records, job.Get(_input), AlignmentMode.Global),
                Seed(job),
                job.Threads),
            _ => throw new UsageException("--format distances does not go with a file that is a tree"),
        };
        if (distances.Saturated is [var (first, second), ..] and { Count: var count })
        {
            var more = count > 1 ? $", and {count - 1} more pairs," : "";
            job.Warn($"{distances.Names[first]} and {distances.Names[second]}{more} are saturated or share no column; "
                + $"their distance is set to {Fields.Score(distances[first, second])}");
        }

        return distances;
    }

    private int Seed(Job job) => job.Get(_seed) ?? 1;
}
