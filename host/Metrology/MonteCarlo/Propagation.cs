using MathNet.Numerics.Statistics;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Uncertainty;
using static ThermoBench.Metrology.MonteCarlo.DistributionFunction;

namespace ThermoBench.Metrology.MonteCarlo;

/// <summary>The propagation of distributions through a measurement model: JCGM 101 §7 and §8.</summary>
internal sealed class Propagation
{
    // Leaving out more trials than this could move an end of the interval visibly.
    private const double MostUnsolved = 1e-3;

    private const int PlotBins = 60;
    private const int FirstAdaptiveBatches = 10, MostBatchesAtOnce = 1000;

    private readonly MeasurementModel _model;
    private readonly MonteCarloOptions _options;
    private readonly Sampler _sampler;
    private readonly double _fewestDegreesOfFreedom;
    private Moments _moments;
    private int _trials;
    private bool? _stable;

    private Propagation(MeasurementModel model, MonteCarloOptions options, Recipe recipe)
    {
        (_model, _options, _sampler) = (model, options, new Sampler(recipe, options));
        _fewestDegreesOfFreedom = model.Groups.Where(group => group.Distribution == Distribution.StudentT)
            .Min(group => group.DegreesOfFreedom) ?? double.PositiveInfinity;
    }

    private int Unsolved => _trials - _moments.Count;

    private bool TooManyUnsolved => Unsolved > MostUnsolved * _trials;

    private bool HasMean => _fewestDegreesOfFreedom > 1;

    private bool HasVariance => _fewestDegreesOfFreedom > 2;

    /// <summary>Null, with the reason added to the notes, where the trials give no interval.</summary>
    /// <param name="gumHalfWidth">Of the 95 % interval to be validated.</param>
    public static MonteCarloSummary? Run(MeasurementModel model, double gumHalfWidth, MonteCarloOptions options, List<Phrase> notes)
    {
        Phrase constant = Phrase.Of($"Monte Carlo gives no interval: the result is the same in all or nearly all trials.");
        Recipe recipe = RecipeWriter.Write(model);
        if (recipe.Output.IsConstant)
            return GiveUp(constant);

        var run = new Propagation(model, options, recipe);
        run.Sample();
        Phrase unsolved = Phrase.Of($"the model has no solution in {run.Unsolved} of {run._trials} trials");
        if (run.TooManyUnsolved)
            return GiveUp(Phrase.Of($"Monte Carlo gives no interval: {unsolved}. The inputs reach values that are impossible, such as a negative signal, so the GUM interval is in doubt too."));
        if (run._sampler.Spread is not (> 0 and < double.PositiveInfinity))
            return GiveUp(constant);
        DistributionFunction g = run._sampler.Distribution();
        if (Math.Max(-g.Quantile(Tail), g.Quantile(1 - Tail)) > Tally.Reach)
            return GiveUp(Phrase.Of($"Monte Carlo gives no interval: the results spread over too many orders of magnitude."));

        if (run.Unsolved > 0)
            notes.Add(Phrase.Of($"In Monte Carlo {unsolved}, which are left out."));
        if (run._stable is false)
            notes.Add(Phrase.Of($"Monte Carlo was not yet stable when it stopped at {run._trials} trials."));
        return run.Summarise(g, gumHalfWidth);

        MonteCarloSummary? GiveUp(Phrase note)
        {
            notes.Add(note);
            return null;
        }
    }

    private void Sample()
    {
        RunningStatistics means = new(), deviations = new(), lows = new(), highs = new();
        for (int done = 0; done < _sampler.Batches && _stable is not true && !TooManyUnsolved;)
        {
            int count =
                Math.Min(_sampler.Batches - done, _options.IsAdaptive ? Math.Max(FirstAdaptiveBatches, done / 8) : MostBatchesAtOnce);
            Batch[] batches = _sampler.Run(done, count);
            done += count;
            _trials = Math.Min(_options.Trials, done * Sampler.BatchTrials);
            _moments = batches.Aggregate(_moments, (sum, batch) => sum + batch.Moments);
            if (!_options.IsAdaptive)
                continue;

            means.PushRange(batches.Select(batch => batch.Moments.Mean));
            deviations.PushRange(batches.Select(batch => batch.Moments.StandardDeviation));
            lows.PushRange(batches.Select(batch => batch.Low));
            highs.PushRange(batches.Select(batch => batch.High));

            // §7.9.4 k, at the fifth of the tolerance that §8.2 asks for when the result is used for validation.
            double limit = Tolerance(highs.Mean - lows.Mean) / 5;
            RunningStatistics[] watched = HasVariance ? [means, deviations, lows, highs] : [lows, highs];
            _stable = _sampler.Spread == 0
                || watched.All(values => 2 * _sampler.Spread * values.StandardDeviation / Math.Sqrt(values.Count) <= limit);
        }
    }

    /// <summary>Where there is no standard deviation, a quarter of the interval's width in z stands in for it.</summary>
    private double Tolerance(double width) =>
        Validation.ToleranceOf(_sampler.Spread * (HasVariance ? _moments.StandardDeviation : width / 4));

    private double Output(double z) => _sampler.Centre + _sampler.Spread * z;

    private MonteCarloSummary Summarise(DistributionFunction g, double gumHalfWidth)
    {
        (double zLow, double zHigh) = (g.Quantile(Tail), g.Quantile(1 - Tail));
        (double low, double high) = (Output(zLow), Output(zHigh));
        (double Low, double High) shortest = g.Shortest();
        var gum = new Interval(_model.Output.Estimate - gumHalfWidth, _model.Output.Estimate + gumHalfWidth);

        double tolerance = _model.StandardUncertainty > 0 ? Validation.ToleranceOf(_model.StandardUncertainty) : Tolerance(zHigh - zLow);
        (double Difference, double Doubt)[] ends =
        [
            (Math.Abs(gum.Low - low), 3 * _sampler.Spread * g.QuantileError(Tail)),
            (Math.Abs(gum.High - high), 3 * _sampler.Spread * g.QuantileError(1 - Tail)),
        ];
        bool conclusive =
            ends.All(end => end.Difference + end.Doubt <= tolerance) || ends.Any(end => end.Difference - end.Doubt > tolerance);

        return new(
            _trials, _options.Seed, Unsolved, _stable,
            HasMean ? Output(_moments.Mean) : null,
            HasVariance ? _sampler.Spread * _moments.StandardDeviation : null,
            low, high, new(Output(shortest.Low), Output(shortest.High)),
            new(gum, ends[0].Difference, ends[1].Difference, tolerance, conclusive),
            Plot(g, Math.Min(low, gum.Low), Math.Max(high, gum.High)));
    }

    private Histogram Plot(DistributionFunction g, double low, double high)
    {
        // The floor keeps the densities finite for an interval that is lost in the rounding of its ends.
        double width = Math.Max(high - low, _sampler.Spread), start = low - width / 3, step = width * 5 / 3 / PlotBins;
        double[] below =
            [.. Enumerable.Range(0, PlotBins + 1).Select(i => g.Probability((start - _sampler.Centre + i * step) / _sampler.Spread))];
        (double y, double u, double? nu) = (_model.Output.Estimate, _model.StandardUncertainty, _model.DegreesOfFreedom);
        return new(
            start, step,
            [.. Enumerable.Range(0, PlotBins).Select(i => (below[i + 1] - below[i]) / step)],
            [.. Enumerable.Range(0, u > 0 ? PlotBins : 0).Select(i => Student.Density((start - y + (i + 0.5) * step) / u, nu) / u)]);
    }
}
