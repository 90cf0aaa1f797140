using System;
using ThermoBench.Shared.Numerics;

namespace ThermoBench.Shared.Curves
{
    internal static class SensorCurves
    {
        // Far above any real parameter, and low enough that no product of them overflows.
        private const double LargestParameter = 1e7;
        private const int MaxCoefficients = 20;

        /// <summary>Rebuilds a curve from its kind and parameters. Null if the kind is unknown or they are malformed.</summary>
        public static SensorCurve? Create(string kind, double[] parameters)
        {
            foreach (double parameter in parameters)
            {
                if (!Real.IsFinite(parameter) || Real.Abs(parameter) > LargestParameter)
                    return null;
            }

            switch (kind)
            {
                case IdentityCurve.KindName:
                    return parameters.Length == 0 ? new IdentityCurve() : null;
                case CallendarVanDusen.KindName:
                    return parameters.Length == 4 && parameters[0] > 0
                        ? new CallendarVanDusen(parameters[0], parameters[1], parameters[2], parameters[3])
                        : null;
                case Its90.KindName:
                    return Its90.FromParameters(parameters);
                case Thermocouple.KindPrefix + Thermocouple.OwnType:
                    return Thermocouple.Own(parameters);
            }

            foreach (string type in ThermocoupleTypes.Names)
            {
                if (kind == Thermocouple.KindPrefix + type && parameters.Length <= MaxCoefficients)
                    return Thermocouple.Standard(type, parameters);
            }

            return null;
        }

        /// <summary>A parameter that stands for a small whole number; zero if it is not one.</summary>
        public static int Count(double parameter) =>
            parameter >= 1 && parameter <= MaxCoefficients && (int)parameter == parameter ? (int)parameter : 0;

        /// <summary>Null if it would be empty or run past the end.</summary>
        public static double[]? Slice(double[] parameters, int start, int length)
        {
            if (length == 0 || start + length > parameters.Length)
                return null;
            var slice = new double[length];
            Array.Copy(parameters, start, slice, 0, length);
            return slice;
        }
    }
}
