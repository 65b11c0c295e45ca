using System.Runtime.CompilerServices;

namespace Lp.Simplex;

/// <summary>
/// A basis of the scaled problem with its values and reduced costs, and the moves that both simplex methods make on it.
/// Costs and bounds here are working copies, which perturbation, shifts and the first phases change and later restore.
/// </summary>
internal sealed class SimplexState(ScaledProblem problem)
{
    // By variable. A basic variable has the value zero here, and a nonbasic one the position -1.
    internal double[] Costs = [];
    internal double[] Lower = [];
    internal double[] Upper = [];
    internal double[] Values = [];
    internal double[] ReducedCosts = [];
    internal Move[] Moves = [];
    internal int[] PositionOf = [];

    // By basis position.
    internal int[] VariableAt = [];
    internal BasicVariable[] Basics = [];

    public ScaledProblem Problem { get; } = problem;

    public ColumnMatrix Matrix { get; } = problem.Matrix;

    public BasisFactorization Factorization { get; } = new();

    public PivotRow PivotRow { get; } = new();

    public Budget Budget { get; } = new();

    /// <summary>What keeps the observer's figures, while there is one.</summary>
    public PivotReport? Report { get; private set; }

    /// <summary>The entering column <c>B⁻¹a</c>, by position.</summary>
    public PackedVector Column { get; } = new();

    /// <summary>The leaving position's row of <c>B⁻¹</c>.</summary>
    public PackedVector Rho { get; } = new();

    /// <summary>Room for any other solve.</summary>
    public PackedVector Scratch { get; } = new();

    public int RowCount => Matrix.RowCount;

    public int VariableCount => Matrix.RowCount + Matrix.ColumnCount;

    public double PrimalTolerance { get; set; }

    public double DualTolerance { get; set; }

    /// <summary>The typical size of a nonzero scaled cost, which tolerances and perturbations follow.</summary>
    public double CostSize { get; private set; }

    /// <summary>Whether the working costs differ from the problem's.</summary>
    public bool CostsAltered { get; set; }

    /// <summary>Whether the working bounds differ from the problem's.</summary>
    public bool BoundsAltered { get; set; }

    /// <summary>Takes the limits and the observer of a solve.</summary>
    public void Start(in Plugins.SolveContext context)
    {
        Budget.Start(context);
        Report = context.Observer is null ? null : Report ?? new PivotReport(this);
        Report?.Start();
    }

    /// <summary>Sizes the arrays for the problem's present shape.</summary>
    public void Reshape()
    {
        Buffers.Ensure(ref Costs, VariableCount);
        Buffers.Ensure(ref Lower, VariableCount);
        Buffers.Ensure(ref Upper, VariableCount);
        Buffers.Ensure(ref Values, VariableCount);
        Buffers.Ensure(ref ReducedCosts, VariableCount);
        Buffers.Ensure(ref Moves, VariableCount);
        Buffers.Ensure(ref PositionOf, VariableCount);
        Buffers.Ensure(ref VariableAt, RowCount);
        Buffers.Ensure(ref Basics, RowCount);
        Column.Reset(RowCount);
        Rho.Reset(RowCount);
        Scratch.Reset(RowCount);
    }

    public void RestoreCosts()
    {
        var variables = Problem.Variables;
        var (exponents, count) = (0L, 0);
        for (var v = 0; v < variables.Length; v++)
        {
            var cost = Costs[v] = variables[v].Cost * variables[v].Scale;
            exponents += Scaling.Exponent(cost);
            count += cost != 0 ? 1 : 0;
        }

        CostSize = count == 0 ? 1 : BitConverter.Int64BitsToDouble((exponents / count) << 52);
        CostsAltered = false;
    }

    /// <summary>Takes the problem's bounds, and keeps each nonbasic variable on its side where it still has a bound there.</summary>
    public void RestoreBounds()
    {
        var variables = Problem.Variables;
        for (var v = 0; v < variables.Length; v++)
        {
            var inverse = 1 / variables[v].Scale;
            SetBounds(v, variables[v].Lower * inverse, variables[v].Upper * inverse);
        }

        BoundsAltered = false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetBounds(int variable, double lower, double upper)
    {
        (Lower[variable], Upper[variable]) = (lower, upper);
        if (PositionOf[variable] is >= 0 and var position)
            (Basics[position].Lower, Basics[position].Upper) = (lower, upper);
        else
            Place(variable, atUpper: Moves[variable] == Move.Down);
    }

    /// <summary>Puts a nonbasic variable at the bound asked for, or at its other one, or at zero when it has neither.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Place(int variable, bool atUpper)
    {
        var (lower, upper) = (Lower[variable], Upper[variable]);
        if (lower == upper)
            (Values[variable], Moves[variable]) = (lower, Move.None);
        else if (upper < double.PositiveInfinity && (atUpper || lower == double.NegativeInfinity))
            (Values[variable], Moves[variable]) = (upper, Move.Down);
        else if (lower > double.NegativeInfinity)
            (Values[variable], Moves[variable]) = (lower, Move.Up);
        else
            (Values[variable], Moves[variable]) = (0, Move.Either);
    }

    public double ValueOf(int variable) => PositionOf[variable] is >= 0 and var position ? Basics[position].Value : Values[variable];

    /// <summary>
    /// The rate at which the objective improves if the variable enters; not positive when its reduced cost has the right sign.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DualViolation(int variable) =>
        Moves[variable] == Move.Either ? Math.Abs(ReducedCosts[variable]) : -(int)Moves[variable] * ReducedCosts[variable];

    /// <summary>Adds a multiple of a variable's column to the next forward solve.</summary>
    public void AddColumn(int variable, double factor)
    {
        if (variable < Matrix.ColumnCount)
            Factorization.Forward.Add(Matrix.RowsOf(variable), Matrix.ValuesOf(variable), factor);
        else
            Factorization.Forward.Add(variable - Matrix.ColumnCount, factor);
    }

    public void ComputeColumn(int variable)
    {
        AddColumn(variable, 1);
        Factorization.Forward.Solve(Column);
    }

    public void ComputeRho(int position)
    {
        Factorization.Backward.Add(position, 1);
        Factorization.Backward.Solve(Rho);
    }

    /// <summary>Whether a pivot can be used, given its value from the column and from the row.</summary>
    public bool IsReliable(double pivot, double rowPivot)
    {
        var difference = Math.Abs(pivot - rowPivot) / Math.Abs(rowPivot);
        if (Factorization.Updates == 0)
            return difference <= Tolerances.FreshPivotAgreement;
        if (difference <= Tolerances.PivotAgreement)
            return Math.Abs(pivot) >= Tolerances.DoubtfulPivot;
        if (Factorization.Updates < 10 && Math.Abs(pivot) >= Tolerances.DoubtfulPivot)
            Factorization.Threshold = Tolerances.CautiousLuThreshold;
        return false;
    }

    /// <summary>Swaps a variable into the basis with the given value. The one that leaves goes to a bound. Updates the factors.</summary>
    public void Exchange(int position, int entering, double value, double pivot, bool leavesAtUpper)
    {
        Factorization.Update(position, pivot);
        Replace(position, entering, leavesAtUpper);
        Basics[position].Value = value;
    }

    /// <summary>The bookkeeping of an exchange, for factors that already hold it.</summary>
    public void Replace(int position, int entering, bool leavesAtUpper)
    {
        var leaving = VariableAt[position];
        PositionOf[leaving] = -1;
        Place(leaving, leavesAtUpper);
        PivotRow.BecameNonbasic(Matrix, leaving);

        (VariableAt[position], PositionOf[entering]) = (entering, position);
        (Values[entering], Moves[entering], ReducedCosts[entering]) = (0, Move.None, 0);
        (Basics[position].Lower, Basics[position].Upper) = (Lower[entering], Upper[entering]);
        PivotRow.BecameBasic(Matrix, entering);
    }

    /// <summary>Counts an iteration, and tells the observer.</summary>
    public void Pivoted(int phase, int entering, int leaving, double step)
    {
        Budget.Iterations++;
        Report?.Pivoted(Budget.Observer!, phase, entering, leaving, step);
    }
}
