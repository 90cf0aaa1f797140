using System.Collections;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Shared.Plans
{
    /// <summary>A thermometer of the job and the input that it is wired to.</summary>
    internal sealed class PlanChannel
    {
        /// <summary>The input that is the source's own display.</summary>
        public const string SourceInput = "source";

        /// <summary>The input whose values the operator types in.</summary>
        public const string ManualInput = "manual";

        /// <param name="earlier">The channels before this one.</param>
        public PlanChannel(Line line, ArrayList earlier)
        {
            Name = line.Text("name");
            Input = line.Text("input");
            FrontEnd = FrontEndOf(line.Text("frontend", ""), earlier);
            Signal = SignalTable.In(line);
            Watched = line.Text("watch", "") == "always";
            Immersed = Watched || line.Text("watch", "") == "when-read";
            IsStandard = IsManual && line.Flag("standard");
            ResolutionKelvin = line.Number("resolution", 0);
            JunctionChannel = line.Has("junction") ? line.Count("junction", 0, earlier.Count - 1) : -1;
            JunctionCelsius = line.Number("junction-at", 0);
            if (!line.Has("curve"))
                return;
            Curve = CurveOf(line.Text("curve"), line.Numbers("parameters"), earlier);
            if (Curve == null || Curve.Signal != Signal)
                throw line.Problem("curve", "of " + Name + " is not one that this version knows");
        }

        public string Name { get; }

        public string Input { get; }

        /// <summary>The kind of front end that the job's budget assumes; empty for any.</summary>
        public string FrontEnd { get; }

        public Signal Signal { get; }

        /// <summary>Null for an indication, and for a signal that is only recorded.</summary>
        public SensorCurve? Curve { get; }

        /// <summary>It is in the source for the whole run, so it is read all the time and guards against overheating.</summary>
        public bool Watched { get; }

        /// <summary>It is in the source at least while a step reads it, and must then agree with the setpoint.</summary>
        public bool Immersed { get; }

        /// <summary>It is typed in and others are judged by it, so a value far from what is expected is never taken.</summary>
        public bool IsStandard { get; }

        /// <summary>The step of a display, whose last digit may flicker without the temperature being unstable.</summary>
        public double ResolutionKelvin { get; }

        /// <summary>For a thermocouple: an earlier channel that measures its reference junction, or -1.</summary>
        public int JunctionChannel { get; }

        /// <summary>For a thermocouple with no such channel: where its reference junction is kept.</summary>
        public double JunctionCelsius { get; }

        public bool IsManual => Input == ManualInput;

        public bool GivesTemperature => Curve != null || Signal == Signal.Celsius;

        // A batch of probes shares one copy of the word, which saves a board 500 bytes of heap.
        private static string FrontEndOf(string word, ArrayList earlier) =>
            earlier.Count > 0 && earlier[earlier.Count - 1] is PlanChannel before && before.FrontEnd == word ? before.FrontEnd : word;

        // Standard thermocouples of one type share a curve, whose tables take 700 bytes of a board's heap.
        private static SensorCurve? CurveOf(string kind, double[] parameters, ArrayList earlier)
        {
            for (int i = 0; parameters.Length == 0 && i < earlier.Count; i++)
            {
                if (((PlanChannel)earlier[i]!).Curve is Thermocouple curve && curve.Kind == kind && curve.Parameters.Length == 0)
                    return curve;
            }

            return SensorCurves.Create(kind, parameters);
        }
    }
}
