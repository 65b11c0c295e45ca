using Lp.Engine.Structure;

namespace Lp.Engine;

/// <summary>
/// Chooses the method for a model with integer columns. Left to itself, it decomposes only a given structure, and exactly.
/// </summary>
internal static class IntegerChoice
{
    /// <inheritdoc cref="MethodChoice.For"/>
    public static MethodChoice For(Problem problem, SolveMethod asked, Func<bool> shouldStop)
    {
        if (problem.Start is not null)
            return MethodChoice.For(problem, asked, shouldStop);
        if (problem.Scenarios is { } scenarios && problem.Model.ColumnKinds.Skip(scenarios.FirstStageColumns).Any(kind => kind != default))
        {
            if (asked == SolveMethod.Auto)
                return MethodChoice.Direct(problem.Equivalent!.Build(withNames: false), "the second stage has integer columns");
            if (asked == SolveMethod.Benders)
            {
                throw new InputException(
                    "Benders needs a continuous second stage, and this one has integer columns. "
                    + "Use --method lagrangian or direct, or --relax.");
            }
        }

        if (asked == SolveMethod.Auto && problem.Scenarios is null)
            return problem.Structure is null ? MethodChoice.Direct(problem, "the model has integer columns") : Advised(problem);

        var choice = MethodChoice.For(problem, asked, shouldStop);
        return choice is { Method: SolveMethod.Benders, Shape: { } shape } ? WithContinuousBlocks(choice, shape.Layout) : choice;
    }

    private static MethodChoice Advised(Problem problem)
    {
        var shape = MethodChoice.GivenShape(problem);
        if (shape.BlockCount < 2)
            return MethodChoice.For(problem, SolveMethod.Auto);
        if (IntegersInBlocks(problem.Model, shape.Layout) > 0)
            return MethodChoice.Direct(problem, "the blocks have integer columns, and are decomposed only if --method asks for it");
        return new CostEstimate(problem.Model, shape) is { IsClearLoss: false, Method: SolveMethod.Benders }
            ? new MethodChoice(SolveMethod.Benders, problem, shape, $"Using Benders: {shape}, with all integer columns in the master.")
            : MethodChoice.Direct(problem, $"the structure given ({shape}) does not suit Benders with an integer master");
    }

    /// <summary>Moves the blocks' integer columns to the master, and with them the rows that have no other column of a block.</summary>
    private static MethodChoice WithContinuousBlocks(MethodChoice choice, BlockLayout layout)
    {
        var model = choice.Problem.Model;
        var count = IntegersInBlocks(model, layout);
        if (count == 0)
            return choice;

        var isLinking = new bool[model.ColumnCount];
        var blockOfRow = new int[model.RowCount];
        Array.Fill(blockOfRow, BlockStructure.Master);
        foreach (var (j, block) in layout.BlockOfColumn.Index())
        {
            isLinking[j] = block == BlockLayout.Linking || (block >= 0 && model.ColumnKinds[j] != default);
            foreach (var row in isLinking[j] || block < 0 ? [] : model.Matrix.RowsOf(j))
                blockOfRow[row] = layout.BlockOfRow[row];
        }

        var shape = new BlockShape(model, new BlockLayout(model, new BlockStructure([.. blockOfRow]), isLinking));
        return shape.BlockCount > 0
            ? choice with
            {
                Shape = shape,
                Reason = $"{choice.Reason} The blocks' integer columns ({count}) move to the master.".TrimStart(),
            }
            : throw new InputException(
                "Benders needs continuous columns in the blocks, and these have only integer ones. Use --method dantzig-wolfe or direct.");
    }

    private static int IntegersInBlocks(Model model, BlockLayout layout) =>
        layout.Blocks.Sum(block => block.Columns.Count(j => model.ColumnKinds[j] != default));
}
