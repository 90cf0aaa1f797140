using ThermoBench.Firmware.Instruments.Serial;
using ThermoBench.Shared.Numerics;

namespace ThermoBench.Firmware.Instruments.Sources
{
    /// <summary>The rules that hold for every dialect: work in °C, write only what differs, read every write back.</summary>
    internal abstract class SerialSource : IHeatSource
    {
        protected const int MostWrites = 3;

        /// <summary>Setpoints are written to 0.01 K.</summary>
        protected const int SetpointPlaces = 2;

        /// <summary>An instrument may keep tenths and print thousandths.</summary>
        private const long LeastRoundingMillionths = 100_000;

        private bool _open;
        private bool _holding;
        private long _wanted;
        private long _taken;

        public string Identity { get; private set; } = "";

        public Fault Open()
        {
            Fault fault = Identify(out string identity);
            if (fault == Fault.None)
            {
                Identity = identity;
                fault = EnsureCelsius();
            }

            _open = fault == Fault.None;
            return fault;
        }

        public Fault Set(double celsius)
        {
            if (!Real.IsFinite(celsius) || celsius < -273.15 || celsius > 3000)
                return Fault.SetpointRefused;

            // The setpoint goes first, so that a source in trouble can still be turned down.
            Fault fault = _open ? EnsureCelsius() : Open();
            if (fault == Fault.None)
                fault = EnsureSetpoint(Real.Round(celsius * 100) * 10_000);
            if (fault == Fault.None)
                fault = CheckProtection();
            return fault == Fault.None ? Switch(true) : fault;
        }

        public Fault ReadIndication(out long millionths)
        {
            millionths = 0;
            Fault fault = _open ? Fault.None : Open();
            if (fault == Fault.None)
                fault = ReadCelsius(out millionths);
            if (fault != Fault.None)
                millionths = 0;
            return fault;
        }

        public Fault Check()
        {
            Fault fault = _open ? CheckCelsius() : Open();
            if (fault == Fault.None)
                fault = CheckProtection();
            if (fault != Fault.None || !_holding)
                return fault;

            fault = CheckControl();
            if (fault != Fault.None)
                return fault;
            fault = ReadSetpoint(out long setpoint, out _);
            return fault == Fault.None && setpoint != _taken ? Fault.SetpointChanged : fault;
        }

        public Fault SwitchOff()
        {
            _holding = false;
            return Switch(false);
        }

        protected abstract Fault Identify(out string identity);

        /// <summary><see cref="Fault.WrongUnit"/> if the instrument says that it is not in °C. Not every dialect can ask.</summary>
        protected virtual Fault CheckCelsius() => Fault.None;

        /// <summary>Does nothing where the unit is part of the instrument's configuration.</summary>
        protected virtual void SelectCelsius()
        {
        }

        /// <summary>The setpoint, and one step of its last digit.</summary>
        protected abstract Fault ReadSetpoint(out long millionths, out long stepMillionths);

        protected abstract void WriteSetpoint(long millionths);

        /// <summary>The indication, known to have been in °C when it was read.</summary>
        protected abstract Fault ReadCelsius(out long millionths);

        /// <summary>The cutout and the controller's own alarms, where the dialect shows them.</summary>
        protected virtual Fault CheckProtection() => Fault.None;

        protected virtual Fault CheckControl() => Fault.None;

        protected virtual Fault Switch(bool on) => on ? CheckControl() : Fault.None;

        /// <summary>For <see cref="SwitchAndReadBack"/>.</summary>
        protected virtual void WriteControl(bool on)
        {
        }

        /// <summary>The switching of a dialect that can both write and read whether it controls.</summary>
        protected Fault SwitchAndReadBack(bool on)
        {
            // Off is sent unasked: the source may hear us while we cannot hear it.
            Fault state = on ? CheckControl() : Fault.None;
            Fault opposite = on ? Fault.ControlOff : Fault.None;
            for (int writes = 0; state == opposite && writes < MostWrites; writes++)
            {
                WriteControl(on);
                state = CheckControl();
            }

            if (on)
                return state;
            return state == Fault.ControlOff ? Fault.None : state == Fault.None ? Fault.StillHeating : state;
        }

        protected static Fault BareSetpoint(Query query, out long millionths, out long stepMillionths)
        {
            Number? number = query.Setting(out Fault fault);
            millionths = number == null ? 0 : number.Millionths;
            stepMillionths = number == null ? 0 : number.StepMillionths;
            return fault;
        }

        /// <summary>A temperature that need not carry its unit. Only a unit read on both sides of it says what it means.</summary>
        protected Fault BareCelsius(Query query, out long millionths)
        {
            millionths = 0;
            Fault fault = CheckCelsius();
            if (fault != Fault.None || query.Reading(new Agreement(Agreement.RampKelvin), out fault) is not Number number)
                return fault;
            fault = CheckCelsius();
            if (fault != Fault.None)
                return fault;
            if (!number.FitsMillionths || (number.Unit.Length > 0 && number.Unit != "C"))
                return Fault.Garbled;
            millionths = number.Millionths;
            return Fault.None;
        }

        private Fault EnsureCelsius()
        {
            Fault fault = CheckCelsius();
            for (int writes = 0; fault == Fault.WrongUnit && writes < MostWrites; writes++)
            {
                SelectCelsius();
                fault = CheckCelsius();
            }

            return fault;
        }

        private Fault EnsureSetpoint(long wanted)
        {
            for (int writes = 0; ; writes++)
            {
                Fault fault = ReadSetpoint(out long found, out long step);
                if (fault != Fault.None)
                    return fault;

                // After a write, allow for an instrument that rounds or cuts off the last digit.
                long gap = found > wanted ? found - wanted : wanted - found;
                bool taken = writes == 0
                    ? 2 * gap <= step || (_holding && wanted == _wanted && found == _taken)
                    : gap < step || gap < LeastRoundingMillionths;
                if (taken)
                {
                    _holding = true;
                    _wanted = wanted;
                    _taken = found;
                    return Fault.None;
                }

                if (writes == MostWrites)
                    return Fault.SetpointRefused;
                WriteSetpoint(wanted);
            }
        }
    }
}
