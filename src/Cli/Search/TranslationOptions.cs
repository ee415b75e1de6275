using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Cli.Pairwise;
using BioGen.Toolkit.Search;
using BioGen.Toolkit.Sequences;

namespace BioGen.Cli.Search;

/// <summary>The options of <c>biogen search</c> that make it blastx, tblastn or tblastx.</summary>
internal sealed class TranslationOptions
{
    private readonly Option<Side?> _translate = Parameters.Choice<Side>(
        "--translate", "Search these nucleotides as proteins, in six frames: as blastx, tblastn or tblastx does.");
    private readonly Option<GeneticCode?> _code = Parameters.Code(usual: 1);
    private readonly Option<double?> _frameshift = Parameters.Number(
        "--frameshift", "With --translate, align through frameshifts at this cost each, such as 15.", 0, 1e6);

    private enum Side
    {
        Query = Translation.Query,
        Database = Translation.Database,
        Both = Translation.Both,
    }

    public Option[] All => [_translate, _code, _frameshift];

    public bool AreUsed(Job job) => job.Has(_translate);

    /// <summary>Refuses proteins that are to be translated, and DNA against proteins that is not.</summary>
    public static void Check(Translation translation, Entry query, Entry target)
    {
        var needed = (ScoringOptions.IsSurelyDna(query) ? Translation.Query : 0)
            | (ScoringOptions.IsSurelyDna(target) ? Translation.Database : 0);
        foreach (var (side, sample) in new[] { (Translation.Query, query), (Translation.Database, target) })
        {
            var name = (translation | side).ToString().ToLowerInvariant();
            var other = side == Translation.Query ? target : query;
            if (translation.HasFlag(side) && !Nucleotides.AreAll(sample.Letters))
                throw sample.Error($"{sample.Name} looks like protein, so --translate {name} cannot apply to it");
            if (translation == Translation.None && needed == side && !Nucleotides.AreAll(other.Letters))
            {
                throw other.Error(
                    $"{other.Name} looks like protein, but {sample.Name} in {sample.FileName} like DNA; "
                    + $"give --translate {name}, or if both are one kind, name it with --type");
            }

            if (translation != Translation.None && !translation.HasFlag(side) && needed.HasFlag(side))
                throw sample.Error($"{sample.Name} looks like DNA too; give --translate both, or else --type protein");
        }
    }

    public SearchOptions Apply(Job job, SearchOptions options)
    {
        job.Require(_translate, _code);
        job.Require(_translate, _frameshift);
        return options with
        {
            Translation = (Translation?)job.Get(_translate) ?? Translation.None,
            GeneticCode = job.Get(_code) ?? GeneticCode.Standard,
            FrameshiftCost = job.Get(_frameshift),
        };
    }
}
