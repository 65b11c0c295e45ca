namespace Lp.Runtime;

/// <summary>
/// The plugins of a running worker, whose folders are looked at again for each job. A plugin is loaded anew whenever a file in its
/// folder has changed, so one that is caught half copied is tried again once it is whole. Looking on demand leaves no delay after
/// a copy, and works on mounts that send no change events.
/// </summary>
internal sealed class PluginWatch
{
    private readonly IReadOnlyList<string> _folders;
    private readonly Action<string> _warn;
    private readonly Lock _gate = new();
    private readonly Dictionary<string, (string? Stamp, PluginFile Loaded)> _files = [];
    private IReadOnlyList<string>? _warned;

    /// <param name="folders">The folders beside the built-in one.</param>
    /// <param name="warn">Is told once of each plugin that is skipped.</param>
    /// <exception cref="InputException">One of the folders does not exist.</exception>
    public PluginWatch(IReadOnlyList<string> folders, Action<string> warn)
    {
        (_folders, _warn) = (folders, warn);
        foreach (var folder in folders)
            PluginScanner.CheckFolder(folder);
        Look();
    }

    /// <summary>The plugins as they are now. A catalog never changes, so a job keeps the versions that it began with.</summary>
    public PluginCatalog Look()
    {
        lock (_gate)
        {
            var catalog = PluginCatalog.Scan(_folders, Load);
            foreach (var warning in catalog.Warnings.Except(_warned ?? []))
                _warn(warning);
            _warned = catalog.Warnings;
            return catalog;
        }
    }

    /// <summary>
    /// The names, sizes and times of a plugin's files and native libraries, or null if they are changing too fast to list.
    /// </summary>
    private static string? StampOf(DirectoryInfo folder)
    {
        try
        {
            var native = folder.GetDirectories("runtimes").SelectMany(runtimes => runtimes.GetFiles("*", SearchOption.AllDirectories));
            var stamps = folder.GetFiles().Concat(native)
                .Select(file => file.ResolveLinkTarget(returnFinalTarget: true) is FileInfo { Exists: true } target ? target : file)
                .Select(file => $"{file.FullName} {file.Length} {file.LastWriteTimeUtc.Ticks}");
            return string.Join('\n', stamps.Order(StringComparer.Ordinal));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    // The stamp is taken first, so that a change during the load is noticed at the next look.
    private PluginFile Load(string file)
    {
        var stamp = StampOf(new FileInfo(file).Directory!);
        if (!_files.TryGetValue(file, out var known) || known.Stamp != stamp)
        {
            var isAtStart = _warned is null;
            _files[file] = known = (stamp, isAtStart && PluginFile.IsBuiltIn(file) ? PluginFile.Load(file) : PluginFile.LoadCopy(file));
        }

        return known.Loaded;
    }
}
