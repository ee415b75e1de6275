using BioGen.Cli.Frame;

namespace BioGen.Cli.Pairwise;

internal static class PairErrors
{
    /// <summary>Runs a model on a pair, and places in the files what the model cannot take.</summary>
    public static T Blaming<T>(Entry query, Entry target, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InvalidSymbolException failure)
        {
            var isInQuery = failure.Sequence != "the target" && query.Letters.Contains((byte)failure.Symbol);
            throw (isInQuery ? query : target).Error(failure);
        }
        catch (MemoryLimitException failure)
        {
            var advice = failure.Message.Replace("Raise the limit", "Raise --max-memory", StringComparison.Ordinal);
            throw query.Error($"{query.Name} against {target.Name}: {advice}");
        }
        catch (Exception failure) when (failure is ArgumentException or InvalidOperationException)
        {
            throw query.Error($"{query.Name} against {target.Name}: {App.Describe(failure)}");
        }
    }
}
