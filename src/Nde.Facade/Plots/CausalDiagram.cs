using OxyPlot;

namespace Nde.Plots;

/// <summary>The assumed causal model, in the user's own column names.</summary>
internal static class CausalDiagram
{
    private const double BoxWidth = 132;
    private const double LineHeight = 15;
    private const int MostLines = 3;

    // Narrow enough for the arrows to the mediators to pass on both sides.
    private const double EarlierWidth = 92;

    public static Figure Of(MediationResult result, IReadOnlyList<string> mediators) =>
        new(
            PlotNames.Diagram,
            "The assumed causal model",
            "The heavy arrow is the direct effect"
                + (result.Data.Roles.Intermediates.Count > 0 ? ", with the path through the intermediates alone" : "")
                + ". The dashed arrows are allowed; one from the unmeasured variable to the outcome is not.",
            width => Draw(result, mediators, width)
        );

    private static Canvas Draw(MediationResult result, IReadOnlyList<string> mediators, double width)
    {
        var (roles, isRandomised) = (result.Data.Roles, result.Protocol.Settings.IsRandomised);
        // What comes between the exposure and the mediators: confounders that it causes, or the first of several in order.
        var isOrdered = result.Plan.Setting("paths").Count > 0 && mediators.Count > 1;
        IReadOnlyList<string> earlier = isOrdered ? [mediators[0]] : roles.Intermediates;
        mediators = isOrdered ? [.. mediators.Skip(1)] : mediators;
        var line = earlier.Count > 0 ? 320 : 210;
        var canvas = new Canvas(
            width,
            line + (roles.Adjusted.Count > 0 ? 116 : 26),
            new(0),
            Ruler.Hidden(0, 1),
            Ruler.Hidden(0, 1)
        );
        var (left, middle, right) = (BoxWidth / 2 + 2, width / 2, width - BoxWidth / 2 - 2);

        var unmeasured = Node(canvas, new(left, 22), BoxWidth, "Unmeasured", ["any confounder"], Ink.Fragile);
        var mediator = Node(
            canvas,
            new(middle, 112),
            BoxWidth + 16,
            (isOrdered ? "Later mediator" : "Mediator") + (mediators.Count > 1 ? "s" : ""),
            mediators,
            Ink.Reference
        );
        var exposure = Node(
            canvas,
            new(left, line),
            BoxWidth,
            isRandomised ? "Randomised" : "Exposure",
            [roles.Exposure!],
            Ink.Main
        );
        var outcome = Node(canvas, new(right, line), BoxWidth, "Outcome", [roles.Outcome!], Ink.Main);
        OxyRect? between =
            earlier.Count == 0
                ? null
                : Node(
                    canvas,
                    new(middle, 245),
                    EarlierWidth,
                    isOrdered ? "First mediator" : "Intermediate",
                    earlier,
                    Ink.Reference
                );

        void Join(Ink ink, OxyRect from, OxyRect to) => canvas.Arrow(ink, Edge(from, to.Center), Edge(to, from.Center));
        if (roles.Adjusted.Count > 0)
        {
            var covariates = Node(canvas, new(middle, line + 80), 230, "Covariates", roles.Adjusted, Ink.Faint);
            foreach (var node in (OxyRect[])[.. isRandomised ? [] : new[] { exposure }, between ?? mediator, outcome])
                Join(Ink.Faint, covariates, node);
        }
        if (!isRandomised)
            Join(Ink.Fragile, unmeasured, exposure);
        Join(Ink.Fragile, unmeasured, mediator);
        Join(Ink.Reference, exposure, mediator);
        Join(Ink.Reference, mediator, outcome);
        if (between is { } box)
        {
            Join(Ink.Reference, exposure, box);
            Join(Ink.Reference, box, mediator);
            Join(Ink.Reference, box, outcome);
        }
        Join(Ink.Main with { Thickness = 3 }, exposure, outcome);
        return canvas;
    }

    private static OxyRect Node(
        Canvas canvas,
        ScreenPoint centre,
        double width,
        string role,
        IReadOnlyList<string> names,
        Ink ink
    )
    {
        var lines = Lines(names, width - 12);
        var height = LineHeight * (lines.Count + 1) + 10;
        var box = new OxyRect(centre.X - width / 2, centre.Y - height / 2, width, height);
        canvas.Box(box, ink.Tint(0.07), ink with { Thickness = 1 });
        canvas.Text(centre.X, box.Top + 12, role, Lettering.Note, HorizontalAlignment.Center);
        foreach (var (index, line) in lines.Index())
            canvas.Text(
                centre.X,
                box.Top + 12 + LineHeight * (index + 1),
                line,
                Lettering.Body,
                HorizontalAlignment.Center
            );
        return box;
    }

    private static List<string> Lines(IReadOnlyList<string> names, double room)
    {
        List<List<string>> lines = [];
        foreach (var name in names)
        {
            if (lines.Count == 0 || Lettering.Body.Width(string.Join(", ", lines[^1].Append(name))) > room)
                lines.Add([]);
            lines[^1].Add(name);
        }
        if (lines.Count > MostLines)
            lines =
            [
                .. lines.Take(MostLines - 1),
                [FormattableString.Invariant($"and {lines.Skip(MostLines - 1).Sum(line => line.Count)} more")],
            ];
        return lines.ConvertAll(line => Lettering.Body.Shorten(string.Join(", ", line), room));
    }

    // Just outside the box, on the way from its centre to the target.
    private static ScreenPoint Edge(OxyRect box, ScreenPoint target)
    {
        var way = target - box.Center;
        return box.Center
            + way * Math.Min((box.Width / 2 + 3) / Math.Abs(way.X), (box.Height / 2 + 3) / Math.Abs(way.Y));
    }
}
