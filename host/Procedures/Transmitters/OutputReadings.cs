using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Shared.Stability;

namespace ThermoBench.Procedures.Transmitters;

/// <summary>The reference and the output in one window.</summary>
/// <param name="ReferenceChangeKelvin">Its highest reading less its lowest.</param>
/// <param name="Values">Of the output, corrected for the meter, in the signal's own unit.</param>
internal sealed record OutputReading(
    double NominalCelsius, double ReferenceCelsius, double ReferenceChangeKelvin, IReadOnlyList<double> Values)
{
    public string Test { get; init; } = "";
}

/// <summary>Sorts a transmitter's readings into its job's windows, and keeps a fault signal from being taken for a temperature.</summary>
internal sealed class OutputReadings
{
    // A board applies tables of corrections as they stand at the setpoint, so its differences can be a shade smaller.
    private const double Slack = 1.02;

    private readonly TransmitterJob _job;
    private readonly ReadingSet _readings;
    private readonly Departures _departures;

    public OutputReadings(TransmitterJob job, ReadingSet readings, Departures departures)
    {
        (_job, _readings, _departures) = (job, readings, departures);
        (string Test, double Celsius)[] wanted = [.. job.Passes.SelectMany(job.Windows)];
        foreach (Window window in readings.Accepted)
            RefuseStray(window, wanted);
        if (!readings.Silent.ContainsKey(OutputReader.Channel) && !readings.Accepted.Any(window => window.Of(OutputReader.Channel).Any()))
            throw new BadInputException(readings.Source, $"there is no reading of '{OutputReader.Channel}' at any point.");
    }

    /// <summary>Null if the transmitter gave no reading there, or its fault signal.</summary>
    public OutputReading? At(string test, double celsius)
    {
        Phrase where = Cycles.Describe(test, celsius, "");
        Window window = _readings.Accepted.Where(window => window.Test == test && window.IsAt(celsius)).ToList() switch
        {
            [] => throw new BadInputException(_readings.Source, $"there are no readings that count for {where}."),
            [Window only] => only,
            [_, Window second, ..] => throw new BadInputException(
                second.Place, $"there are two good sets of readings for {where}. Give one a reason in the column 'rejected'."),
        };
        IReadOnlyList<double> reference = Reference(window, celsius, where);
        return Values(window, where) is [_, ..] values
            ? new OutputReading(celsius, reference.Average(), reference.Max() - reference.Min(), values) { Test = test }
            : null;
    }

    /// <summary>A reading on the way down shows hysteresis only if the highest point lies between it and that on the way up.</summary>
    public void NoteOrder(Pass pass)
    {
        int Turn(string test, double celsius) =>
            _readings.Accepted.TakeWhile(window => window.Test != test || !window.IsAt(celsius)).Count();
        int highest = Turn(pass.Rising, _job.PointsCelsius.Max());
        if (_job.FallingCelsius.Any(celsius => Turn(pass.Rising, celsius) > highest || Turn(pass.Falling, celsius) < highest))
            _departures.Add(ComparisonChecks.RepeatOutOfTurn);
    }

    /// <summary>Cautions against each reading of a pass at which the output could go no further.</summary>
    public void NoteLimits(IReadOnlyList<OutputReading> pass)
    {
        foreach (OutputReading reading in pass.Where(reading => IsAtLimit(reading) && !IsTrueZero(reading, pass)))
        {
            Phrase where = Cycles.Describe(reading.Test, reading.NominalCelsius, "");
            _departures.Caution(
                Phrase.Of($"For {where} the output was at the end of its range, so the transmitter may be further off than stated."));
        }
    }

    private bool IsAtLimit(OutputReading reading) =>
        reading.Values.Any(value => _job.Transmitter.Output.IsSaturated(_job.Reader.ShareOf(value)));

    // A sound 0-10 V transmitter gives 0 V at 0 % of span, but so does one that reads low. The error at the nearest point tells them apart.
    private bool IsTrueZero(OutputReading reading, IReadOnlyList<OutputReading> pass)
    {
        Transmitter transmitter = _job.Transmitter;
        OutputReading? nearest = pass.Where(other => !IsAtLimit(other))
            .MinBy(other => Math.Abs(other.NominalCelsius - reading.NominalCelsius));
        if (nearest is null || !transmitter.Output.IsSaturated(transmitter.ShareAt(reading.NominalCelsius)))
            return false;
        double aboveNearestKelvin = TransmitterModel.DeviationKelvin(_job, reading) - TransmitterModel.DeviationKelvin(_job, nearest);
        double hiddenKelvin = aboveNearestKelvin * Math.Sign(transmitter.SpanKelvin);
        return transmitter.Output == OutputRange.Voltage
            && hiddenKelvin <= 2 * TransmitterModel.Foreseen(_job, reading.NominalCelsius).StandardUncertainty;
    }

    // A misspelt test, a wrong setpoint or a column too many must not drop readings from the result unnoticed.
    private static void RefuseStray(Window window, (string Test, double Celsius)[] wanted)
    {
        if (!wanted.Any(entry => entry.Test == window.Test))
        {
            throw new BadInputException(window.Place,
                $"'{window.Test}' is not a test of this job. Its tests are {string.Join(", ", wanted.Select(entry => entry.Test).Distinct())}.");
        }

        if (window.Position.Length > 0 || !wanted.Any(entry => entry.Test == window.Test && window.IsAt(entry.Celsius)))
        {
            throw new BadInputException(
                window.Place, $"the job has no {Cycles.Describe(window.Test, window.SetpointCelsius, window.Position)}.");
        }

        string[] channels = [TransmitterJob.ReferenceChannel, OutputReader.Channel];
        if (window.Samples.Select(sample => sample.Channel).Except(channels).FirstOrDefault() is { } stray)
        {
            throw new BadInputException(
                window.Place, $"'{stray}' is not a channel of this job. Its channels are {string.Join(", ", channels)}.");
        }
    }

    private IReadOnlyList<double> Reference(Window window, double celsius, Phrase where)
    {
        Chain chain = _job.Reference;
        chain.RequireReadoutFor(window.Of(chain.Channel).Select(sample => sample.Signal));
        IReadOnlyList<double> temperatures = chain.Temperatures(window);
        foreach (double read in temperatures)
            _job.Bench.RequireAgreement(chain.Channel, read, celsius, window.Place);
        if (chain.Thermometer.Calibration is { } calibration && calibration.Covers(celsius) && !calibration.Covers(temperatures.Average()))
            _departures.Add(chain.Thermometer.OutsideCalibration(temperatures.Average()).Cause);
        double limitKelvin = _job.Medium.StabilityLimitKelvin([chain], celsius);
        if (CycleCheck.OfStability(temperatures.Min(), temperatures.Max(), limitKelvin).IfFailed(Slack) is { } failure)
        {
            Phrase why = Phrase.Recorded(RunReadings.FailedCheck(failure.Name, failure.DifferenceKelvin, failure.LimitKelvin));
            _departures.Fail(ComparisonChecks.Stability, window.Place, Phrase.Of($"the readings for {where} fail the check of {why}."));
        }

        return temperatures;
    }

    private double[] Values(Window window, Phrase where)
    {
        (OutputReader reader, OutputRange output) = (_job.Reader, _job.Transmitter.Output);
        Sample[] samples = [.. window.Of(OutputReader.Channel)];
        if (samples.Any(sample => sample.Signal != reader.Signal))
        {
            throw new BadInputException(window.Place,
                $"the output is read in {samples[0].Signal.Unit()}, but this job reads it in {reader.Signal.Unit()}. Check the column's unit, and the job's [output].");
        }

        if (samples is [] && !_readings.Silent.ContainsKey(OutputReader.Channel))
            _departures.Add(Phrase.Of($"No reading of the output was recorded for {where}."));

        // It is looked for before any correction, since a meter's table need not reach so far.
        if (samples.Select(sample => reader.ShareOf(sample.Value)).Where(output.IsFault).ToList() is [double fault, ..])
        {
            _departures.Add(Phrase.Of(
                $"For {where} the output was {output.At(fault):0.0##} mA. That is a fault signal (NAMUR NE 43) and not a temperature."));
            return [];
        }

        return [.. samples.Select(sample => reader.Chain.Corrected(sample, window.Place))];
    }
}
