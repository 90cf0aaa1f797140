using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Safety;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Sequencing
{
    /// <summary>Sees the source down once its run has ended, and warns for as long as it may still be on.</summary>
    internal sealed class AfterRun
    {
        public const string ByHand = " If the source is still on, switch it off by hand.";

        private const string NotParked = "not-parked";

        private readonly Supply _supply;
        private readonly BenchStatus _status;
        private readonly UnparkedFile _file;
        private CoolingWatch? _cooling;

        public AfterRun(IDrive drive, Supply supply, BenchStatus status)
        {
            _supply = supply;
            _status = status;
            _file = new UnparkedFile(drive);
        }

        /// <summary>At power-up: finds out whether the last run left its source unparked.</summary>
        public void Recall()
        {
            Parker parker = _file.Load();
            if (parker != Parker.Nobody)
                _supply.Unpark(parker);
        }

        /// <param name="sourceInUse">A run is open that has the source, so its journal tells all.</param>
        public void Remember(bool sourceInUse) => _file.Store(sourceInUse ? Parker.Nobody : _supply.Parker);

        public void BeginCooling(Station station)
        {
            _cooling = new CoolingWatch(station);
            _status.Enter(BenchState.Cooling, "Cooling");
            if (!_supply.IsParked)
                _status.Prompt = new Prompt("Set the source to " + Decimals.Text(station.Plan.ParkCelsius, 0) + " °C.");
        }

        /// <summary>The watch would keep the plan's channels in the heap after another plan has come.</summary>
        public void EndCooling() => _cooling = null;

        /// <summary>After every scan. True once the source has cooled, or nobody has come to turn it down.</summary>
        /// <exception cref="HaltException">It is parked and does not cool.</exception>
        public bool CoolingIsOver(Station station)
        {
            // A source that is cool now may be on its way up, so its temperature counts only once it is parked.
            bool stalled = _cooling!.HasStalled();
            if (!_supply.IsParked)
                return stalled;
            if (!station.Guard.CanWatch)
                return !_supply.IsOn || _cooling.HasHadItsTime;
            if (station.IsSafeToLeave)
                return true;
            if (!stalled)
                return false;
            _supply.Unpark(Supply.ParkerOf(station));
            throw new HaltException("not-cooling", "The source has come no closer to its parking setpoint for 15 minutes. Check its setpoint and its heater circuit.");
        }

        /// <summary>The warning stands until the bench has parked the source, the operator has confirmed it, or a run has taken it over.</summary>
        public void Warn()
        {
            if (_supply.IsParked)
                return;
            string park = Decimals.Text(Supply.ParkCelsius(_status.Station), 0);
            _status.Prompt = new Prompt("If the source is still on, set it to " + park + " °C or switch it off by hand.");
            _status.Revision++;
            string cause = _supply.Parker == Parker.Bench
                ? "The source did not take the parking setpoint."
                : "Nobody has confirmed that the source was turned down.";
            if (_status.Fault.Length == 0)
                _status.Report(NotParked, cause + ByHand);
        }

        /// <summary>The source is parked after all, by the bench or by hand.</summary>
        public void EndWarning()
        {
            _supply.TakeAsParked();
            if (_status.State == BenchState.Cooling)
                _cooling = new CoolingWatch(_status.Station!);
            _status.Enter(_status.State, _status.Doing);
            if (_status.Fault == NotParked)
                _status.Report("", "");
            Remember(false);
        }
    }
}
