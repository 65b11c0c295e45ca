namespace Lp.Workers;

/// <summary>One change to a session on a worker. Each mirrors the <see cref="Plugins.ISession"/> method of its name.</summary>
internal abstract record SessionChange
{
    internal sealed record SetCosts(int[] Columns, double[] Costs) : SessionChange;

    internal sealed record SetColumnBounds(int[] Columns, double[] Lower, double[] Upper) : SessionChange;

    internal sealed record SetRowBounds(int[] Rows, double[] Lower, double[] Upper) : SessionChange;

    internal sealed record AddColumns(SparseMatrix Entries, double[] Costs, double[] Lower, double[] Upper) : SessionChange;

    internal sealed record AddRows(SparseMatrix Entries, double[] Lower, double[] Upper) : SessionChange;

    internal sealed record RemoveColumns(int[] Columns) : SessionChange;

    internal sealed record RemoveRows(int[] Rows) : SessionChange;
}
