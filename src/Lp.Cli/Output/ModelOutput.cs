using System.Text.Json.Nodes;
using Lp.Formats;

namespace Lp.Cli;

/// <summary>A model that a command writes as its result.</summary>
internal static class ModelOutput
{
    public const string Extensions = ".mps or .lp, which .gz or .bz2 may follow";

    /// <inheritdoc cref="OutputPaths.Check"/>
    public static void Check(string flag, string content, string path, ProblemFiles? inputs)
    {
        ModelFile.CheckName(path);
        OutputPaths.Check(flag, content, path, inputs);
    }

    public static void Write(string path, Model model)
    {
        ModelFile.Write(path, model, Terminal.Warn);
        Terminal.Note($"Wrote {path}: {Counts.OfModel(model.RowCount, model.ColumnCount, model.Matrix.NonzeroCount)}.");
    }

    /// <summary>What was written, and from which model.</summary>
    public static string ToJson(string source, string path, Model model) => new JsonObject
    {
        ["model"] = source,
        ["output"] = path,
        ["sense"] = Names.Of(model.Sense),
        ["rows"] = model.RowCount,
        ["columns"] = model.ColumnCount,
        ["nonzeros"] = model.Matrix.NonzeroCount,
    }.ToJsonString();
}
