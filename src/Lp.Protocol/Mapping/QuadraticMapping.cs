using static Lp.Protocol.Fields;

namespace Lp.Protocol;

/// <summary>A model's quadratic terms on the wire.</summary>
internal static class QuadraticMapping
{
    private const int TermsInPiece = 4096;

    /// <summary>Small messages that merge into a model's.</summary>
    /// <exception cref="InputException">A function is code. This is thrown at once, before any piece is asked for.</exception>
    public static IEnumerable<V1.Model> Pieces(Model model)
    {
        if (model.IsLinear)
            return [];
        var parts = model.NonlinearParts.Select(part => (part.Row, Terms: part.TermsIn(model))).ToList();
        return parts.SelectMany(part => part.Terms.Select(term => (part.Row, Term: term))).Chunk(TermsInPiece).Select(chunk => new V1.Model
        {
            QuadraticRows = { chunk.Select(entry => entry.Row) },
            QuadraticFirst = { chunk.Select(entry => entry.Term.First) },
            QuadraticSecond = { chunk.Select(entry => entry.Term.Second) },
            QuadraticValues = { chunk.Select(entry => entry.Term.Coefficient) },
        });
    }

    public static ImmutableArray<NonlinearPart> PartsOf(V1.Model wire)
    {
        var count = wire.QuadraticRows.Count;
        var first = Sized(wire.QuadraticFirst, count, "quadratic_first");
        var second = Sized(wire.QuadraticSecond, count, "quadratic_second");
        var values = Sized(wire.QuadraticValues, count, "quadratic_values");
        if (Array.FindIndex(values, value => !double.IsFinite(value)) is >= 0 and var bad)
        {
            var (one, other) = (Label.Of("column", first[bad], wire.ColumnNames), Label.Of("column", second[bad], wire.ColumnNames));
            var row = wire.QuadraticRows[bad];
            var place = row == NonlinearPart.Objective ? "the objective" : Label.Of("row", row, wire.RowNames);
            throw new ArgumentException($"The coefficient of {one} times {other} in {place} is not a finite number.");
        }

        return count == 0 ? [] : Enumerable.Range(0, count)
            .GroupBy(k => wire.QuadraticRows[k], k => new QuadraticTerm(first[k], second[k], values[k]))
            .Select(terms => new NonlinearPart(terms.Key, new QuadraticFunction(terms)))
            .Freeze();
    }
}
