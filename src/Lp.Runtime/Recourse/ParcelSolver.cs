using Lp.Workers;

namespace Lp.Runtime;

/// <summary>Solves the blocks of a parcel in turn on one session, and reduces their answers to one cut in the linking space.</summary>
internal sealed class ParcelSolver(RecourseFamily family, Func<RecourseSession> open)
{
    /// <summary>Restoring a basis costs a factorization, so a block keeps its own only if its neighbour's took this many pivots.</summary>
    private const int PivotsWorthABasis = 5;

    /// <summary>A sum below this share of its largest term is what cancellation left, and would only spoil the master's scaling.</summary>
    private const double Cancelled = 1e-12;

    private readonly PackedVectors _values = new(family.Model.ColumnCount);
    private readonly PackedVectors _duals = new(family.Model.RowCount);
    private readonly double[] _dualSum = new double[family.Model.RowCount];
    private RecourseSession _session = open();
    private (Parcel? Parcel, int Member, bool IsDirection) _last;
    private long _iterations;

    /// <summary>The parcel's answer at a value for each link. <paramref name="bases"/> are its blocks' starts, and are updated.</summary>
    public RecourseAnswer Solve(Parcel parcel, Basis?[] bases, double[] point, bool isDirection, CancellationToken cancellation)
    {
        _values.Clear();
        _duals.Clear();
        Array.Clear(_dualSum);
        _iterations = 0;
        var (cost, constant, gradient) = (0.0, 0.0, new double[point.Length]);
        var (infeasible, unbounded) = (default(RecourseAnswer), default(RecourseAnswer));
        for (var member = 0; member < bases.Length; member++)
        {
            cancellation.ThrowIfCancellationRequested();
            switch (SolveBlock(parcel, member, ref bases[member], point, isDirection, cancellation))
            {
                case SolveStatus.Optimal:
                    _values.Add(_session.Values);
                    cost += parcel.Weights[member] * _session.Objective;
                    constant += AddDuals(parcel.Weights[member], gradient);
                    break;
                case SolveStatus.Unbounded:
                    _values.Add(_session.Values);
                    unbounded ??= new RecourseAnswer(SolveStatus.Unbounded) { Member = member, Proof = Pack(_session.Ray) };
                    break;
                case SolveStatus.Infeasible:
                    var cut = FeasibilityCut(member);
                    if (infeasible is null || Depth(cut, point, isDirection) > Depth(infeasible, point, isDirection))
                        infeasible = cut;
                    break;
                default:
                    return new RecourseAnswer(SolveStatus.Failed) { Member = member, Iterations = _iterations };
            }
        }

        if (infeasible is not null)
            return infeasible with { Iterations = _iterations };
        if (!_session.TechnologyVaries)
            AddGradient(gradient, _dualSum, 1);
        var answer = unbounded
            ?? new RecourseAnswer(SolveStatus.Optimal) { Cost = cost, Constant = constant, Gradient = gradient, Proof = _duals.ToArray() };
        return answer with { Values = _values.ToArray(), Iterations = _iterations };
    }

    public void Close() => _session.Close();

    private static byte[] Pack(ReadOnlySpan<double> vector)
    {
        var packed = new PackedVectors(vector.Length);
        packed.Add(vector);
        return packed.ToArray();
    }

    /// <summary>The distance by which a feasibility cut cuts the point off.</summary>
    private static double Depth(RecourseAnswer cut, double[] point, bool isDirection)
    {
        var (excess, square) = (isDirection ? 0 : cut.Constant, 0.0);
        for (var k = 0; k < point.Length; k++)
            (excess, square) = (excess + (cut.Gradient[k] * point[k]), square + (cut.Gradient[k] * cut.Gradient[k]));
        return square > 0 ? excess / Math.Sqrt(square) : double.PositiveInfinity;
    }

    private SolveStatus SolveBlock(Parcel parcel, int member, ref Basis? basis, double[] point, bool isDirection, CancellationToken token)
    {
        var isHeld = ReferenceEquals(_last.Parcel, parcel) && _last.Member == member && _last.IsDirection == isDirection;
        _last = (parcel, member, isDirection);
        var status = _session.Solve(parcel, member, point, isDirection, isHeld ? null : basis, token);
        _iterations += _session.Iterations;
        if (status == SolveStatus.Failed)
        {
            // A start from nothing avoids whatever the warm basis ran into.
            _session.Close();
            _session = open();
            status = _session.Solve(parcel, member, point, isDirection, null, token);
            _iterations += _session.Iterations;
        }

        if (!isDirection && _session.Iterations >= (basis is null ? PivotsWorthABasis : 1))
            basis = _session.SaveBasis();
        return status;
    }

    /// <summary>Takes in the duals of the block just solved, and returns their share of the cut's constant.</summary>
    private double AddDuals(double weight, double[] gradient)
    {
        var duals = _session.Duals;
        _duals.Add(duals);
        if (_session.TechnologyVaries)
        {
            AddGradient(gradient, duals, weight);
        }
        else
        {
            for (var i = 0; i < duals.Length; i++)
                _dualSum[i] += weight * duals[i];
        }

        return weight * _session.Constant(duals, areDuals: true);
    }

    private RecourseAnswer FeasibilityCut(int member)
    {
        var farkas = _session.Farkas;
        var gradient = new double[family.Links.Length];
        AddGradient(gradient, farkas, 1);
        var constant = _session.Constant(farkas, areDuals: false);
        return new RecourseAnswer(SolveStatus.Infeasible)
        {
            Constant = constant,
            Gradient = gradient,
            Member = member,
            Proof = Pack(farkas),
        };
    }

    /// <summary>Adds <c>-weight T'y</c>.</summary>
    private void AddGradient(double[] gradient, ReadOnlySpan<double> multipliers, double weight)
    {
        for (var k = 0; k < gradient.Length; k++)
        {
            var (sum, size) = _session.Data.Dot(RecoursePart.Technology, k, multipliers);
            if (Math.Abs(sum) > Cancelled * size)
                gradient[k] -= weight * sum;
        }
    }
}
