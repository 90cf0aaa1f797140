using ThermoBench.Shared.Curves;

namespace ThermoBench.Firmware.Instruments
{
    /// <summary>One measuring input of the bench: a chip's channel or a serial readout.</summary>
    internal interface IInput
    {
        /// <summary>The kind of front end, such as <c>max31865</c>. A plan made for another kind is refused.</summary>
        string FrontEnd { get; }

        Signal Signal { get; }

        /// <summary>Takes one reading in millionths of the signal's unit: µΩ, nV or millionths of a °C. Never throws.</summary>
        Fault Read(out long millionths);
    }
}
