using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Cable
{
    /// <summary>The configuration on the board's drive. A power cut while it is replaced leaves the old one or the new.</summary>
    internal static class ConfigurationFile
    {
        public const string Name = "bench.cfg";

        private const string Spare = "bench.new";

        private const string Place = "Configuration";

        /// <summary>Every check that a board makes. A host calls it on what it is about to send.</summary>
        /// <param name="board">Null if it is not known which board the file is for.</param>
        /// <exception cref="WireException">The file cannot be used.</exception>
        public static BenchConfiguration Check(byte[] bytes, PinTable? board)
        {
            var configuration = new BenchConfiguration(bytes);
            if (board != null && configuration.Network != null && configuration.Network.IsWifi != board.HasWifi)
            {
                throw new WireException(
                    Place, "the " + board.Board + " board needs " + (board.HasWifi ? "a wifi" : "an ethernet") + " line.");
            }

            // A driver touches neither its line nor its clock until it is used.
            if (configuration.Source != null && InstrumentCatalogue.Source(configuration.Source.Driver, null!, null!) == null)
                throw new WireException(Place, "there is no source dialect called " + configuration.Source.Driver + ".");
            foreach (InputSettings input in configuration.Inputs)
            {
                if (input.Readout != null && InstrumentCatalogue.Readout(input.Type, input.Signal, null!, null!, input.Channel) == null)
                {
                    throw new WireException(
                        Place, "input " + input.Name + ": there is no readout called " + input.Type
                        + " with that unit and channel.");
                }
            }

            return configuration;
        }

        /// <exception cref="WireException">There is no file, or it cannot be used.</exception>
        public static BenchConfiguration Load(IDrive drive, PinTable board)
        {
            if (Has(drive, Spare))
            {
                byte[] spare = drive.Read(Spare);
                if (IsWhole(spare))
                    Promote(drive, spare);
                drive.Delete(Spare);
            }

            return Has(drive, Name)
                ? Check(drive.Read(Name), board)
                : throw new WireException("The bench has no configuration. Send one with thermobench configure.");
        }

        /// <exception cref="WireException">The file is refused, and the one before it stays.</exception>
        public static void Replace(IDrive drive, PinTable board, byte[] bytes)
        {
            Check(bytes, board);
            drive.Delete(Spare);
            drive.Append(Spare, bytes);
            Promote(drive, bytes);
            drive.Delete(Spare);
        }

        private static void Promote(IDrive drive, byte[] bytes)
        {
            drive.Delete(Name);
            drive.Append(Name, bytes);
        }

        private static bool IsWhole(byte[] bytes)
        {
            try
            {
                Check(bytes, null);
                return true;
            }
            catch (WireException)
            {
                return false;
            }
        }

        private static bool Has(IDrive drive, string wanted)
        {
            foreach (string name in drive.List())
            {
                if (name == wanted)
                    return true;
            }

            return false;
        }
    }
}
