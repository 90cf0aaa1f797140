using System.Threading;

namespace ThermoBench.Boards
{
    /// <summary>
    /// Keeps the runtime from inlining calls. Before runtime 1.18.0 an inlined call leaves one slot of the stack unwritten, and the
    /// collector takes what lies there for an object. Until November 2026 it also loses its exception handlers. The stock runtimes
    /// have no switch for this. But each inlined call takes one of 64 buffers, so a thread takes them all and sleeps for ever.
    /// </summary>
    internal sealed class Inlining
    {
        private const int Buffers = 64;

        // The sleeping thread takes about 14 KB, which an ESP32 without PSRAM cannot spare.
        private const int LeastFreeBytes = 150_000;

        // A frame holds one inlined call, so every second level takes a buffer.
        private int _levels = (2 * Buffers) + 1;

        /// <summary>Call it before any other thread starts, and not from an inlined call: a buffer in use would be missed.</summary>
        /// <returns>The sleeping thread, or null if the heap has no room for it.</returns>
        public static Thread? Prevent()
        {
            if (nanoFramework.Runtime.Native.GC.Run(false) < LeastFreeBytes)
                return null;
            var holder = new Inlining();
            var sleeper = new Thread(holder.Descend);
            sleeper.Start();
            while (holder._levels > 0)
                Thread.Sleep(1);
            return sleeper;
        }

        // Here the unwritten slot has just held a number, which the collector ignores.
        private void Descend()
        {
            _levels--;
            if (_levels > 0)
                Descend();
            else
                Thread.Sleep(Timeout.Infinite);
        }
    }
}
