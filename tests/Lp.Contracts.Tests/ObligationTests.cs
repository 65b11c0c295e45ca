using System.Reflection;
using System.Runtime.CompilerServices;

namespace Lp.Contracts.Tests;

/// <summary>
/// The listings of the public API catch a removal. These tests catch the additions that break users too: a member that a plugin must
/// implement, and a property that a caller must set. Give a new one a default.
/// </summary>
public sealed class ObligationTests
{
    private static readonly Type[] Exported = typeof(Model).Assembly.GetExportedTypes();

    [Fact]
    public void An_interface_asks_no_more_than_it_did_when_released()
    {
        string[] released =
        [
            "IAlgorithm: Capabilities Name Solve",
            "IAnalyzer: Analyze",
            "IGeneratingPlugin: Name",
            "IPivotObserver: Pivoted",
            "IPricer: Open",
            "ISeparator: Open",
            "ISession: AddColumns AddRows ColumnCount Duals Farkas Iterations Objective Ray ReducedCosts RemoveColumns RemoveRows "
                + "RestoreBasis RowCount SaveBasis SetColumnBounds SetCosts SetEntries SetRowBounds Solve Values",
            "ISolveObserver: ",
            "ISpecializedAlgorithm: ClassOfModels",
            "IWarmAlgorithm: OpenSession",
        ];

        Assert.All(released, line => Assert.Equal(line, Listing(line, type => type.GetMethods().Where(method => method.IsAbstract))));
    }

    [Fact]
    public void A_type_requires_no_more_properties_than_it_did_when_released()
    {
        string[] released =
        [
            "AlgorithmInfo: Name",
            "CutEvent: Family",
            "Model: ColumnLower ColumnUpper Costs RowLower RowUpper",
            "PricingQuery: CostWeight Prices",
            "RoundEvent: Round",
            "SeparationQuery: Values",
            "Solution: Status",
            "SolveResult: Algorithm Method Solution",
        ];
        static IEnumerable<MemberInfo> Required(Type type) =>
            type.GetProperties().Where(property => property.IsDefined(typeof(RequiredMemberAttribute)));

        var present = Exported.Where(type => Required(type).Any()).Select(type => Line(type, Required));

        Assert.Equal(released, present.Order(StringComparer.Ordinal));
    }

    private static string Listing(string line, Func<Type, IEnumerable<MemberInfo>> members) =>
        Line(Exported.Single(type => type.Name == line.Split(':')[0]), members);

    private static string Line(Type type, Func<Type, IEnumerable<MemberInfo>> members)
    {
        var names = members(type).Select(member => member.Name.Replace("get_", "", StringComparison.Ordinal));
        return $"{type.Name}: {string.Join(' ', names.Order(StringComparer.Ordinal))}";
    }
}
