namespace BioGen.Profiles;

/// <summary>What a pass through a profile does where paths meet.</summary>
internal enum PathKind
{
    /// <summary>Sums odds. In local mode every cell is near a fresh start, so one scale serves a whole row.</summary>
    All,

    /// <summary>Sums odds as logarithms, for whole domains, whose cells have no such bound.</summary>
    AllInLogs,

    /// <summary>Keeps the best logarithm.</summary>
    Best,
}

internal static class PathKinds
{
    /// <summary>The logarithm of one path or another.</summary>
    public static double Join(this PathKind kind, double x, double y) =>
        kind == PathKind.Best ? Math.Max(x, y) : LogSum.Of(x, y);
}
