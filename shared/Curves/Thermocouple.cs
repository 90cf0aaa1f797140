using ThermoBench.Shared.Numerics;

namespace ThermoBench.Shared.Curves
{
    /// <summary>Emf in mV with the reference junction at 0 °C.</summary>
    internal sealed class Thermocouple : FunctionCurve
    {
        /// <summary>A standard type's kind is this and the type: <c>tc-K</c>, <c>tc-AuPt</c>.</summary>
        public const string KindPrefix = "tc-";

        public const string OwnType = "own";

        private readonly double[] _parameters;

        private Thermocouple(string type, EmfFunction function, double[] parameters)
            : base(function)
        {
            Type = type;
            _parameters = parameters;
        }

        /// <summary>B, E, J, K, N, R, S, T, AuPt, PtPd or <see cref="OwnType"/>.</summary>
        public string Type { get; }

        public override Signal Signal => Signal.Millivolts;

        public override string Kind => KindPrefix + Type;

        /// <summary>
        /// A standard type: the deviation polynomial, if any. An own function: the lowest temperature, then for each
        /// piece its highest temperature, its number of coefficients, and those.
        /// </summary>
        public override double[] Parameters => _parameters;

        /// <summary>Null if there is no such type.</summary>
        /// <param name="deviationMillivolts">E − E_ref as a polynomial in t / °C, the constant term first.</param>
        public static Thermocouple? Standard(string type, params double[] deviationMillivolts)
        {
            EmfFunction? function = ThermocoupleTypes.ReferenceFunction(type);
            if (function == null)
                return null;
            return new Thermocouple(
                type, deviationMillivolts.Length == 0 ? function : function.Plus(deviationMillivolts), deviationMillivolts);
        }

        /// <summary>A user's own function, laid out as <see cref="Parameters"/>. Null if malformed.</summary>
        public static Thermocouple? Own(params double[] parameters)
        {
            int count = 0;
            for (int next = 1; next + 1 < parameters.Length; next += 2 + SensorCurves.Count(parameters[next + 1]))
                count++;
            if (count == 0)
                return null;

            var limits = new double[count + 1];
            var pieces = new double[count][];
            limits[0] = parameters[0];
            int at = 1;
            for (int i = 0; i < count; i++)
            {
                limits[i + 1] = parameters[at];
                double[]? piece = SensorCurves.Slice(parameters, at + 2, SensorCurves.Count(parameters[at + 1]));
                if (piece == null || limits[i + 1] <= limits[i])
                    return null;
                pieces[i] = piece;
                at += 2 + piece.Length;
            }

            return at == parameters.Length ? new Thermocouple(OwnType, new EmfFunction(limits, pieces), parameters) : null;
        }

        /// <summary>What a junction away from 0 °C takes from the measured emf. False outside the range.</summary>
        public bool TryJunctionMillivolts(double junctionCelsius, out double millivolts)
        {
            millivolts = 0;
            if (Real.IsFinite(junctionCelsius) && junctionCelsius == 0)
                return true;
            if (!TrySignal(junctionCelsius, out millivolts))
                return false;

            // A fitted constant term belongs to the calibration against ice, not to the junction.
            if (TrySignal(0, out double atIce))
                millivolts -= atIce;
            return true;
        }

        /// <summary>The emf that a voltmeter sees with the reference junction at <paramref name="junctionCelsius"/>.</summary>
        public bool TrySignal(double celsius, double junctionCelsius, out double millivolts)
        {
            if (!TrySignal(celsius, out millivolts) || !TryJunctionMillivolts(junctionCelsius, out double junction))
                return false;
            millivolts -= junction;
            return true;
        }

        /// <summary>The junction is compensated in emf, before the function is solved.</summary>
        public bool TryCelsius(double millivolts, double junctionCelsius, out double celsius)
        {
            celsius = 0;
            return TryJunctionMillivolts(junctionCelsius, out double junction) && TryCelsius(millivolts + junction, out celsius);
        }
    }
}
