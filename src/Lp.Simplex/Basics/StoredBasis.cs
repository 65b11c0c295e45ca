namespace Lp.Simplex;

/// <summary>
/// Moves a basis between the working state and the problem's variables, where it survives rows and columns coming and going.
/// </summary>
internal static class StoredBasis
{
    public static void Store(SimplexState state)
    {
        var variables = state.Problem.Variables;
        for (var v = 0; v < variables.Length; v++)
        {
            var position = state.PositionOf[v];
            variables[v].Weight = position >= 0 ? (float)Math.Min(state.Basics[position].Weight, 1e30) : 1;
            variables[v].Status = position >= 0 ? BasisStatus.Basic : state.Moves[v] switch
            {
                Move.Down => BasisStatus.AtUpper,
                Move.Either => BasisStatus.Free,
                Move.None when state.ReducedCosts[v] < 0 => BasisStatus.AtUpper,
                _ => BasisStatus.AtLower,
            };
        }
    }

    /// <summary>
    /// Makes the stored statuses the state's basis. Surplus basics are dropped and missing ones made up with logicals;
    /// the factorization then repairs whatever is singular.
    /// </summary>
    public static void Load(SimplexState state)
    {
        var variables = state.Problem.Variables;
        var count = 0;
        for (var v = variables.Length - 1; v >= 0; v--)
        {
            state.PositionOf[v] = -1;
            state.Moves[v] = variables[v].Status == BasisStatus.AtUpper ? Move.Down : Move.Up;
            if (variables[v].Status == BasisStatus.Basic && count < state.RowCount)
                MakeBasic(state, v, state.RowCount - ++count, variables[v].Weight);
        }

        for (var v = variables.Length - 1; count < state.RowCount; v--)
        {
            if (state.PositionOf[v] < 0)
                MakeBasic(state, v, state.RowCount - ++count, 1);
        }
    }

    /// <summary>The stored basis as the user sees it: a row's activity is at its upper bound when its logical is at its lower.</summary>
    public static Basis Export(ScaledProblem problem)
    {
        var columns = ImmutableArray.CreateBuilder<BasisStatus>(problem.ColumnCount);
        var rows = ImmutableArray.CreateBuilder<BasisStatus>(problem.RowCount);
        foreach (ref var column in problem.Columns)
            columns.Add(column.Status);
        foreach (ref var logical in problem.Logicals)
            rows.Add(Mirrored(logical.Status));
        return new Basis(columns.MoveToImmutable(), rows.MoveToImmutable());
    }

    public static void Import(ScaledProblem problem, Basis basis)
    {
        var variables = problem.Variables;

        // The weights stay as they were last stored: exact if this is that basis again, and a fair guess for one near it.
        for (var v = 0; v < variables.Length; v++)
            variables[v].Status = v < basis.Columns.Length ? basis.Columns[v] : Mirrored(basis.Rows[v - basis.Columns.Length]);
    }

    private static BasisStatus Mirrored(BasisStatus status) => status switch
    {
        BasisStatus.AtLower => BasisStatus.AtUpper,
        BasisStatus.AtUpper => BasisStatus.AtLower,
        _ => status,
    };

    private static void MakeBasic(SimplexState state, int variable, int position, double weight)
    {
        (state.VariableAt[position], state.PositionOf[variable]) = (variable, position);
        (state.Values[variable], state.Moves[variable]) = (0, Move.None);
        state.Basics[position] = new BasicVariable { Weight = weight };
    }
}
