using Lp.Engine.Structure;

namespace Lp.Engine.Checkpoints;

/// <summary>Divides a problem into blocks again as a checkpoint says.</summary>
internal static class SavedBlocks
{
    /// <summary>A problem as one continuous model, in the given blocks.</summary>
    public static (Problem Whole, Model Model, BlockShape Shape) Divide(Problem problem, int[] blockOfRow, int[] linkingColumns)
    {
        var whole = problem.Whole(withNames: false);
        var model = whole.Model.Relaxed();
        var isLinking = new bool[model.ColumnCount];
        foreach (var j in linkingColumns)
            isLinking[j] = true;
        return (whole, model, new BlockShape(model, new BlockLayout(model, new BlockStructure([.. blockOfRow]), isLinking)));
    }

    /// <exception cref="InvalidDataException">The checkpoint's blocks no longer give the form that it was stated in.</exception>
    public static MethodChoice ChoiceOf(Problem problem, Checkpoint checkpoint)
    {
        if (checkpoint.Division is not { } division)
            return new MethodChoice(checkpoint.Method, problem);

        var (whole, model, shape) = Divide(problem, division.BlockOfRow, division.LinkingColumns);
        var form = Reformulation.For(checkpoint.Method, model, shape, division.MovedBlocks);
        return Fingerprint.Of(form.Model) == division.Form
            ? new MethodChoice(checkpoint.Method, whole, shape) { Form = form }
            : throw new InvalidDataException("it is for another formulation of the problem");
    }
}
