using Lp.Workers;

namespace Lp.Runtime;

/// <summary>The parcels that one job has on a worker.</summary>
internal sealed class ParcelStore
{
    private readonly Lock _gate = new();
    private readonly Dictionary<int, HeldParcel> _parcels = [];
    private readonly List<HeldFamily> _families = [];

    public void Load(IReadOnlyList<RecourseFamily> families, Plugin plugin, IReadOnlyDictionary<string, string> options)
    {
        lock (_gate)
        {
            foreach (var family in families)
            {
                var held = new HeldFamily(family, plugin, options);
                _families.Add(held);
                foreach (var parcel in family.Parcels)
                    _parcels[parcel.Id] = new HeldParcel(held, parcel);
            }
        }
    }

    public HeldParcel[] Find(int[] ids)
    {
        HeldParcel Held(int id) => _parcels.GetValueOrDefault(id) ?? throw new WorkerException($"Parcel {id} is not on this worker.");
        lock (_gate)
            return Array.ConvertAll(ids, Held);
    }

    /// <summary>Frees parcels, and the families that are left with none.</summary>
    public void Release(int[] ids)
    {
        lock (_gate)
        {
            foreach (var id in ids)
                _parcels.Remove(id);
            var used = _parcels.Values.Select(parcel => parcel.Family).ToHashSet();
            foreach (var family in _families.Where(family => !used.Contains(family)))
                family.Close();
            _families.RemoveAll(family => !used.Contains(family));
        }
    }

    /// <summary>Frees everything. No call may be running.</summary>
    public void Close()
    {
        lock (_gate)
        {
            _families.ForEach(family => family.Close());
            _families.Clear();
            _parcels.Clear();
        }
    }
}
