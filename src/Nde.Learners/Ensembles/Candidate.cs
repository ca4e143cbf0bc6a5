using System.Numerics.Tensors;
using Nde.Support;

namespace Nde.Learners;

/// <summary>One member of a Super Learner during one fit. Whatever the member throws ends here.</summary>
internal sealed class Candidate
{
    private readonly ILearner _learner;
    private readonly LearningTask _task;
    private string? _failure;

    public Candidate(ILearner learner, LearningTask task, InnerFolds folds)
    {
        (_learner, _task) = (learner, task);
        if (folds.Count > 1)
            Attempt(() => Validate(folds));
    }

    /// <summary>A member that is fitted and validated in some other way than on folds.</summary>
    public Candidate(ILearner learner, LearningTask task, Func<ValidatedFit> fit)
    {
        (_learner, _task) = (learner, task);
        Attempt(() => Take(fit()));
    }

    /// <summary>For each row, a prediction made without it.</summary>
    public double[] HeldOut { get; private set; } = [];

    public double Risk { get; private set; } = double.NaN;

    public double Weight { get; private set; }

    /// <summary>The fit to all rows. A member without weight may have none.</summary>
    public IModel? Model { get; private set; }

    /// <summary>It keeps its score, but may have no weight.</summary>
    public bool IsRetired { get; set; }

    public bool Failed => _failure is not null;

    public bool OffersInteractions => !Failed && _learner.AllowsInteractions;

    public LearnerScore Score => new(_learner.Name, Risk, Weight, _failure ?? "");

    /// <summary>A model's predictions, if there is a finite one for each row.</summary>
    public static double[] Checked(IReadOnlyList<double> predictions, int rows)
    {
        if (predictions.Count != rows)
            throw InputException.Of($"It made {predictions.Count} predictions for {rows} rows.");
        var values = predictions.Raw();
        return rows == 0 || TensorPrimitives.IsFiniteAll<double>(values)
            ? values
            : throw new InputException("It predicted a value that is not finite.");
    }

    public void Accept(double weight)
    {
        Weight = weight;
        if (weight > 0)
            Attempt(() => Model ??= _learner.Fit(_task));
    }

    private void Validate(InnerFolds folds)
    {
        if (_learner is ISelfValidating selfValidating)
        {
            Take(selfValidating.Fit(_task, folds));
            return;
        }
        HeldOut = new double[_task.Features.RowCount];
        for (var fold = 0; fold < folds.Count; fold++)
        {
            _task.Cancellation.ThrowIfCancellationRequested();
            var rows = folds.HeldOut(fold);
            var model = _learner.Fit(_task.At(folds.Training(fold)));
            HeldOut.Scatter(rows, Checked(model.Predict(_task.Features.At(rows)), rows.Length));
        }
        Risk = HeldOutLoss.Mean(_task, HeldOut);
    }

    private void Take(ValidatedFit fit)
    {
        (Model, HeldOut) = (fit.Model, Checked(fit.HeldOut, _task.Features.RowCount));
        Risk = HeldOutLoss.Mean(_task, HeldOut);
    }

    private void Attempt(Action work)
    {
        try
        {
            work();
        }
        // Running out of memory depends on the machine, and must not quietly change a result.
        catch (Exception failure) when (failure is not (OperationCanceledException or OutOfMemoryException))
        {
            _failure = failure.Message.Length > 0 ? failure.Message : failure.GetType().Name;
            (Risk, Weight) = (double.NaN, 0);
        }
    }
}
