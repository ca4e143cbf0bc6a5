using System.Text.Json;

namespace Nde.Output;

internal static class SensitivityJson
{
    /// <summary>The whole output of <c>nde sensitivity</c>.</summary>
    public static string Of(RatioSensitivity ratio, TotalEffectTest? test) => Json.Document(1, json =>
        {
            json.Number("estimate", ratio.Ratio);
            json.Number("std_error", ratio.StandardError);
            json.Number("level", ratio.Level);
            RatioMembers(json, ratio, test);
            json.Notices("warnings", ratio.Warnings);
        });

    public static void Members(Utf8JsonWriter json, Sensitivity sensitivity)
    {
        RatioMembers(json, sensitivity.Ratio.SingleOrDefault(), sensitivity.TotalEffectTest.SingleOrDefault());
        json.Object("omitted_variable", sensitivity.OmittedVariable.SingleOrDefault(), bound =>
        {
            json.Number("residual_variance", bound.ResidualVariance);
            json.Number("representer_moment", bound.RepresenterMoment);
            json.Number("robustness_value", bound.RobustnessValue);
            json.Number("robustness_value_limit", bound.RobustnessValueOfLimit);
        });
        json.Object("interaction", sensitivity.Interaction.SingleOrDefault(), check =>
        {
            json.Number("difference", check.Difference);
            json.Number("std_error", check.StandardError);
            json.Number("p_value", check.PValue);
            json.Number("ratio_p_value", check.RatioPValue);
            json.Number("lower_bound", check.LowerBound);
            json.Number("upper_bound", check.UpperBound);
        });
    }

    private static void RatioMembers(Utf8JsonWriter json, RatioSensitivity? ratio, TotalEffectTest? test)
    {
        json.Number("total_effect", test?.TotalEffect);
        json.Number("statistic", test?.Statistic);
        json.Number("p_value", test?.PValue);
        json.Number("tipping_point", test?.TippingPoint ?? ratio?.TippingPoint);
        json.Number("e_value", ratio?.EValue);
        json.Number("e_value_limit", ratio?.EValueOfLimit);
    }
}
