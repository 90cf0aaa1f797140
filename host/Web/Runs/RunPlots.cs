using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Readings;
using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Documents;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;
using static ThermoBench.Reports.Languages.Translation;

namespace ThermoBench.Web.Runs;

/// <summary>A run's raw record, to look at. No result is taken from these.</summary>
internal static class RunPlots
{
    /// <summary>Every thermometer over the whole run, by the plan's own curves. Empty if the run has no trace.</summary>
    public static IEnumerable<Plot> Course(Plan? plan, IReadOnlyList<Line> records)
    {
        if (plan is null)
            return [];
        try
        {
            Series[] series =
            [
                .. from reading in Traced(plan, records)
                   let celsius = Celsius(reading.Channel, reading.Value)
                   where celsius is not null
                   orderby reading.Hours
                   group new PlotPoint(reading.Hours, celsius.Value) by reading.Channel.Name into channel
                   select new Series(Phrase.Name(channel.Key), Stroke.Line, [.. channel]),
            ];
            return series is [] ? [] : [new Plot(Wording.Axis(Say($"Time"), "h"), Wording.Axis(Wording.Temperature, "°C"), series)];
        }
        catch (WireException)
        {
            // A trace that does not fit the plan must not hide the rest of the page.
            return [];
        }
    }

    public static IEnumerable<Plot> Channels(Window window) =>
        from sample in window.Samples
        group sample by (sample.Channel, sample.Signal) into channel
        let start = channel.All(sample => sample.Seconds is not null) && channel.Last().Seconds > channel.First().Seconds
            ? channel.First().Seconds
            : null
        let points = channel.Select((sample, index) => new PlotPoint(sample.Seconds - start ?? index + 1, sample.Value)).ToList()
        let across = start is null ? Say($"Reading") : Wording.Axis(Say($"Time"), "s")
        let series = new Series("", points.Count > 100 ? Stroke.Line : Stroke.LineWithMarkers, points)
        select new Plot(across, Wording.Axis(Local(Phrase.Name(channel.Key.Channel)), channel.Key.Signal.Unit()),
            [series])
        { HeightMillimetres = 48 };

    // A ramp leaves no trace, so its own readings take that place.
    private static IEnumerable<(PlanChannel Channel, double Hours, double Value)> Traced(Plan plan, IReadOnlyList<Line> records)
    {
        Line? step = null;
        foreach (Line record in records)
        {
            if (record.Kind == RecordKind.Step && record.Integer("i") is var index)
                step = index >= 0 && index < plan.StepCount ? plan.Step((int)index) : null;
            Line? listing = record.Kind == RecordKind.Trace ? record
                : record.Kind == RecordKind.Sample && step?.Kind == StepKind.Ramp ? step
                : null;
            if (listing is null)
                continue;
            double hours = (record.Integer("t") - (record.Has("ago") ? record.Integer("ago") : 0)) / 3.6e6;
            foreach ((int channel, long millionths) in listing.Indices("channels", plan.Channels.Length).Zip(record.Integers("v")))
            {
                if (!record.Integers("absent").Contains(channel))
                    yield return (plan.Channels[channel], hours, millionths / 1e6);
            }
        }
    }

    // A junction that the bench measures is not in the trace, so such a thermocouple is left out rather than drawn wrong.
    private static double? Celsius(PlanChannel channel, double value)
    {
        if (channel.Signal == Signal.Celsius)
            return value;
        double junction = 0;
        if (channel.Curve is Thermocouple couple
            && (channel.JunctionChannel >= 0 || !couple.TryJunctionMillivolts(channel.JunctionCelsius, out junction)))
        {
            return null;
        }

        return channel.Curve is { } curve && curve.TryCelsius(value + junction, out double celsius) ? celsius : null;
    }
}
