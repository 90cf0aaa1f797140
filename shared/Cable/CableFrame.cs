using ThermoBench.Shared.Wire;

namespace ThermoBench.Shared.Cable
{
    /// <summary>
    /// One message on the service cable: a line end, the sealed line <c>frame leaf=… size=… crc=…</c>, and the payload.
    /// The leaves and payloads are those of the MQTT topics, and the three below.
    /// </summary>
    internal sealed class CableFrame
    {
        /// <summary>
        /// From the host, empty, every <see cref="HelloMilliseconds"/>. The bench answers with
        /// <c>bench format= name= board= firmware= window=</c>, and <c>problem=</c> if its configuration is unusable.
        /// </summary>
        public const string Hello = "hello";

        /// <summary>From the host: <c>configure id=…</c>, then the file. The bench answers on <c>reply</c>, and restarts if it accepts.</summary>
        public const string Configure = "configure";

        /// <summary>From the bench, while a long frame comes: <c>received bytes=…</c>, of its payload.</summary>
        public const string Received = "received";

        public const int Format = 1;

        /// <summary>With 8 data bits, no parity and one stop bit.</summary>
        public const int Baud = 115200;

        public const int HelloMilliseconds = 2000;

        /// <summary>The receive buffer of a bench's port. What finds no room in it is lost.</summary>
        public const int PortBytes = 4096;

        /// <summary>
        /// How far a host may be ahead of what the bench has received. The bench empties its port only between readings, and the
        /// rest of the buffer is for the greetings that gather meanwhile.
        /// </summary>
        public const int WindowBytes = PortBytes / 2;

        /// <summary>A host that does not heed the window must send no faster.</summary>
        public const int HostBytesPerSecond = 1000;

        /// <summary>The longest plan, with its order.</summary>
        public const int MostBytes = Plans.Plan.MostBytes + 256;

        public CableFrame(string leaf, byte[] payload)
        {
            Leaf = leaf;
            Payload = payload;
        }

        public string Leaf { get; }

        public byte[] Payload { get; }

        public static string CrcOf(byte[] payload) => Checksum.Hex(Checksum.Crc32(0, payload, 0, payload.Length));

        public byte[] ToBytes()
        {
            byte[] header = new LineWriter("frame").Add("leaf", Leaf).Add("size", Payload.Length).Add("crc", CrcOf(Payload)).Seal(0);
            return new ByteBuffer(1 + header.Length + Payload.Length).AddByte('\n').Add(header).Add(Payload).ToArray();
        }
    }
}
