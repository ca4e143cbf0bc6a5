using Nde.Support;

namespace Nde.Output;

/// <summary>Each analysed row's influence on each estimate. A ratio's is on its logarithm.</summary>
internal static class InfluenceCsv
{
    public static void Write(TextWriter writer, MediationResult result)
    {
        var (sample, lines) = (result.Protocol.Sample, result.Protocol.Sample.Lines);
        var columns = (
            from effect in result.Effects
            where
                effect.Estimator.IsCrossFitted()
                && (
                    effect.Scale != Scale.Efficacy
                    || !result.Effects.Any(other => other is { Scale: Scale.Ratio, IsProportion: false })
                )
            let term = effect.Members.Count == 0
                ? effect.Name
                : $"{effect.Name}({string.Join(';', effect.Members.Select(member => effect[member]))})"
            select (
                Name: $"{effect.Estimator.Name()}.{term}.{effect.Scale.Name()}",
                Values: effect.InfluenceValues.Raw()
            )
        )
            .Prepend((Name: "weight", Values: sample.SurveyWeights.Raw()))
            .ToList();

        writer.WriteLine(string.Join(',', columns.Select(column => CsvText.Cell(column.Name)).Prepend("line")));
        for (var row = 0; row < sample.RowCount; row++)
        {
            result.Protocol.Settings.Cancellation.ThrowIfCancellationRequested();
            writer.WriteLine(
                string.Join(
                    ',',
                    columns.Select(column => Numbers.Exact(column.Values[row])).Prepend(Numbers.Exact(lines[row]))
                )
            );
        }
    }
}
