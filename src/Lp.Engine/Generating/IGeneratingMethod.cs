using Lp.Engine.Checkpoints;
using Lp.Engine.Rounds;

namespace Lp.Engine.Generating;

/// <summary>Rounds between a master and the user's pricer or separator. Its answers are on the model as generated.</summary>
internal interface IGeneratingMethod : IRoundMethod
{
    /// <summary>What the master has been given so far.</summary>
    GeneratedParts Parts { get; }

    Task IRoundMethod.LoadAsync(CancellationToken cancellation) => Task.CompletedTask;

    MethodState? IRoundMethod.Snapshot() => null;
}
