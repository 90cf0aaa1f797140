using System;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Firmware.Instruments
{
    /// <summary>Tells whether a contact is closed at this moment.</summary>
    internal delegate bool ContactPin();

    /// <summary>A switch's contact on a pin of the board. It reads 1 while it is closed, and is not debounced.</summary>
    internal sealed class ContactInput : IInput
    {
        private readonly ContactPin _isClosed;

        public ContactInput(ContactPin isClosed) => _isClosed = isClosed;

        public string FrontEnd => InstrumentTable.Contact;

        public Signal Signal => Signal.Contact;

        public Fault Read(out long millionths)
        {
            millionths = 0;
            try
            {
                millionths = _isClosed() ? 1_000_000 : 0;
                return Fault.None;
            }
            catch (Exception)
            {
                // Even reading a pin takes heap.
                return Fault.Silent;
            }
        }
    }
}
