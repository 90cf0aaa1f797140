using MathNet.Numerics.Distributions;

namespace ThermoBench.Simulator.Chips;

/// <summary>How an analogue-to-digital converter departs from the ideal. The default is a perfect one.</summary>
/// <param name="OffsetCodes">Added to every code.</param>
/// <param name="Gain">Relative error of the slope, the reference's included.</param>
/// <param name="NonlinearityCodes">The height of a bow that is zero at zero and at full scale.</param>
/// <param name="NoiseCodes">Standard deviation of one conversion.</param>
internal readonly record struct ConverterErrors(
    double OffsetCodes = 0, double Gain = 0, double NonlinearityCodes = 0, double NoiseCodes = 0)
{
    private const int FullScaleCodes = 32768;

    /// <summary>The code for a signal given as a fraction of full scale, held between the lowest code and 32767.</summary>
    public int Code(double fraction, int lowest, Random random)
    {
        double within = Math.Clamp(fraction, -2, 2);
        double code = (within * FullScaleCodes * (1 + Gain)) + OffsetCodes + (4 * NonlinearityCodes * within * (1 - Math.Abs(within)));
        if (NoiseCodes > 0)
            code += Normal.Sample(random, 0, NoiseCodes);
        return (int)Math.Clamp(Math.Round(code), lowest, FullScaleCodes - 1);
    }
}
