using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>A state in which a path can stay: one with a loop, or with a table of lengths.</summary>
/// <param name="Node">The state.</param>
/// <param name="Table">Its lengths, or null.</param>
/// <param name="LogLoop">Its loop, if it has no table.</param>
/// <param name="Track">Which of <see cref="SiteGraph.Tracks"/> has its emissions.</param>
/// <param name="FirstFrame">Where its reading frames start among those of all.</param>
internal sealed record Content(int Node, Stay? Table, double LogLoop, int Track, int FirstFrame)
{
    public int Period { get; } = Table?.Period ?? 1;
}

/// <summary>A chain of states that are visited once each, such as a splice site, between content states.</summary>
/// <param name="Nodes">The chain; empty for a direct transition.</param>
/// <param name="Offsets">Where each one's word starts, and last the length of all.</param>
/// <param name="LogWeight">The transitions within the chain.</param>
/// <param name="Left">The content states that lead to it; <see cref="SiteGraph.Border"/> is the start.</param>
/// <param name="Right">Those that it leads to, or the end.</param>
internal sealed record Site(
    int[] Nodes, int[] Offsets, double LogWeight, (int Content, double Weight)[] Left, (int Content,
        double Weight)[] Right)
{
    public int Length { get; } = Offsets[^1];
}

/// <summary>
/// A model of words as gene finders see it (Kulp and others 1996): content states, joined by sites that fit at few
/// places in a sequence. A pass then has work only where a site fits.
/// </summary>
internal sealed class SiteGraph
{
    public const int Border = -1;

    /// <summary>A pass takes memory for each position, so a longer sequence is left to the sweep in blocks.</summary>
    public const int MaxLength = 2_000_000;

    /// <summary>The bits of a mask.</summary>
    private const int MaxInnerSites = 64;

    private const int MaxSites = 512;

    private readonly HmmTables _model;
    private readonly int[] _contentOf;
    private readonly (int Node, double Weight)[][] _into;
    private readonly ILookup<int, (int Node, double Weight)> _from;
    private readonly List<Site> _sites = [];
    private int _extensions;

    private SiteGraph(HmmTables model, bool keepsBest)
    {
        var (graph, shape) = (model.Graph, model.Kernel.Shape);
        var nodes = Enumerable.Range(0, graph.Emitting).ToList();
        (int, double)[] Routes(int node) =>
            keepsBest ? model.LogBest.RoutesInto<BestPath>(node) : model.LogForward.RoutesInto<AllPathsInLogs>(node);
        var entry = (keepsBest ? model.LogBest : model.LogForward).Entry;
        (_model, _into, _contentOf) = (model, new (int, double)[graph.Border + 1][], new int[graph.Border + 1]);
        foreach (var node in nodes)
            _into[node] = double.IsFinite(entry[node]) ? [.. Routes(node), (graph.Border, entry[node])] : Routes(node);
        _into[graph.Border] = Routes(graph.Border);
        _from = nodes.Append(graph.Border)
            .SelectMany(to => _into[to], (to, route) => (route.Node, Route: (to, route.Weight)))
            .ToLookup(each => each.Node, each => each.Route);

        // Known labels rule states out, so shared emissions are equal only under one label.
        int[] alike = [.. nodes.Select(node => nodes.Find(other =>
            shape.OwnerOf(shape.Emitting[other]) == shape.OwnerOf(shape.Emitting[node])
            && model.Kernel.Catalogue.LabelOfNode[other] == model.Kernel.Catalogue.LabelOfNode[node]))];
        var (contents, tracks) = (new List<Content>(), new List<int>());
        Array.Fill(_contentOf, int.MinValue);
        foreach (var node in nodes)
        {
            var (stay, loop) = (model.StayOf[node], Array.FindIndex(_into[node], route => route.Node == node));
            if (stay is null ? loop < 0 : stay.AtMost == 0)
                continue;
            if (!tracks.Contains(alike[node]))
                tracks.Add(alike[node]);
            _contentOf[node] = contents.Count;
            contents.Add(new(node, stay, loop < 0 ? 0 : _into[node][loop].Weight, tracks.IndexOf(alike[node]), Frames));
            Frames += contents[^1].Period;
        }

        (_contentOf[graph.Border], Contents, Tracks, Alike) = (Border, [.. contents], [.. tracks], alike);
    }

    public Content[] Contents { get; }

    /// <summary>A node for each of the content states' emissions.</summary>
    public int[] Tracks { get; }

    /// <summary>For each node, the first that always has the same emission.</summary>
    public int[] Alike { get; }

    public int Frames { get; }

    /// <summary>First those that can lie anywhere, and then those that can only touch an end of the sequence.</summary>
    public Site[] Sites { get; private set; } = [];

    public int InnerSites { get; private set; }

    public int LongestSite { get; private set; }

    /// <summary>Offsets from a site's left end, each with the inner sites that a code there allows.</summary>
    public (int Offset, ulong[] Sites)[] LeftFilters { get; private set; } = [];

    /// <summary>The same from a site's right end.</summary>
    public (int Offset, ulong[] Sites)[] RightFilters { get; private set; } = [];

    /// <summary>Null unless the model is of that kind.</summary>
    public static SiteGraph? For(HmmTables model, bool keepsBest)
    {
        if (model.Kernel.Shape is not { HasEnd: true, LongestWord: > 1 }
            || Array.Exists(model.Stays, stay => stay is { IsSingleVisit: false, AtMost: 0 }))
            return null;

        var graph = new SiteGraph(model, keepsBest);
        return graph.FindSites() ? graph : null;
    }

    private bool IsSingle(int node) => _contentOf[node] < Border;

    private (int, double)[] ContentsAmong(IEnumerable<(int Node, double Weight)> routes) =>
        [.. routes.Where(route => !IsSingle(route.Node)).Select(route => (_contentOf[route.Node], route.Weight))];

    private bool FindSites()
    {
        foreach (var node in Enumerable.Range(0, _model.Graph.Emitting).Append(_model.Graph.Border))
        {
            if (!IsSingle(node))
            {
                if (ContentsAmong(_from[node].Where(route => route.Node != node)) is [_, ..] targets)
                    _sites.Add(new([], [0], 0, [(_contentOf[node], 0)], targets));
            }
            else if (ContentsAmong(_into[node]) is [_, ..] sources && !Extend([node], 0, sources))
            {
                return false;
            }
        }

        static bool IsInner(Site site) =>
            Array.Exists(site.Left, each => each.Content != Border) && Array.Exists(
                site.Right, each => each.Content != Border);
        (Sites, InnerSites) = ([.. _sites.OrderByDescending(IsInner)], _sites.Count(IsInner));
        if (InnerSites > MaxInnerSites || Sites.Length == 0)
            return false;

        LongestSite = Sites.Max(site => site.Length);
        (LeftFilters, RightFilters) = (Filters(fromRight: false), Filters(fromRight: true));
        return true;
    }

    /// <summary>Adds the sites that begin with a chain. Fails on a cycle, or if they are too many.</summary>
    private bool Extend(int[] chain, double weight, (int, double)[] sources)
    {
        if (ContentsAmong(_from[chain[^1]]) is [_, ..] targets)
        {
            var offsets = new int[chain.Length + 1];
            for (var index = 0; index < chain.Length; index++)
                offsets[index + 1] = offsets[index] + (_model.StayOf[chain[index]]?.Period ?? 1);
            _sites.Add(new(chain, offsets, weight, sources, targets));
        }

        return _sites.Count <= MaxSites && ++_extensions <= 4 * MaxSites
            && _from[chain[^1]].Where(route => IsSingle(route.Node)).All(route =>
                !chain.Contains(route.Node) && Extend([.. chain, route.Node], weight + route.Weight, sources));
    }

    private (int, ulong[])[] Filters(bool fromRight)
    {
        var (filters, codes) = (new Dictionary<int, ulong[]>(), _model.Kernel.Coder.Meanings.Length);
        for (var index = 0; index < InnerSites; index++)
        {
            var site = Sites[index];
            foreach (var (link, node) in site.Nodes.Index())
            {
                for (var offset = site.Offsets[link]; offset < site.Offsets[link + 1]; offset++)
                {
                    var key = offset - (fromRight ? site.Length : 0);
                    foreach (var code in _model.Emissions.CodesRuledOut(node, offset - site.Offsets[link]))
                    {
                        if (!filters.ContainsKey(key))
                            filters[key] = [.. Enumerable.Repeat(ulong.MaxValue, codes)];
                        filters[key][code] &= ~(1UL << index);
                    }
                }
            }
        }

        return [.. filters.Select(filter => (filter.Key, filter.Value))];
    }
}
