using System.Text.Json;

namespace Nde.Output;

internal static class DiagnosticsJson
{
    public static void Members(Utf8JsonWriter json, Diagnostics diagnostics)
    {
        json.WriteNumber("folds", diagnostics.Folds);
        json.WriteNumber("repeats", diagnostics.Repeats);
        json.Object("exposure_overlap", diagnostics.ExposureOverlap, overlap => Overlap(json, overlap));
        json.Object("mediator_overlap", diagnostics.MediatorOverlap, overlap => Overlap(json, overlap));
        json.Object("exposed_weights", diagnostics.Exposed, arm => Weights(json, arm));
        json.Object("unexposed_weights", diagnostics.Unexposed, arm => Weights(json, arm));
        json.Objects("balance", diagnostics.Balance, balance =>
        {
            json.WriteString("column", balance.Column);
            json.WriteString("role", balance.IsMediator ? "mediator" : "covariate");
            json.Number("before", balance.Before);
            json.Number("after", balance.After);
        });
        json.Objects("influential_rows", diagnostics.InfluentialRows, row =>
        {
            json.WriteNumber("line", row.Line);
            json.Number("shift", row.Shift);
            json.Number("variance_share", row.VarianceShare);
        });
        json.Objects("targeting", diagnostics.Targeting, step =>
        {
            json.WriteString("mean", step.Mean);
            json.WriteString("fit", step.Fit);
            json.WriteBoolean("solved", step.Solved);
            json.WriteBoolean("at_boundary", step.AtBoundary);
        });
        json.Objects("corrections", diagnostics.Corrections, correction =>
        {
            json.WriteString("estimator", correction.Estimator.Name());
            json.WriteString("mean", correction.Mean);
            json.WriteNumber("rows_capped", correction.RowsCapped);
            json.Number("weight_removed", correction.WeightRemoved);
            json.Number("error_factor", correction.ErrorFactor);
        });
        json.Objects("fits", diagnostics.Fits, fit => Fit(json, fit));
    }

    private static void Overlap(Utf8JsonWriter json, Overlap overlap)
    {
        json.Number("shared_area", overlap.SharedArea);
        json.Number("unmatched", overlap.Unmatched);
        json.Number("unmatched_exposed", overlap.UnmatchedExposed);
        json.Number("least", overlap.Least);
        json.Number("greatest", overlap.Greatest);
        json.Number("clipped", overlap.Clipped);
    }

    private static void Weights(Utf8JsonWriter json, ArmDiagnostics arm)
    {
        json.Number("effective_size", arm.EffectiveSize);
        json.Number("largest", arm.LargestWeight);
    }

    private static void Fit(Utf8JsonWriter json, FitDiagnostics fit)
    {
        json.WriteString("name", fit.Name);
        json.WriteNumber("count", fit.Count);
        json.WriteNumber("separated", fit.Separated);
        json.Objects("learners", fit.Learners, learner =>
        {
            json.WriteString("name", learner.Name);
            json.Number("risk", learner.Risk);
            json.Number("weight", learner.Weight);
            json.WriteString("failure", learner.Failure.Length == 0 ? null : learner.Failure);
        });
    }
}
