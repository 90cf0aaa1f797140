using ThermoBench.Procedures.Switches;
using ThermoBench.Trials.Switches;

namespace ThermoBench.Benchmarks;

/// <summary>Holds the results of switch tests on seeded virtual benches against the hidden truth.</summary>
internal sealed class SwitchCoverage : IBenchmark
{
    public string Name => "switch-coverage";

    public string Summary => "How often a switch's trip, reset and dead band lie within their U of the truth. Arguments: benches (200), first seed (1).";

    public void Run(string[] arguments, TextWriter report)
    {
        int benches = arguments is [string count, ..] ? int.Parse(count) : 200, first = arguments is [_, string seed] ? int.Parse(seed) : 1;
        SwitchTrial[] all = [.. Enumerable.Range(first, benches).Select(number => SwitchTrial.Run(number))];
        SwitchTrial[] trials = [.. all.Where(trial => trial.Result.Failure is null)];
        report.WriteLine($"{trials.Length} of {benches} benches gave figures, in {trials.Average(trial => trial.Hours):0.0} h on average; "
            + $"{trials.Count(trial => trial.Result.Cautions is not [])} have a caution. "
            + $"The lags were {trials.Min(trial => trial.Truth.LagSeconds):0} s to {trials.Max(trial => trial.Truth.LagSeconds):0} s.");
        foreach ((int index, string name) in ((string[])["trip", "reset", "dead band"]).Index())
        {
            (double Error, double Expanded)[] found =
                [.. trials.Select(trial => trial.Figures[index]).Select(figure => (figure.Found.Value - figure.True, figure.Found.ExpandedUncertainty))];
            report.WriteLine($"  {name,-10} within U in {100.0 * found.Count(one => Math.Abs(one.Error) <= one.Expanded) / found.Length:0.0} %; "
                + $"mean U {found.Average(one => one.Expanded):0.000} K; mean error {found.Average(one => one.Error):+0.000;-0.000} K; "
                + $"rms error {Rms(found.Select(one => one.Error)):0.000} K");
        }

        // What a test at one slope would state.
        static double AtOneSlope(SwitchTrial trial) =>
            trial.Result.Trip!.Fit!.Crossings.Where(crossing => crossing.Gait == Gait.Fast).Average(crossing => crossing.Celsius) - trial.Truth.TripCelsius;
        report.WriteLine($"  The fast ramps alone give the trip with an rms error of {Rms(trials.Select(AtOneSlope)):0.000} K.");
    }

    private static double Rms(IEnumerable<double> errors) => Math.Sqrt(errors.Average(error => error * error));
}
