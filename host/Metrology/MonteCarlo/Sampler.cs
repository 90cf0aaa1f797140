using System.Runtime.CompilerServices;

namespace ThermoBench.Metrology.MonteCarlo;

/// <summary>What one batch of trials gave. The ends of its symmetric interval are found only in an adaptive run.</summary>
internal readonly record struct Batch(Moments Moments, double Low = 0, double High = 0);

/// <summary>Runs batches of trials on all cores, and tallies z = (y − Centre)/Spread for each output y.</summary>
internal sealed class Sampler
{
    /// <summary>M of JCGM 101 §7.9.4 b.</summary>
    public const int BatchTrials = 10_000;

    private readonly Recipe _recipe;
    private readonly MonteCarloOptions _options;
    private readonly Worker[] _workers;
    private readonly double _gain, _shift;

    public Sampler(Recipe recipe, MonteCarloOptions options)
    {
        (_recipe, _options) = (recipe, options);
        _workers = [.. Enumerable.Range(0, Math.Clamp(options.Threads, 1, Batches)).Select(_ => new Worker(this))];

        // The first block shows where the bins should be finest.
        var random = new RandomStream(options.Seed, 0);
        double[] pilot = Array.FindAll(_workers[0].Block.Run(ref random).ToArray(), double.IsFinite);
        Array.Sort(pilot);
        if (pilot is [])
            return;
        double median = pilot[pilot.Length / 2], width = (pilot[^(1 + pilot.Length / 20)] - pilot[pilot.Length / 20]) / 4;
        Centre = recipe.Output.Scale * median + recipe.Output.Offset;
        Spread = Math.Abs(recipe.Output.Scale) * width;
        _gain = Spread > 0 ? recipe.Output.Scale / Spread : 0;
        _shift = -_gain * median;
    }

    public double Centre { get; }

    /// <summary>Zero if the output does not vary.</summary>
    public double Spread { get; }

    public int Batches => (_options.Trials + BatchTrials - 1) / BatchTrials;

    /// <summary>The results stand in the order of the batches, whichever thread ran them.</summary>
    public Batch[] Run(int first, int count)
    {
        var results = new Batch[count];
        int taken = -1;
        Parallel.For(0, _workers.Length, worker =>
        {
            for (int i; (i = Interlocked.Increment(ref taken)) < count;)
                results[i] = _workers[worker].Run(first + i);
        });
        return results;
    }

    /// <summary>The distribution of all the trials so far.</summary>
    public DistributionFunction Distribution()
    {
        foreach (Worker worker in _workers.Skip(1))
            _workers[0].Total.Absorb(worker.Total);
        return new DistributionFunction().Load(_workers[0].Total);
    }

    private sealed class Worker(Sampler sampler)
    {
        private readonly (Tally Tally, DistributionFunction Function)? _batch = sampler._options.IsAdaptive ? (new(), new()) : null;

        public TrialBlock Block { get; } = new(sampler._recipe);

        public Tally Total { get; } = new();

        public Batch Run(int batch)
        {
            if (_batch is not var (tally, function))
                return new(Count(batch, Total));

            Moments moments = Count(batch, tally);
            function.Load(tally);
            Total.Absorb(tally);
            return moments.Count == 0
                ? new(moments)
                : new(moments, function.Quantile(DistributionFunction.Tail), function.Quantile(1 - DistributionFunction.Tail));
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private Moments Count(int batch, Tally tally)
        {
            var random = new RandomStream(sampler._options.Seed, batch);
            Moments moments = default;
            for (int left = Math.Min(BatchTrials, sampler._options.Trials - batch * BatchTrials); left > 0; left -= TrialBlock.Trials)
            {
                Span<double> values = Block.Run(ref random);
                if (left < values.Length)
                    values[left..].Fill(double.NaN);
                moments += tally.Add(values, sampler._gain, sampler._shift);
            }

            return moments;
        }
    }
}
