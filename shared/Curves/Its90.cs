using System;
using ThermoBench.Shared.Numerics;

namespace ThermoBench.Shared.Curves
{
    /// <summary>A platinum thermometer on the ITS-90: W = R / Rtpw, and W − Wr from the sub-range that applies.</summary>
    internal sealed class Its90 : SensorCurve
    {
        public const string KindName = "its90";

        /// <summary>A source that is set to the end of a sub-range settles a little to either side of it.</summary>
        public const double UsualMarginKelvin = 1;

        private readonly double _marginKelvin;
        private readonly Its90SubRange[] _subRanges;
        private readonly Its90Reference _reference;

        // W at the top of each sub-range but the last.
        private readonly double[] _jointRatios;

        private Its90(double rtpwOhms, Its90SubRange[] subRanges, double marginKelvin)
        {
            RtpwOhms = rtpwOhms;
            _subRanges = subRanges;
            _marginKelvin = marginKelvin;
            _reference = new Its90Reference(
                Real.Max(subRanges[0].MinCelsius - marginKelvin, Its90Reference.HydrogenCelsius),
                Real.Min(subRanges[subRanges.Length - 1].MaxCelsius + marginKelvin, Its90Reference.SilverCelsius));
            _jointRatios = new double[subRanges.Length - 1];
            for (int i = 0; i < _jointRatios.Length; i++)
                _jointRatios[i] = subRanges[i].Ratio(_reference.Evaluate(JointCelsius(i), out _));
        }

        public double RtpwOhms { get; }

        public override Signal Signal => Signal.Ohms;

        public override double MinCelsius => _reference.MinCelsius;

        public override double MaxCelsius => _reference.MaxCelsius;

        public override string Kind => KindName;

        /// <summary>Rtpw in Ω, the margin in K, then for each sub-range its number and its coefficients.</summary>
        public override double[] Parameters
        {
            get
            {
                int length = 2;
                foreach (Its90SubRange subRange in _subRanges)
                    length += 1 + subRange.Coefficients.Length;
                var parameters = new double[length];
                parameters[0] = RtpwOhms;
                parameters[1] = _marginKelvin;
                int next = 2;
                foreach (Its90SubRange subRange in _subRanges)
                {
                    parameters[next++] = subRange.Number;
                    foreach (double coefficient in subRange.Coefficients)
                        parameters[next++] = coefficient;
                }

                return parameters;
            }
        }

        /// <summary>
        /// The sub-ranges are, in this order and each optional: one of 1 to 4, then 5, then one of 6 to 11. Null otherwise.
        /// Sub-range 5 is used wherever it reaches.
        /// </summary>
        /// <param name="marginKelvin">How far the outer sub-ranges are continued past their ends.</param>
        public static Its90? Create(double rtpwOhms, Its90SubRange[] subRanges, double marginKelvin = UsualMarginKelvin)
        {
            int lastGroup = -1;
            foreach (Its90SubRange subRange in subRanges)
            {
                int group = subRange.Number < Its90SubRange.MercuryToGallium ? 0
                    : subRange.Number == Its90SubRange.MercuryToGallium ? 1
                    : 2;
                if (group <= lastGroup)
                    return null;
                lastGroup = group;
            }

            return lastGroup >= 0 && rtpwOhms > 0 && marginKelvin >= 0 ? new Its90(rtpwOhms, subRanges, marginKelvin) : null;
        }

        public static Its90? FromParameters(double[] parameters)
        {
            var found = new Its90SubRange[3];
            int count = 0;
            for (int next = 2; next < parameters.Length; count++)
            {
                int number = SensorCurves.Count(parameters[next++]);
                var coefficients = SensorCurves.Slice(parameters, next, Its90SubRange.CoefficientCount(number));
                if (coefficients == null || count == found.Length)
                    return null;
                found[count] = new Its90SubRange(number, coefficients);
                next += coefficients.Length;
            }

            var subRanges = new Its90SubRange[count];
            Array.Copy(found, subRanges, count);
            return count == 0 ? null : Create(parameters[0], subRanges, parameters[1]);
        }

        /// <summary>The same curve, continued as far as the scale goes: good enough to judge stability and limits, not to certify.</summary>
        public Its90 Extended() => new(RtpwOhms, _subRanges, Its90Reference.SilverCelsius - Its90Reference.HydrogenCelsius);

        public override bool TrySignal(double celsius, out double signal)
        {
            signal = Covers(celsius) ? RtpwOhms * At(celsius).Ratio(_reference.Evaluate(celsius, out _)) : 0;
            return signal > 0;
        }

        public override bool TryCelsius(double signal, out double celsius)
        {
            celsius = 0;
            double ratio = signal / RtpwOhms;
            if (!Real.IsFinite(ratio) || ratio <= 0 || ratio > 5)
                return false;

            int i = 0;
            while (i < _jointRatios.Length && ratio > _jointRatios[i])
                i++;
            double deviation = _subRanges[i].Deviation(ratio, out double derivative);

            // Far below its range a deviation function turns back, and a short circuit would pass for a temperature.
            return derivative < 1 && _reference.TrySolve(ratio - deviation, out celsius);
        }

        public override double Slope(double celsius)
        {
            Its90SubRange subRange = At(celsius);
            double ratio = subRange.Ratio(_reference.Evaluate(celsius, out double slope));
            if (ratio <= 0)
                return 0;
            subRange.Deviation(ratio, out double derivative);
            return RtpwOhms * slope / (1 - derivative);
        }

        private double JointCelsius(int lower) =>
            _subRanges[lower + 1].Number == Its90SubRange.MercuryToGallium
                ? _subRanges[lower + 1].MinCelsius
                : _subRanges[lower].MaxCelsius;

        private Its90SubRange At(double celsius)
        {
            int i = 0;
            while (i < _jointRatios.Length && celsius > JointCelsius(i))
                i++;
            return _subRanges[i];
        }
    }
}
