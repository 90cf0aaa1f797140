namespace ThermoBench.Shared.Plans
{
    /// <summary>How long a usual source takes from one temperature to another. It serves only to estimate the time left.</summary>
    internal static class Travel
    {
        /// <summary>From about the setpoint until a window of stability can begin.</summary>
        public const int ApproachSeconds = 600;

        private const double HeatingKelvinPerSecond = 12 / 60.0;
        private const double CoolingKelvinPerSecond = 5 / 60.0;

        public static int Seconds(double fromCelsius, double toCelsius)
        {
            double rise = toCelsius - fromCelsius;
            return (int)(rise > 0 ? rise / HeatingKelvinPerSecond : -rise / CoolingKelvinPerSecond);
        }
    }
}
