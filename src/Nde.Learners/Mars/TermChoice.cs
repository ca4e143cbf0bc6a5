using Nde.Learners.Splines;
using Nde.Support;

namespace Nde.Learners.AdaptiveSplines;

/// <summary>One round's contest between a fit's terms and those that a few branches propose.</summary>
internal sealed class TermChoice(SplineFit fit)
{
    // A term on fewer rows than this would fit their noise.
    private const double LeastRows = 5;

    private readonly List<Factor[]> _terms = [.. fit.Terms];
    private readonly List<int[]> _proposals = [];

    public int NewTermCount => _terms.Count - fit.Terms.Length;

    public void Add(Branch branch) =>
        _proposals.AddRange(branch.Proposals().Select(terms => Array.ConvertAll(terms, IndexOf)));

    /// <summary>
    /// Takes the best proposal or single term, prunes, and repeats while that pays for the terms it adds.
    /// </summary>
    /// <param name="prices">What terms must be worth.</param>
    /// <param name="noise">What one unit of a chi-squared statistic takes off twice the loss.</param>
    /// <param name="mostTerms">With the intercept.</param>
    /// <param name="rows">How many there are.</param>
    public (Factor[][] Terms, double[] Coefficients) Choose(Prices prices, double noise, int mostTerms, int rows)
    {
        var (costs, enough) = (
            Rows.Map(_terms.Count, term => noise * prices.Of(_terms[term])),
            noise * prices.Usual / 100
        );
        var current = fit.Expand([.. _terms]);
        var (best, trial) = (current.Spare(), current.Spare());
        var supported = Rows.Where(_terms.Count, term => current.Support(term) * rows >= LeastRows);
        var proposals = _proposals.ConvertAll(terms => Array.FindAll(terms, term => supported.AsSpan().Contains(term)));
        while (true)
        {
            var before = current.Criterion(costs);
            var (least, taken) = (before, (int[]?)null);
            foreach (var proposal in (int[][])[BestSingle(current, supported), .. proposals])
            {
                current.CopyTo(trial);
                foreach (var term in proposal)
                    trial.Include(term);
                trial.Prune(costs, mostTerms);
                var criterion = trial.Criterion(costs);
                if (criterion < least - enough)
                    (best, trial, least, taken) = (trial, best, criterion, proposal);
                else if (criterion >= before - enough)
                    proposals.Remove(proposal);
            }
            if (taken is null)
                return (
                    Array.ConvertAll(current.Included, term => _terms[term]),
                    current.Included.Map(current.Coefficient)
                );
            (current, best) = (best, current);
            proposals.Remove(taken);
        }
    }

    private static int[] BestSingle(Sweep current, int[] supported)
    {
        var (best, most) = (0, -1.0);
        foreach (var term in supported)
            if (!current.Includes(term) && current.Worth(term) > most)
                (best, most) = (term, current.Worth(term));
        return most < 0 ? [] : [best];
    }

    private int IndexOf(Factor[] term)
    {
        var index = _terms.FindIndex(known => known.AsSpan().SequenceEqual(term));
        if (index < 0)
            _terms.Add(term);
        return index < 0 ? _terms.Count - 1 : index;
    }
}
