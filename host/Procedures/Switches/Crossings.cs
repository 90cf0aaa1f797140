using System.Text.Json.Serialization;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Readings;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Procedures.Switches;

/// <summary>One change of the contact.</summary>
/// <param name="Celsius">Of the reference at that moment, so it still holds the bulb's lag.</param>
/// <param name="KelvinPerMinute">The reference's slope, which is negative on the way down.</param>
/// <param name="HalfWidthSeconds">Within which the moment is known.</param>
internal sealed record Crossing(Change Change, Gait Gait, double Celsius, double KelvinPerMinute, double HalfWidthSeconds)
{
    /// <summary>False for a typed reading, whose slope is the job's.</summary>
    [JsonIgnore]
    public bool SlopeIsMeasured { get; init; }

    /// <summary>How far the reference's readings stray from the straight line that gives this temperature and slope.</summary>
    [JsonIgnore]
    public double BendKelvin { get; init; }
}

/// <summary>A change that did not come.</summary>
/// <param name="Celsius">How far the reference had gone by then.</param>
internal sealed record Failure(Change Change, double Celsius);

/// <summary>What the windows of a test show.</summary>
/// <param name="Failure">Null if the contact changed every time.</param>
internal sealed record Crossings(IReadOnlyList<Crossing> All, Failure? Failure)
{
    // The bulb's lag is in proportion to the slope of about its last two time constants.
    private const double SlopeSeconds = 135;
    private const int FewestReadings = 3;

    // A person's delay goes with the lag, as far as it is the same each time. This is for how much it varies.
    private const double TypedHalfWidthSeconds = 1;

    /// <exception cref="BadInputException">A window is not one of this test.</exception>
    public static Crossings Of(SwitchJob job, ReadingSet readings)
    {
        List<Crossing> crossings = [];
        Window[] windows = [.. readings.Accepted];
        foreach ((int index, Window window) in windows.Index())
        {
            Change change = Named<Change>(window, window.Test, SwitchJob.Word, "test");
            Gait gait = Named<Gait>(window, window.Position, SwitchJob.Word, "position");
            double[] celsius = Temperatures(job, window);
            bool[] changed = [.. window.Of(SwitchJob.ContactChannel)
                .Select(sample => IsClosed(sample, window) == job.Switch.IsClosedAfter(change))];
            bool isTimed = celsius.Length >= FewestReadings && window.Samples.All(sample => sample.Seconds is not null);
            bool isRamp = isTimed && changed is [_, ..] && (changed.Distinct().Count() > 1 || changed.Length != celsius.Length);

            // A ramp that found the contact changed already shows that the opposite change does not come.
            Change? missing = changed is [.., false] ? change : isRamp && !changed.Contains(false) ? 1 - change : null;
            if (missing is null)
            {
                crossings.AddRange(isRamp ? [OfRamp(window, change, gait, celsius, changed)] : Typed(job, change, gait, celsius));
                continue;
            }

            return index == windows.Length - 1
                ? new(crossings, new Failure(missing.Value, celsius[^1]))
                : throw new BadInputException(window.Place, "the contact has not changed here, and yet more readings follow. "
                    + "Write 1 for closed and 0 for open, as it is after the change, and check which way the job says that it acts.");
        }

        return new(crossings, null);
    }

    /// <summary>Those that the result rests on.</summary>
    public IReadOnlyList<Crossing> Measured(Change change) =>
        [.. All.Where(crossing => crossing.Change == change && crossing.Gait != Gait.Coarse)];

    private static T Named<T>(Window window, string word, Func<T, string> wordOf, string column)
        where T : struct, Enum
    {
        T[] known = Enum.GetValues<T>();
        return known.Where(value => wordOf(value) == word).ToList() is [T found]
            ? found
            : throw new BadInputException(
                window.Place, $"'{word}' is not a {column} of a switch. Use one of {string.Join(", ", known.Select(wordOf))}.");
    }

    private static bool IsClosed(Sample sample, Window window) => sample is { Signal: Signal.Contact, Value: 0 or 1 }
        ? sample.Value == 1
        : throw new BadInputException(window.Place, "write 1 for a closed contact and 0 for an open one.");

    private static double[] Temperatures(SwitchJob job, Window window)
    {
        if (window.Samples.Select(sample => sample.Channel).Except([SwitchJob.ReferenceChannel, SwitchJob.ContactChannel])
            .FirstOrDefault() is { } stray)
        {
            throw new BadInputException(window.Place, $"'{stray}' is not a channel of a switch test. They are 'reference' and 'switch'.");
        }

        job.Reference.RequireReadoutFor(window.Of(SwitchJob.ReferenceChannel).Select(sample => sample.Signal));
        double[] celsius = [.. job.Reference.Temperatures(window)];
        foreach (double read in celsius)
        {
            if (Math.Abs(read - Math.Clamp(read, job.Range.Min, job.Range.Max)) > job.Bench.AgreementKelvin(read))
            {
                throw new BadInputException(
                    window.Place,
                    $"the reference is {read:0.###} °C, far outside the search from {job.Range.Min:0.###} °C to {job.Range.Max:0.###} °C. Check the number and its unit, or widen the search.");
            }
        }

        return celsius;
    }

    private static IEnumerable<Crossing> Typed(SwitchJob job, Change change, Gait gait, double[] celsius) =>
        celsius.Select(read =>
            new Crossing(change, gait, read, job.Switch.Sign(change) * job.Ramps.KelvinPerMinute(gait), TypedHalfWidthSeconds));

    // A straight line through the last readings gives the temperature with less noise than one reading would, and its slope too.
    private static Crossing OfRamp(Window window, Change change, Gait gait, double[] celsius, bool[] changed)
    {
        double[] contactSeconds = [.. window.Of(SwitchJob.ContactChannel).Select(sample => sample.Seconds!.Value)];
        int before = Array.LastIndexOf(changed, false);
        (double last, double first) = (contactSeconds[before], contactSeconds[before + 1]);
        double moment = (last + first) / 2;
        (double Seconds, double Celsius)[] near =
        [
            .. window.Of(SwitchJob.ReferenceChannel).Select(sample => sample.Seconds!.Value - moment).Zip(celsius)
                .OrderBy(reading => Math.Abs(reading.First))
                .Where((reading, rank) => rank < FewestReadings || Math.Abs(reading.First) <= SlopeSeconds),
        ];
        if (near.DistinctBy(reading => reading.Seconds).Count() < FewestReadings)
            throw new BadInputException(window.Place, "the slope needs readings of the reference at three different times.");
        (double intercept, double slope) =
            MathNet.Numerics.Fit.Line([.. near.Select(reading => reading.Seconds)], [.. near.Select(reading => reading.Celsius)]);
        return new Crossing(change, gait, intercept, 60 * slope, (first - last) / 2)
        {
            SlopeIsMeasured = true,
            BendKelvin = near.Max(reading => Math.Abs(reading.Celsius - intercept - (slope * reading.Seconds))),
        };
    }
}
