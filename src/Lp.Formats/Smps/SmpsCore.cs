using Lp.Formats.Mps;
using Lp.Formats.Text;

namespace Lp.Formats.Smps;

/// <summary>The core file's model, with what the other two files need of its text: names, N rows and right-hand sides.</summary>
internal sealed record SmpsCore(Model Model, MpsRows Rows, NameTable Columns);
