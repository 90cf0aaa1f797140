using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Readings;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Metrology.Loggers;

/// <summary>The plan's channels that are in a log, as temperatures by the plan's curves. Like a board's, these serve only to judge.</summary>
internal sealed class LogThermometers
{
    private readonly IReadOnlyDictionary<string, LogChannel> _logged;

    public LogThermometers(Plan plan, Log log, IReadOnlyDictionary<string, LogChannel> logged, string place)
    {
        (Plan, Log, _logged) = (plan, log, logged);
        foreach (PlanChannel channel in plan.Channels.Where(Has))
        {
            LogChannel column = logged[channel.Name];
            if (column.Signal != channel.Signal && column.Signal != Signal.Celsius)
                throw new BadInputException(place, $"the {channel.Name} gives {channel.Signal.Unit()}, but '{column.Name}' of {log.Source} is in {column.Signal.Unit()}. Check the channel.");
            if (column.Signal != channel.Signal && channel.Curve is null)
            {
                throw new BadInputException(place, $"the {channel.Name} is calibrated in {channel.Signal.Unit()}, but '{column.Name}' of {log.Source} is a temperature. "
                    + $"Log it in {channel.Signal.Unit()}; or, to calibrate the probe and the logger's channel as one thermometer, give it sensor = \"indicating\".");
            }

            if (channel.JunctionChannel >= 0 && plan.Channels[channel.JunctionChannel] is var junction && !Has(junction))
                throw new BadInputException(place, $"the {channel.Name} needs the {junction.Name}. Give it a channel in [logger.channels].");
        }
    }

    public Plan Plan { get; }

    public Log Log { get; }

    public LogChannel this[string channel] => _logged[channel];

    /// <summary>A logger that converts by the nominal curve would lose a reference's own coefficients unnoticed.</summary>
    public IEnumerable<RunEvent> Cautions => Plan.Channels.Where(channel => Has(channel) && this[channel.Name].Signal != channel.Signal)
        .Select(channel => new RunEvent(RunEvent.LoggedAsTemperature, channel.Name));

    public bool Has(PlanChannel channel) => _logged.ContainsKey(channel.Name);

    /// <summary>Those of a settle step's thermometers that are logged, first those that never leave the source.</summary>
    public PlanChannel[] Judged(Line settle) => [.. Itinerary.Channels(Plan, settle).Where(Has).OrderBy(channel => !channel.Watched)];

    /// <summary>NaN if the reading is invalid or off the curve.</summary>
    public double Celsius(PlanChannel channel, int row)
    {
        LogChannel column = _logged[channel.Name];
        double value = column.Values[row], junctionSignal = 0;
        if (double.IsNaN(value) || column.Signal == Signal.Celsius)
            return value;
        double junction = channel.JunctionChannel < 0 ? channel.JunctionCelsius : Celsius(Plan.Channels[channel.JunctionChannel], row);
        return channel.Curve is { } curve
            && (curve.Signal != Signal.Millivolts || (!double.IsNaN(junction) && curve.TrySignal(junction, out junctionSignal)))
            && curve.TryCelsius(value + junctionSignal, out double celsius) ? celsius : double.NaN;
    }

    /// <summary>The rows that a board would have seen: no more than one a period.</summary>
    public IEnumerable<int> Scans(Stretch rows)
    {
        double due = double.MinValue, period = Plan.PeriodMilliseconds / 1000.0;
        for (int row = rows.First; row <= rows.Last; row++)
        {
            if (Log.Seconds[row] < due)
                continue;
            due = Log.Seconds[row] + period - (Log.IntervalSeconds / 2);
            yield return row;
        }
    }
}
