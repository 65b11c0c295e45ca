using Lp.Testing;

namespace Lp.Simplex.Tests;

public sealed class PivotEventTests
{
    [Theory]
    [InlineData(SimplexMethod.Dual)]
    [InlineData(SimplexMethod.Primal)]
    public void An_event_has_the_objective_and_the_violations_of_its_point(SimplexMethod method)
    {
        var pivots = 0L;
        for (var seed = 0; seed < 300; seed++)
        {
            var model = new DenseModel(new Random(seed), maxSize: 25).ToModel();
            var path = new Path(model);
            var solution = SimplexSolver.Solve(model, new() { Method = method }, new() { Observer = path });
            Assert.Equal(solution.Iterations, path.Checked);
            pivots += solution.Iterations;
        }

        Assert.InRange(pivots, 1000, long.MaxValue);
    }

    private sealed class Path(Model model) : IPivotObserver
    {
        private PivotEvent? _last;

        public bool WantsPoints => true;

        public int Checked { get; private set; }

        public void Pivoted(in PivotEvent pivot) => _last = pivot;

        public void Moved(ReadOnlySpan<double> values)
        {
            if (_last is not { } pivot)
                return;
            static double Outside(double value, double lower, double upper) => Math.Max(0, Math.Max(lower - value, value - upper));
            var violation = values.ToArray().Select((x, j) => Outside(x, model.ColumnLower[j], model.ColumnUpper[j])).Sum()
                + model.Matrix.Multiply(values).Select((activity, i) => Outside(activity, model.RowLower[i], model.RowUpper[i])).Sum();
            Assert.Equal(model.ObjectiveAt(values), pivot.Objective, 1e-6 * (1 + Math.Abs(pivot.Objective)));
            Assert.Equal(violation, pivot.Infeasibility, 1e-6 * (1 + violation));
            (_last, Checked) = (null, Checked + 1);
        }
    }
}
