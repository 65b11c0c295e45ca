namespace Lp.Simplex.Presolve;

/// <summary>The rows, or the columns, that have changed since the rules last looked at them. At the start that is all of them.</summary>
internal sealed class Worklist
{
    private readonly Queue<int> _queue;
    private readonly bool[] _queued;

    public Worklist(int count)
    {
        (_queue, _queued) = (new Queue<int>(count), new bool[count]);
        for (var index = 0; index < count; index++)
            Add(index);
    }

    public bool IsEmpty => _queue.Count == 0;

    public void Add(int index)
    {
        if (_queued[index])
            return;
        _queued[index] = true;
        _queue.Enqueue(index);
    }

    public bool TryTake(out int index)
    {
        if (!_queue.TryDequeue(out index))
            return false;
        _queued[index] = false;
        return true;
    }
}
