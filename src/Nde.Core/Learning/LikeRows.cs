using Nde.Support;

namespace Nde.Learning;

/// <summary>Donor rows, halved again and again on some scores, so that any row can be given a few that are like it.</summary>
internal sealed class LikeRows
{
    /// <summary>They are spread evenly over a group's values, so a few stand for it well.</summary>
    public const int Draws = 8;

    private const int SmallestGroup = 12;

    // More donors cost time and add next to nothing, since the estimators correct what error they leave.
    private const int DonorsAlwaysKept = 1500;
    private const double Growth = 15;

    private readonly Group _all;

    /// <param name="scores">By score and then donor.</param>
    /// <param name="weights">The donors' weights.</param>
    /// <param name="values">The columns that they lend.</param>
    public LikeRows(double[][] scores, double[] weights, double[][] values)
    {
        var smallest = Math.Max(SmallestGroup, (int)Math.Sqrt(weights.Length) / 2);
        var byValue = Comparer<int>.Create(
            (one, other) =>
            {
                foreach (var column in values)
                {
                    if (column[one] != column[other])
                        return column[one].CompareTo(column[other]);
                }
                return 0;
            }
        );
        Group Divide(int[] donors)
        {
            var equal = Rows.Filled(donors.Length, 1);
            var widest = Rows.All(scores.Length)
                .Select(j => (Score: j, Standardised.Describe(scores[j].At(donors), equal).Spread))
                .DefaultIfEmpty()
                .MaxBy(each => each.Spread);
            if (donors.Length >= 2 * smallest && widest.Spread > 0)
            {
                var score = scores[widest.Score];
                var sorted = score.At(donors);
                RadixSort.Sort(sorted);
                // With ties at the middle, the cut goes to whichever side of them leaves enough.
                foreach (var cut in (double[])[sorted[sorted.Length / 2], Math.BitIncrement(sorted[sorted.Length / 2])])
                {
                    var (lower, upper) = (
                        donors.Keep(each => score[each] < cut),
                        donors.Keep(each => score[each] >= cut)
                    );
                    if (Math.Min(lower.Length, upper.Length) >= smallest)
                        return new(
                            widest.Score,
                            (sorted[lower.Length - 1] + sorted[lower.Length]) / 2,
                            Divide(lower),
                            Divide(upper),
                            [],
                            []
                        );
                }
            }
            int[] ordered = [.. donors.Order(byValue)];
            var reached = 0.0;
            return new(0, 0, null, null, ordered, ordered.Map(donor => reached += weights[donor]));
        }
        _all = Divide(Rows.All(weights.Length));
    }

    /// <summary>Enough of these rows to serve as donors, evenly spaced.</summary>
    public static int[] Enough(int[] rows) =>
        Math.Max(DonorsAlwaysKept, (int)(Growth * Math.Sqrt(rows.Length))) is var most && most < rows.Length
            ? [.. Enumerable.Range(0, most).Select(place => rows[(long)place * rows.Length / most])]
            : rows;

    /// <summary>By draw and then borrower, a donor. The draws are in the order of the donors' values.</summary>
    /// <param name="scores">By score and then borrower.</param>
    /// <param name="starts">For each borrower, from 0 to 1: where its evenly spaced draws begin.</param>
    public int[][] Draw(double[][] scores, double[] starts)
    {
        int[][] drawn = [.. Enumerable.Range(0, Draws).Select(_ => new int[starts.Length])];
        for (var borrower = 0; borrower < starts.Length; borrower++)
        {
            var group = _all;
            while (group.Lower is not null)
                group = scores[group.Score][borrower] < group.Cut ? group.Lower : group.Upper!;
            for (int draw = 0, place = 0; draw < Draws; draw++)
            {
                while (group.Reached[place] < (draw + starts[borrower]) / Draws * group.Reached[^1])
                    place++;
                drawn[draw][borrower] = group.Donors[place];
            }
        }
        return drawn;
    }

    private sealed record Group(int Score, double Cut, Group? Lower, Group? Upper, int[] Donors, double[] Reached);
}
