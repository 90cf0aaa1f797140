using System;
using System.IO;
using ThermoBench.Firmware.Hardware;

namespace ThermoBench.Firmware.Fram
{
    /// <summary>
    /// An MB85RS2MT or MB85RS4MT. It stores each byte as it arrives, with no erasing and no waiting. SPI reports no
    /// failure, so all that is read is read twice, all that is written is read back, and the chip must then give its identity.
    /// </summary>
    internal sealed class FramMemory
    {
        private const byte WriteCommand = 0x02;
        private const byte ReadCommand = 0x03;
        private const byte EnableWriteCommand = 0x06;
        private const byte IdentifyCommand = 0x9F;

        // The command, and an address of three bytes.
        private const int HeadBytes = 4;
        private const int Tries = 3;

        private readonly ISpiLine _line;

        public FramMemory(ISpiLine line) => _line = line;

        /// <summary>The size of the chip; 0 if none answers, or it is not one of the two.</summary>
        public int Identify()
        {
            byte[] identity = Exchange(new byte[] { IdentifyCommand, 0, 0, 0, 0 });
            int density = identity[3] & 0x1F;
            return identity[1] == 0x04 && identity[2] == 0x7F && (density == 8 || density == 9) ? 1024 << density : 0;
        }

        /// <exception cref="IOException">The chip or its wiring has failed.</exception>
        public void Read(int address, byte[] bytes, int start, int count)
        {
            byte[] request = Command(ReadCommand, address, count);
            for (int tries = 0; tries < Tries; tries++)
            {
                byte[] reply = Exchange(request);
                if (!Confirms(request, reply))
                    continue;
                Array.Copy(reply, HeadBytes, bytes, start, count);
                return;
            }

            throw new IOException();
        }

        /// <summary>The bytes are stored in the order of their addresses.</summary>
        /// <exception cref="IOException">The chip or its wiring has failed.</exception>
        public void Write(int address, byte[] bytes, int start, int count)
        {
            byte[] order = Command(WriteCommand, address, count);
            Array.Copy(bytes, start, order, HeadBytes, count);
            for (int tries = 0; tries < Tries; tries++)
            {
                Exchange(new[] { EnableWriteCommand });
                Exchange(order);
                if (Confirms(Command(ReadCommand, address, count), order))
                    return;
            }

            throw new IOException();
        }

        private static byte[] Command(byte command, int address, int count)
        {
            var bytes = new byte[HeadBytes + count];
            bytes[0] = command;
            bytes[1] = (byte)(address >> 16);
            bytes[2] = (byte)(address >> 8);
            bytes[3] = (byte)address;
            return bytes;
        }

        // Eight bytes at a time, since that conversion is native and a loop is not.
        private bool Confirms(byte[] request, byte[] expected)
        {
            byte[] reply = Exchange(request);
            int at = HeadBytes;
            for (int last = reply.Length - 8; at <= last; at += 8)
            {
                if (BitConverter.ToInt64(reply, at) != BitConverter.ToInt64(expected, at))
                    return false;
            }

            for (; at < reply.Length; at++)
            {
                if (reply[at] != expected[at])
                    return false;
            }

            return Identify() != 0;
        }

        private byte[] Exchange(byte[] sent)
        {
            var received = new byte[sent.Length];
            _line.Exchange(sent, received);
            return received;
        }
    }
}
