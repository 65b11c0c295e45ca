using Lp.Formats.Text;

namespace Lp.Formats.Mps;

/// <summary>Writes an MPS basis. Names of up to eight characters stand in the columns of the fixed form, and longer ones push on.</summary>
internal static class BasisWriter
{
    /// <summary>Clp skips a line that has only one name, and writes this as the second itself.</summary>
    private const string NoRow = "_dummy_";

    public static string Squeezed(string name) => name.Replace(" ", "", StringComparison.Ordinal);

    public static void Write(string path, Basis basis, IReadOnlyList<string> rowNames, IReadOnlyList<string> columnNames)
    {
        (rowNames, columnNames) = (WithoutBlanks(rowNames), WithoutBlanks(columnNames));
        OutputFile.WriteText(path, text =>
        {
            text.WriteLine("NAME          BASIS");
            var rows = new Queue<int>(Enumerable.Range(0, rowNames.Count).Where(i => basis.Rows[i] != BasisStatus.Basic));
            for (var j = 0; j < columnNames.Count; j++)
            {
                var (code, row) = basis.Columns[j] switch
                {
                    BasisStatus.Basic when rows.TryDequeue(out var i) => (basis.Rows[i] == BasisStatus.AtUpper ? "XU" : "XL", rowNames[i]),
                    BasisStatus.Basic => ("BS", NoRow),
                    BasisStatus.AtUpper => ("UL", NoRow),
                    _ => (null, NoRow),
                };
                if (code is not null)
                    text.WriteLine($" {code} {Checked(columnNames[j]),-8}  {Checked(row)}");
            }

            if (rows.Count > 0)
                throw new InputException(path, null, "the format cannot hold a basis with fewer basic variables than rows.");
            text.WriteLine("ENDATA");
        });

        string Checked(string name) => name.Length > 0 && name.AsSpan().Trim(' ').Length == name.Length && !name.Any(char.IsControl)
            ? name
            : throw new InputException(path, null, $"the name '{name}' cannot stand in a basis file.");
    }

    /// <summary>Clp knows a name only without its blanks, and silently skips any other. They stay if they tell two names apart.</summary>
    private static IReadOnlyList<string> WithoutBlanks(IReadOnlyList<string> names)
    {
        if (!names.Any(name => name.Contains(' ', StringComparison.Ordinal)))
            return names;
        string[] squeezed = [.. names.Select(Squeezed)];
        return squeezed.Distinct().Count() == names.Count ? squeezed : names;
    }
}
