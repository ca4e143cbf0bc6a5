using System.Numerics.Tensors;
using Nde.Support;

namespace Nde.Learners;

/// <summary>A fitted Super Learner: the weighted mean of its members' predictions.</summary>
internal sealed class Mixture : IModel
{
    private readonly (LearnerScore Score, IModel Model)[] _parts;
    private readonly TargetKind _kind;

    public Mixture(Candidate[] candidates, TargetKind kind)
    {
        _kind = kind;
        _parts = [.. candidates.Where(member => member.Weight > 0).Select(member => (member.Score, member.Model!))];
        var summary = FitSummary.Uneventful.WithMembers(
            candidates.Select(member => member.Score),
            candidates.Any(member => member.OffersInteractions)
        );
        Summary = _parts.Any(part => part.Model.Summary.Separated) ? summary.WithSeparation() : summary;
    }

    public FitSummary Summary { get; }

    public IReadOnlyList<double> Predict(Features features)
    {
        // Mixing the differences from one member keeps a prediction exact where all members agree.
        var first = Predict(0, features);
        var (mixed, difference) = (first.ToArray(), new double[first.Length]);
        for (var part = 1; part < _parts.Length; part++)
        {
            TensorPrimitives.Subtract<double>(Predict(part, features), first, difference);
            TensorPrimitives.MultiplyAdd<double>(difference, _parts[part].Score.Weight, mixed, mixed);
        }
        if (_kind == TargetKind.Probability)
            TensorPrimitives.Clamp<double>(mixed, 0, 1, mixed);
        return Frozen.Own(mixed);
    }

    private double[] Predict(int part, Features features)
    {
        try
        {
            return Candidate.Checked(_parts[part].Model.Predict(features), features.RowCount);
        }
        catch (InputException fault)
        {
            throw new InputException($"Learner {_parts[part].Score.Name} failed on new rows. {fault.Message}", fault);
        }
    }
}
