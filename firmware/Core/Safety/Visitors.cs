using System.Collections;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Safety
{
    /// <summary>The thermometers that are in the source for some steps only, and whose limits hold for those steps.</summary>
    internal sealed class Visitors
    {
        private readonly Plan _plan;
        private readonly int[] _channels = new int[0];
        private readonly double[] _coldestCelsius = new double[0];
        private readonly double[] _hottestCelsius = new double[0];

        /// <exception cref="WireException">The plan's header is malformed.</exception>
        public Visitors(Plan plan, Line header)
        {
            _plan = plan;
            if (!header.Has("visitors"))
                return;
            _channels = header.Indices("visitors", plan.Channels.Length);
            _coldestCelsius = header.Numbers("coldest");
            _hottestCelsius = header.Numbers("hottest");
            if (_coldestCelsius.Length != _channels.Length || _hottestCelsius.Length != _channels.Length)
                throw header.Problem("visitors", "must each have a coldest and a hottest temperature");
        }

        /// <summary>The plan's own limits, and those of every visitor that may be in the source during a step.</summary>
        public Limit[] LimitsAt(int step)
        {
            if (_channels.Length == 0)
                return _plan.Limits;

            // While a prompt is open, the thermometers may be as it found them or as it leaves them.
            string places = PlacesAfter(step - 1) + PlacesAfter(step);
            var limits = new ArrayList();
            foreach (Limit limit in _plan.Limits)
                limits.Add(limit);
            for (int i = 0; i < _channels.Length; i++)
            {
                string name = _plan.Channels[_channels[i]].Name;
                if (places.IndexOf("," + name + ":") >= 0)
                    limits.Add(new Limit("the " + name, _coldestCelsius[i], _hottestCelsius[i]));
            }

            return (Limit[])limits.ToArray(typeof(Limit));
        }

        private string PlacesAfter(int step)
        {
            int ask = _plan.Last(StepKind.Ask, step);
            while (ask >= 0 && !_plan.Step(ask).Has("place"))
                ask = _plan.Last(StepKind.Ask, ask - 1);
            return ask < 0 ? "" : "," + _plan.Step(ask).Text("place");
        }
    }
}
