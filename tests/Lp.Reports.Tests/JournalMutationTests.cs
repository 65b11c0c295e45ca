using Lp.Reports.Journals;
using Lp.Testing;

namespace Lp.Reports.Tests;

public sealed class JournalMutationTests
{
    private const string Decomposed = Journal.Start + """
        {"kind":"matrix","blocks":2,"linkRows":1,"linkColumns":0,"linkRowCells":1,"linkColumnCells":0,"cells":["14"],"blockEnds":[[1,2]]}
        {"kind":"call","worker":"w","work":"blocks","start":0.5,"end":1,"outcome":"lost","round":1}
        {"kind":"round","round":1,"time":1,"objective":3,"bound":2,"iterations":4}
        {"kind":"round","round":2,"time":2,"objective":2.5,"bound":2.25,"iterations":6}
        {"kind":"warning","time":2,"message":"slow"}
        {"kind":"block","block":1,"solves":2,"pivots":3,"seconds":0.25}
        {"kind":"end","time":3,"status":"optimal","objective":2.5,"bound":2.5,"rounds":2,"iterations":6,"check":{"primal":1e-9,"gap":0}}
        """;

    private const string Direct = """
        {"kind":"start","format":"lp-trace","version":1,"model":"m","rows":1,"columns":2,"nonzeros":2,"method":"direct"}
        {"kind":"plane","columns":[{"name":"x","cost":1,"lower":0},{"name":"y","cost":2,"lower":0}],"rows":[{"a":1,"b":3,"upper":4}]}
        {"kind":"point","span":"s","values":[0,0]}
        {"kind":"pivot","span":"s","entering":"x","leaving":"r","objective":1,"infeasibility":2}
        {"kind":"pivot","span":"s","entering":"y","leaving":"x","objective":4,"infeasibility":0.5}
        {"kind":"point","span":"s","values":[4,0]}
        {"kind":"end","time":1,"status":"optimal","objective":4,"iterations":2}
        """;

    [Theory]
    [InlineData(Decomposed)]
    [InlineData(Direct)]
    public Task A_damaged_journal_gives_a_sound_page_or_a_located_error(string text) =>
        new MutationSweep(file => Journal.Page(JournalReader.Read(file, "t.jsonl", _ => { })), "t.jsonl")
            .RunAsync(text, "null", "true", "[]", "{}", "\\ud800", "unbounded", "infeasible", "resumedRounds", "scenarios", Journal.Start);
}
