using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Journal;
using ThermoBench.Firmware.Safety;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Steps
{
    /// <summary>Gives the source a setpoint, or asks the operator to.</summary>
    internal sealed class SetStep : Step
    {
        private readonly double _celsius;
        private readonly double _agreeKelvin;

        public SetStep(Station station, Line line)
            : base(station)
        {
            _celsius = line.Number("to");
            _agreeKelvin = line.Number("agree");
            station.CheckSetpoint(_celsius);
            if (station.Source == null)
                Prompt = new Prompt("Set the source to " + Decimals.Text(_celsius, 2) + " °C.");
        }

        public override string Doing => "Setting " + Decimals.Text(_celsius, 1) + " °C";

        /// <summary>The source has only now been given power, so it has its old setpoint until this step is over.</summary>
        public void WatchOldSetpoint() => Station.Guard.WatchOldSetpoint(_celsius, _agreeKelvin, Station.Now);

        public override bool Advance(Recorder recorder, bool scan)
        {
            Station.Guard.Release();
            if (Prompt != null && !Prompt.Answered)
                return false;
            Fault fault = Station.Source == null ? Fault.None : Station.Source.Set(_celsius);
            if (fault != Fault.None)
                throw HaltException.Of("The source", fault);
            Station.Guard.Aim(_celsius, _agreeKelvin, Station.Now);
            return true;
        }
    }
}
