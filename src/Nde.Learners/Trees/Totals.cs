using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Nde.Learners.Trees;

/// <summary>The sums over some rows that a split needs, packed so that adding two is one instruction.</summary>
internal readonly struct Totals
{
    private readonly Vector256<double> _sums;

    public Totals(double weight, double sum, double rows, double squares) =>
        _sums = Vector256.Create(weight, sum, rows, squares);

    private Totals(Vector256<double> sums) => _sums = sums;

    public double Weight => _sums[0];

    /// <summary>The weighted sum of the target.</summary>
    public double Sum => _sums[1];

    public double Rows => _sums[2];

    /// <summary>The weighted sum of the squared target.</summary>
    public double Squares => _sums[3];

    /// <summary>These totals for 1, and none for 0, without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Totals If(long bit) => new(_sums & Vector256.Create(-bit).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Totals operator +(Totals left, Totals right) => new(left._sums + right._sums);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Totals operator -(Totals left, Totals right) => new(left._sums - right._sums);
}
