using System.Text;
using Lp.Workers;

namespace Lp.Protocol;

/// <summary>Upper bounds on serialised sizes, in a type that cannot overflow as protobuf's own count does at 2 GiB.</summary>
internal static class WireSize
{
    private const long LargestCall = 2_000_000_000;
    private const long Integer = 5;

    public static long Of(Model model) => Of(model.Matrix) + (25L * model.ColumnCount) + (16L * model.RowCount)
        + model.NonlinearParts.Sum(part => ((3 * Integer) + sizeof(double)) * part.TermsIn(model).Length)
        + model.ColumnNames.Concat(model.RowNames).Sum(name => Encoding.UTF8.GetByteCount(name) + Integer);

    public static long Of(PricingBlock block) => Of(block.Model) + Of(block.Linking);

    public static long Of(Parcel parcel) => (4 * Integer) + (sizeof(double) * ((long)parcel.Weights.Length + parcel.Values.Length));

    public static long Of(RecourseFamily family) =>
        Of(family.Model) + Of(family.Technology) + (Integer * (family.Links.Length + family.Slots.Length)) + family.Parcels.Sum(Of);

    public static void CheckFits(long bytes)
    {
        if (bytes > LargestCall)
        {
            throw new InputException(
                $"A single model or block of {bytes / 1_000_000} MB is over the 2,000 MB that a worker process takes in one piece. " +
                "Decompose it into smaller blocks, or solve it in process.");
        }
    }

    private static long Of(SparseMatrix matrix) => (Integer * matrix.ColumnCount) + ((Integer + sizeof(double)) * matrix.NonzeroCount);
}
