using Nde.Output;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Nde.Plots;

/// <summary>
/// An OxyPlot model with fixed margins: series go by the data's values, and text and keys by pixels. Users' text is
/// drawn only through <see cref="Text"/>, because OxyPlot's titles and labels read ^{ and _{ as markup.
/// </summary>
internal sealed class Canvas
{
    private readonly PlotModel _model = PlotStyle.NewModel();
    private readonly Ruler _across;
    private readonly Ruler _up;

    public Canvas(double width, double height, OxyThickness margins, Ruler across, Ruler up)
    {
        (Width, Height, _across, _up) = (width, height, across, up);
        Area = new OxyRect(0, 0, width, height).Deflate(margins);
        (_model.Padding, _model.PlotMargins) = (new(0), margins);
        _model.Axes.Add(across.ToAxis(AxisPosition.Bottom));
        _model.Axes.Add(up.ToAxis(AxisPosition.Left));
    }

    public double Width { get; }
    public double Height { get; }

    /// <summary>Where the data go.</summary>
    public OxyRect Area { get; }

    /// <summary>Half a page wide, with each axis's title set level, and room above for a key of so many lines.</summary>
    public static Canvas Chart(
        double width,
        (Ruler Ruler, string Title) across,
        (Ruler Ruler, string Title) up,
        int keyLines = 0,
        double right = 18,
        double below = 0
    )
    {
        var (left, top) = (
            10 + up.Ruler.Ticks.Max(tick => Lettering.Note.Width(up.Ruler.Label(tick))),
            28 + 21 * keyLines
        );
        var canvas = new Canvas(width, top + 230 + below, new(left, top, right, 44 + below), across.Ruler, up.Ruler);
        canvas.Text(0, top - 17, Lettering.Note.Shorten(up.Title, width), Lettering.Note);
        canvas.TitleBelow(across.Title);
        return canvas;
    }

    public double X(double value) => Area.Left + _across.Place(value) * Area.Width;

    public double Y(double value) => Area.Bottom - _up.Place(value) * Area.Height;

    public void Line(Ink ink, params IEnumerable<(double X, double Y)> points) =>
        _model.Series.Add(
            new LineSeries
            {
                ItemsSource = Placed(points),
                Color = ink.Colour,
                StrokeThickness = ink.Thickness,
                LineStyle = ink.Dashes,
            }
        );

    public void Shape(OxyColor fill, Ink? outline, params IEnumerable<(double X, double Y)> corners)
    {
        var polygon = new PolygonAnnotation
        {
            Fill = fill,
            Stroke = outline?.Colour ?? OxyColors.Undefined,
            StrokeThickness = outline?.Thickness ?? 0,
            MinimumSegmentLength = 0,
            Layer = AnnotationLayer.BelowSeries,
        };
        polygon.Points.AddRange(Placed(corners));
        _model.Annotations.Add(polygon);
    }

    /// <summary>Drawn whole even at the area's edge, and not at all beyond it.</summary>
    public void Mark(Ink ink, double x, double y)
    {
        if (_across.Holds(x) && _up.Holds(y))
            MarkAt(ink, new(X(x), Y(y)));
    }

    public void MarkAt(Ink ink, ScreenPoint at) =>
        Overlay(context =>
            context.DrawMarker(
                at,
                ink.Shape,
                null,
                4,
                ink.IsHollow ? OxyColors.White : ink.Colour,
                ink.Colour,
                1.5,
                EdgeRenderingMode.PreferGeometricAccuracy
            )
        );

    public void Arrow(Ink ink, ScreenPoint from, ScreenPoint to)
    {
        var along = to - from;
        along.Normalize();
        var (neck, side) = (
            to - along * (6 + 2 * ink.Thickness),
            new ScreenVector(along.Y, -along.X) * (2.5 + ink.Thickness)
        );
        if ((to - from).Length > 10)
            Stroke(ink, from, neck);
        Overlay(context =>
            context.DrawPolygon(
                [to, neck + side, neck - side],
                ink.Colour,
                OxyColors.Undefined,
                0,
                EdgeRenderingMode.PreferGeometricAccuracy
            )
        );
    }

    public void Box(OxyRect box, OxyColor fill, Ink? outline)
    {
        ScreenPoint[] corners = [box.TopLeft, box.TopRight, box.BottomRight, box.BottomLeft];
        Overlay(context =>
            context.DrawPolygon(
                corners,
                fill,
                outline?.Colour ?? OxyColors.Undefined,
                outline?.Thickness ?? 0,
                EdgeRenderingMode.Automatic,
                outline?.Dashes.GetDashArray()
            )
        );
    }

    /// <summary>One line of text, centred on <paramref name="y"/>.</summary>
    public void Text(
        double x,
        double y,
        string text,
        Lettering style,
        HorizontalAlignment alignment = HorizontalAlignment.Left
    ) =>
        Overlay(context =>
            context.DrawText(
                new(x, y),
                Inert.Text(text),
                style.Colour,
                _model.DefaultFont,
                style.Size,
                style.Weight,
                0,
                alignment,
                VerticalAlignment.Middle
            )
        );

    public void TitleBelow(string title)
    {
        var room = 2 * Math.Min(Area.Center.X, Width - Area.Center.X);
        Text(
            Area.Center.X,
            Area.Bottom + 34,
            Lettering.Note.Shorten(title, room),
            Lettering.Note,
            HorizontalAlignment.Center
        );
    }

    /// <summary>One line of the key at the top, with a sample of a line or of a mark.</summary>
    public void Key(int line, Ink ink, string meaning, bool isMark = false)
    {
        var y = 9 + 17 * line;
        if (isMark)
            MarkAt(ink, new(12, y));
        else
            Stroke(ink, new(0, y), new(24, y));
        Text(
            31,
            y,
            Lettering.Note.Shorten(meaning, Width - 31),
            Lettering.Note with
            {
                Colour = Lettering.Body.Colour,
            }
        );
    }

    public string ToSvg(string title, string key) => SvgText.Finish(PlotStyle.ToSvg(_model, Width, Height), title, key);

    private void Stroke(Ink ink, ScreenPoint from, ScreenPoint to) =>
        Overlay(context =>
            context.DrawLine(
                [from, to],
                ink.Colour,
                ink.Thickness,
                EdgeRenderingMode.PreferGeometricAccuracy,
                ink.Dashes.GetDashArray()
            )
        );

    private List<DataPoint> Placed(IEnumerable<(double X, double Y)> points) =>
        [.. points.Select(point => new DataPoint(_across.Place(point.X), _up.Place(point.Y)))];

    private void Overlay(Action<IRenderContext> draw) => _model.Annotations.Add(new Drawing(draw));

    private sealed class Drawing(Action<IRenderContext> draw) : Annotation
    {
        public override void Render(IRenderContext rc) => draw(rc);

        public override OxyRect GetClippingRect() => OxyRect.Everything;
    }
}
