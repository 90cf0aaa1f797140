using System;
using System.Collections;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Journal;
using ThermoBench.Shared.Plans;

namespace ThermoBench.DeviceTests.Plant
{
    /// <summary>Flash in one array that is there from the start, so that files take no heap that would be put down to the core.</summary>
    internal sealed class PlantDrive : IDrive
    {
        private const int Segments = 50;
        private const int PlanSlot = Segments;

        private readonly byte[] _bytes = new byte[(Segments * Segment.Bytes) + Plan.MostBytes];

        // Each slot's segment ordinal, and its length: 0 while it is free.
        private readonly int[] _ordinals = new int[Segments + 1];
        private readonly int[] _lengths = new int[Segments + 1];

        public int JournalBytes => Segments * Segment.Bytes;

        /// <summary>The power goes half-way through the next write.</summary>
        public bool Doomed { get; set; }

        public bool Dead { get; set; }

        /// <summary>Called while the core holds what it has read or is writing.</summary>
        public Action? Busy { get; set; }

        public string[] List()
        {
            var names = new ArrayList();
            for (int slot = 0; slot <= PlanSlot; slot++)
            {
                if (_lengths[slot] > 0)
                    names.Add(slot == PlanSlot ? "plan" : Segment.NameOf(_ordinals[slot]));
            }

            return (string[])names.ToArray(typeof(string));
        }

        public byte[] Read(string name)
        {
            int slot = SlotOf(name);
            var content = new byte[_lengths[slot]];
            Array.Copy(_bytes, slot * Segment.Bytes, content, 0, content.Length);
            Busy?.Invoke();
            return content;
        }

        public void Append(string name, byte[] bytes)
        {
            Busy?.Invoke();
            int slot = SlotOf(name), count = Dead ? 0 : Doomed ? bytes.Length / 2 : bytes.Length;
            if (_lengths[slot] + count > (slot == PlanSlot ? Plan.MostBytes : Segment.Bytes))
                throw new InvalidOperationException("The file has outgrown its block.");
            Array.Copy(bytes, 0, _bytes, (slot * Segment.Bytes) + _lengths[slot], count);
            _lengths[slot] += count;
            Dead |= Doomed;
            Doomed = false;
            if (Dead)
                throw new InvalidOperationException("The power went.");
        }

        public void Delete(string name)
        {
            if (!Dead)
                _lengths[SlotOf(name)] = 0;
        }

        private int SlotOf(string name)
        {
            int ordinal = Segment.OrdinalOf(name), free = -1;
            if (ordinal < 0)
                return PlanSlot;
            for (int slot = 0; slot < Segments; slot++)
            {
                if (_lengths[slot] == 0)
                    free = slot;
                else if (_ordinals[slot] == ordinal)
                    return slot;
            }

            _ordinals[free] = ordinal;
            return free;
        }
    }
}
