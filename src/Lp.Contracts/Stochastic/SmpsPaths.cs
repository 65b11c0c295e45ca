namespace Lp;

/// <summary>
/// Finds the three files of a stochastic program by their common stem, in any letter case and packed or not.
/// </summary>
internal static class SmpsPaths
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    private static readonly Role Core = new("core", [".cor", ".core"], "Give it as the model");
    private static readonly Role Time = new("time", [".tim", ".time"], "Name it with --time");
    private static readonly Role Stoch = new("stoch", [".sto", ".stoch", ".stoc"], "Name it with --stoch");

    public static ProblemFiles Locate(ProblemFiles files)
    {
        var path = files.ModelPath;
        var (stem, role) = InputPath.Exists(path) ? Split(path) : (new Stem(path), null);
        var isStem = !InputPath.Exists(path) && Stoch.Beside(stem).Concat(Time.Beside(stem)).Any();
        var isAsked = files is not { TimePath: null, StochPath: null, Sampling: null };
        if (role is null && !isStem && !isAsked)
            return files;

        if (files.StructurePath is { } structure)
            throw new InputException(structure, null, "a stochastic program takes no structure file, since its scenarios are its blocks.");
        if (!isStem && !InputPath.Exists(path))
            throw new InputException(path, null, Directory.Exists(path) ? "this is a folder, not a file." : "no such file.");
        if ((role == Time && files.TimePath is not null) || (role == Stoch && files.StochPath is not null))
            role = Core;

        // Beside a time or stoch file, an MPS file of the same stem is the core unless there is one by name.
        var core = !isStem && (role is null || role == Core) ? path
            : (Core.Beside(stem).Count > 0 ? Core : Core with { Extensions = [.. Core.Extensions, ".mps"] }).Find(stem, path);
        return files with
        {
            ModelPath = core,
            TimePath = files.TimePath ?? (role == Time ? path : Time.Find(stem, path)),
            StochPath = files.StochPath ?? (role == Stoch ? path : Stoch.Find(stem, path)),
        };
    }

    // A variant may follow the extension, as in plan.sto.large, unless it is the extension of a model.
    private static (Stem Stem, Role? Role) Split(string path)
    {
        var plain = InputPath.Unpacked(path);
        var stem = Path.ChangeExtension(plain, null);
        if (RoleOf(plain) is { } role)
            return (new(stem), role);
        var isModel = plain.EndsWith(".mps", AnyCase) || plain.EndsWith(".lp", AnyCase);
        return !isModel && RoleOf(stem) is { } inner
            ? (new(Path.ChangeExtension(stem, null), Path.GetExtension(plain)), inner)
            : (new(stem), null);
    }

    private static Role? RoleOf(string path) =>
        Array.Find([Core, Time, Stoch], role => role.Extensions.Any(extension => path.EndsWith(extension, AnyCase)));

    /// <summary>What a program's files have in common: the path before their extensions, and perhaps a variant after them.</summary>
    private readonly record struct Stem(string Path, string Variant = "");

    private sealed record Role(string Name, string[] Extensions, string WayOut)
    {
        public string Find(Stem stem, string given) => Beside(stem) switch
        {
            [var only] => only,
            [] => throw new InputException(
                given,
                null,
                $"a stochastic program needs a {Name} file, but there is no {Path.GetFileName(stem.Path)}{Extensions[0]}. {WayOut}."),
            var several => throw new InputException(given, null, $"the {Name} file could be {string.Join(" or ", several)}. {WayOut}."),
        };

        /// <summary>The files of the stem's own variant, or else of none, or else with the <c>.txt</c> that an editor may add.</summary>
        public List<string> Beside(Stem stem) =>
            ((string[])[stem.Variant, "", ".txt"]).Distinct().Select(variant => Beside(stem.Path, variant))
                .FirstOrDefault(found => found.Count > 0, []);

        /// <summary>The best matches: those with the stem's own letter case before the others, then plain ones before packed.</summary>
        private List<string> Beside(string stem, string variant)
        {
            var (folder, name) = (Path.GetDirectoryName(stem) ?? "", Path.GetFileName(stem));
            var wanted = Array.ConvertAll(Extensions, extension => name + extension + variant);
            try
            {
                var best = Directory.EnumerateFiles(folder.Length == 0 ? "." : folder)
                    .Select(file => Path.GetFileName(file))
                    .Where(file => wanted.Contains(InputPath.Unpacked(file), StringComparer.OrdinalIgnoreCase))
                    .GroupBy(file => (!file.StartsWith(name, StringComparison.Ordinal), InputPath.Unpacked(file) != file))
                    .MinBy(group => group.Key);
                return best is null ? [] : [.. best.Order(StringComparer.Ordinal).Select(file => Path.Combine(folder, file))];
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
            {
                return [];
            }
        }
    }
}
