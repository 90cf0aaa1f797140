using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Shared.Configuration
{
    /// <summary>An <c>input</c> line: a name that jobs use, and what stands behind it. Nothing that changes a reading has a default.</summary>
    internal sealed class InputSettings
    {
        /// <summary>Of each kind of converter.</summary>
        public const int Slots = 4;

        public InputSettings(Line line)
        {
            Name = Keys.Name(line);
            if (Name == PlanChannel.SourceInput || Name == PlanChannel.ManualInput)
                throw line.Problem("name", "cannot be source or manual");
            Type = line.Text("type");
            if (Type == InstrumentTable.Max31865)
            {
                Keys.Allow(line, "name type slot wires nominal reference mains");
                Signal = Signal.Ohms;
                Slot = line.Count("slot", 1, Slots);
                Wires = line.Count("wires", 2, 4);
                NominalOhms = Keys.Choice(line, "nominal", "100 1000") == 0 ? 100 : 1000;
                ReferenceOhms = line.Number("reference");
                MainsHertz = Keys.Choice(line, "mains", "50 60") == 0 ? 50 : 60;
                if (ReferenceOhms < NominalOhms || ReferenceOhms > 7 * NominalOhms)
                    throw line.Problem("reference", "must be 1 to 7 times the nominal resistance");
            }
            else if (Type == InstrumentTable.Ads1115)
            {
                Keys.Allow(line, "name type slot reversing");
                Signal = Signal.Millivolts;
                Slot = line.Count("slot", 1, Slots);
                Reversing = Keys.Switch(line, "reversing");
            }
            else if (Type == InstrumentTable.Ads1262)
            {
                Keys.Allow(line, "name type slot channel unit reversing");
                Keys.Choice(line, "unit", "ohm mV mA");
                Signal = SignalTable.In(line);
                Slot = line.Count("slot", 1, Slots);
                Channel = line.Count("channel", 1, 3);
                Reversing = Keys.Switch(line, "reversing");
                if (Signal == Signal.Ohms && Channel == 3)
                    throw line.Problem("channel", "must be 1 or 2 for a PRT, since channel 3 has no current");
            }
            else if (Type == InstrumentTable.Contact)
            {
                Keys.Allow(line, "name type slot");
                Signal = Signal.Contact;
                Slot = line.Count("slot", 1, Slots);
            }
            else if (Type == InstrumentTable.Sht3x || Type == InstrumentTable.Sht4x)
            {
                Keys.Allow(line, "name type unit");
                Keys.Choice(line, "unit", "C percent");
                Signal = SignalTable.In(line);
            }
            else
            {
                if (!line.Has("port"))
                    throw line.Problem("type", "must be max31865, ads1115, ads1262, contact, sht3x, sht4x, or a readout with a port");
                Keys.Allow(line, "name type unit channel reversing " + SerialSettings.KeyNames);
                Signal = SignalTable.In(line);
                Readout = new SerialSettings(line, Type);
                Channel = line.Has("channel") ? line.Count("channel", 1, 999) : 1;
                Reversing = Keys.Switch(line, "reversing");
            }

            if (Reversing && Signal != Signal.Millivolts)
                throw line.Problem("reversing", "needs unit=mV");
        }

        public string Name { get; }

        public string Type { get; }

        public Signal Signal { get; }

        /// <summary>From 1: an SPI chip's select, or an ADS1115's pair (1 and 2 at address 0x48, 3 and 4 at 0x49). Otherwise 0.</summary>
        public int Slot { get; }

        public int Wires { get; }

        public int NominalOhms { get; }

        public double ReferenceOhms { get; }

        public int MainsHertz { get; }

        /// <summary>It is wired through the polarity relay.</summary>
        public bool Reversing { get; }

        /// <summary>Null for a chip.</summary>
        public SerialSettings? Readout { get; }

        public int Channel { get; }

        public bool IsOnSpi => Type == InstrumentTable.Max31865 || Type == InstrumentTable.Ads1262;

        /// <summary>An ESP32 has no pin to spare, so a contact takes that of a slot with no chip.</summary>
        public bool TakesSelectPin => IsOnSpi || Type == InstrumentTable.Contact;

        /// <summary>The SPI chips share the four selects, and only the channels of one ADS1262 share a slot.</summary>
        public bool TakesSlotOf(InputSettings other) =>
            Slot != 0 && Slot == other.Slot && (Type == other.Type ? Channel == other.Channel : TakesSelectPin && other.TakesSelectPin);

        /// <summary>Both read the same thing on one channel of a scanner, whose channels are numbered from 101.</summary>
        public bool IsOnScannerChannelOf(InputSettings other) =>
            Channel > 100 && Channel == other.Channel && Signal == other.Signal && Readout!.Port == other.Readout!.Port;
    }
}
