using Lp.Workers;

namespace Lp.Engine.Benders;

/// <summary>Packed vectors for consecutive blocks of a parcel.</summary>
/// <param name="Parcel">The parcel's number.</param>
/// <param name="Member">The place of the first of those blocks in the parcel.</param>
/// <param name="Packed">The vectors.</param>
/// <param name="AreDuals">Whether each is still to be multiplied by its block's weight.</param>
internal readonly record struct Share(int Parcel, int Member, ReadOnlyMemory<byte> Packed, bool AreDuals = false);

/// <summary>A vector over all rows or all columns of a two-stage model. The blocks' part is a sum of shares, and stays packed.</summary>
internal sealed class StageVector(double[] first, IEnumerable<(double Factor, Share Share)> terms)
{
    private readonly ILookup<int, (double Factor, Share Share)> _terms = terms.ToLookup(term => term.Share.Parcel);

    public double[] First => first;

    /// <summary>The shares that make up the blocks' part.</summary>
    public IEnumerable<(double Factor, Share Share)> Terms => _terms.SelectMany(ofParcel => ofParcel);

    /// <summary>The entries of a parcel's blocks, end to end, where each block has <paramref name="length"/>.</summary>
    public double[] Unpack(Parcel parcel, int length)
    {
        var sums = new double[parcel.Weights.Length * length];
        void Add(bool areDuals)
        {
            foreach (var (factor, share) in _terms[parcel.Id].Where(term => term.Share.AreDuals == areDuals))
                PackedVectors.AddTo(sums.AsSpan(share.Member * length), length, share.Packed.Span, factor);
        }

        Add(areDuals: true);
        for (var member = 0; member < parcel.Weights.Length; member++)
        {
            foreach (ref var sum in sums.AsSpan(member * length, length))
                sum *= parcel.Weights[member];
        }

        Add(areDuals: false);
        return sums;
    }
}

/// <summary>An answer for a two-stage minimisation, not yet checked.</summary>
/// <param name="Status">How the solve ended.</param>
/// <param name="Parcels">The parcels that the vectors speak of.</param>
internal sealed record StagedAnswer(SolveStatus Status, PlacedParcel[] Parcels)
{
    public StageVector? Values { get; init; }

    /// <summary>The Farkas multipliers if infeasible, and otherwise the duals.</summary>
    public StageVector? Multipliers { get; init; }

    public StageVector? Ray { get; init; }
}
