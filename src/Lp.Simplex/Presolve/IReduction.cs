namespace Lp.Simplex.Presolve;

/// <summary>One step of presolve, with what it takes to go back.</summary>
internal interface IReduction
{
    /// <summary>Turns a solution of the model after this step into one of the model before it.</summary>
    void Undo(Postsolution solution);
}
