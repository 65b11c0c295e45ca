using System.CommandLine;

namespace Lp.Cli;

/// <summary><c>lpf analyze</c>.</summary>
internal sealed class AnalyzeCommand : Command
{
    public AnalyzeCommand()
        : base("analyze", "Ask what lies behind a linear model's answer.")
    {
        Add(new RangingCommand());
        Add(new WhatIfCommand());
        Add(new ParametricCommand());
        Add(new ConflictCommand());
        Add(new DualCommand());
        Add(new VerticesCommand());
    }
}
