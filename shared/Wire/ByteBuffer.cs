using System;

namespace ThermoBench.Shared.Wire
{
    /// <summary>Bytes that grow at the end; the device's mscorlib has no StringBuilder.</summary>
    internal sealed class ByteBuffer
    {
        private byte[] _bytes;

        public ByteBuffer(int capacity) => _bytes = new byte[capacity];

        public int Length { get; private set; }

        public ByteBuffer AddByte(int value)
        {
            Reserve(1);
            _bytes[Length++] = (byte)value;
            return this;
        }

        public ByteBuffer Add(byte[] bytes) => Add(bytes, 0, bytes.Length);

        public ByteBuffer Add(byte[] bytes, int start, int count)
        {
            Reserve(count);
            if (count > 0)
                Array.Copy(bytes, start, _bytes, Length, count);
            Length += count;
            return this;
        }

        public ByteBuffer Add(string text) => Add(Utf8.Bytes(text));

        public byte[] ToArray()
        {
            var copy = new byte[Length];
            if (Length > 0)
                Array.Copy(_bytes, copy, Length);
            return copy;
        }

        private void Reserve(int count)
        {
            if (Length + count <= _bytes.Length)
                return;
            var larger = new byte[Length + count + (Length / 2) + 8];
            if (Length > 0)
                Array.Copy(_bytes, larger, Length);
            _bytes = larger;
        }
    }
}
