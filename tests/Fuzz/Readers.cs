using System.Text;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Models;
using BioGen.Toolkit.Motifs;
using BioGen.Toolkit.Phylogeny;
using BioGen.Toolkit.Search;
using BioGen.Toolkit.Signals;

namespace BioGen.Fuzz;

/// <summary>
/// Every reader, by the name of its folder under Inputs. Each returns whether it took the input, and may refuse it only
/// in the way that it documents.
/// </summary>
internal static class Readers
{
    public static Dictionary<string, Func<byte[], bool>> All { get; } = new()
    {
        ["sequences"] = File(stream =>
        {
            using var reader = new SequenceReader(stream, "f");
            while (reader.Read() is { } record)
                new FastaWriter(TextWriter.Null).Write(record);
        }),
        ["alignment"] = File(stream => MsaReader.ReadAll(stream, "f")),
        ["bed"] = File(stream => BedReader.Read(stream, "f").ToList()),
        ["features"] = File(stream => AnnotationReader.Read(stream, "f")),
        ["gff"] = File(stream => AnnotationReader.Read([new("a", "ATGAAATAATTT")], stream, "f")),
        ["signal"] = File(stream => SignalReader.Read(stream, "f", new(1))),
        ["characters"] = File(stream => CharacterTableReader.Read(stream, "f")),
        ["distances"] = File(stream => DistanceFile.Read(stream, "f")),
        ["profile"] = File(stream => ProfileReader.Read(stream, "f").ToList()),
        ["newick"] = Text<InvalidInputException>(text => Newick.ParseAll(text)),
        ["track"] = Text<InvalidInputException>(text => LetterTrackReader.Read(text, "f")),
        ["positions"] = Text<InvalidInputException>(text => PositionMatrix.Parse(text, "f")),
        ["matrix"] = Text<FormatException>(text => SubstitutionMatrix.Parse(text)),
        ["motif"] = Text<InvalidDataException>(text => MotifCounts.Parse(text)),
        ["model"] = Text<InvalidDataException>(text => CpG.Default.WithJson(text)),
        ["pattern"] = Text<FormatException>(SequencePattern.ParseProsite),
        ["cigar"] = Text<FormatException>(text => Cigar.Parse(text)),
    };

    private static Func<byte[], bool> File(Func<Stream, object> read) => File(stream => { read(stream); });

    private static Func<byte[], bool> File(Action<Stream> read) =>
        bytes => Allow<InvalidInputException>(() => read(new MemoryStream(bytes)));

    private static Func<byte[], bool> Text<TFailure>(Func<string, object> parse)
        where TFailure : Exception => bytes => Allow<TFailure>(() => parse(Encoding.UTF8.GetString(bytes)));

    private static bool Allow<TFailure>(Action read)
        where TFailure : Exception
    {
        try
        {
            read();
            return true;
        }
        catch (TFailure)
        {
            return false;
        }
    }
}
