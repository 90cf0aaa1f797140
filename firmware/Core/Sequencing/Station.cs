using System.Collections;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Safety;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Sequencing
{
    /// <summary>A plan joined to the bench's instruments: what the steps work with.</summary>
    internal sealed class Station
    {
        // Below 5 °C a block gathers condensation; above 50 °C it burns a hand.
        private const double SafeFromCelsius = 5;
        private const double SafeToCelsius = 50;

        // The last list of channels that was read. The next step often names the same.
        private string? _namedList;
        private Channel[] _named = new Channel[0];

        /// <exception cref="WireException">The bench lacks something that the plan needs.</exception>
        public Station(Plan plan, IBoard board)
        {
            Plan = plan;
            Board = board;
            if (!plan.HasSource && plan.Last(StepKind.Set, plan.StepCount - 1) >= 0)
                throw new WireException("A plan with no source cannot set a temperature.");
            if (plan.HasSource && !plan.ManualSource)
                Source = board.Source ?? throw new WireException("This bench has no serial source. Connect one, or say in the job that the source is set by hand.");
            Channels = new Channel[plan.Channels.Length];
            for (int i = 0; i < Channels.Length; i++)
            {
                PlanChannel spec = plan.Channels[i];
                Channel? junction = spec.JunctionChannel < 0 ? null : Channels[spec.JunctionChannel];
                if (junction != null && (junction.Spec.IsManual || !junction.Spec.GivesTemperature))
                    throw new WireException("The bench cannot read the reference junction of " + spec.Name + ".");
                Channels[i] = new Channel(spec, i, board, junction);
            }

            Guard = new Guard(plan, Channels);
            Line header = plan.Header;
            Visitors = new Visitors(plan, header);
            Room = new Room(header, board);
            CheckSetpoint(plan.ParkCelsius);
        }

        public Plan Plan { get; }

        public IBoard Board { get; }

        /// <summary>Null if the operator sets the source, or there is none.</summary>
        public IHeatSource? Source { get; }

        public Channel[] Channels { get; }

        public Guard Guard { get; }

        public Visitors Visitors { get; }

        public Room Room { get; }

        public long Now => Board.Clock.Milliseconds;

        /// <summary>No watched thermometer that works is too hot or too cold to leave, or the source can get no nearer.</summary>
        public bool IsSafeToLeave
        {
            get
            {
                foreach (Channel channel in Channels)
                {
                    if (channel.Spec.Watched && channel.HasCelsius
                        && ((channel.Celsius > SafeToCelsius && channel.Celsius > Plan.ParkCelsius + 5)
                            || (channel.Celsius < SafeFromCelsius && channel.Celsius < Plan.ParkCelsius - 5)))
                    {
                        return false;
                    }
                }

                return true;
            }
        }

        /// <summary>About where the source is. With no thermometer to tell, it is taken to be at its setpoint, or parked.</summary>
        public double Celsius
        {
            get
            {
                foreach (Channel channel in Channels)
                {
                    if (channel.Spec.Watched && channel.HasCelsius)
                        return channel.Celsius;
                }

                return Guard.HasSetpoint ? Guard.SetpointCelsius : Plan.ParkCelsius;
            }
        }

        public void CheckSetpoint(double celsius)
        {
            foreach (Limit limit in Plan.Limits)
            {
                if (!limit.Allows(celsius))
                    throw new WireException("The setpoint " + Decimals.Text(celsius, 1) + " °C is outside " + limit.ToString() + ".");
            }
        }

        /// <summary>The channels that a step names.</summary>
        public Channel[] Named(Line step, string key)
        {
            string list = step.Text(key, "");
            if (list == _namedList)
                return _named;
            int[] indices = step.Indices(key, Channels.Length);
            var named = new Channel[indices.Length];
            for (int i = 0; i < named.Length; i++)
                named[i] = Channels[indices[i]];
            _namedList = list;
            return _named = named;
        }

        /// <summary>A bit for each channel that a step names; none if it lacks the key.</summary>
        public int Bits(Line step, string key)
        {
            int bits = 0;
            foreach (int index in step.Has(key) ? step.Indices(key, Channels.Length) : new int[0])
                bits |= 1 << index;
            return bits;
        }

        /// <summary>The channels that are in the source for the whole run.</summary>
        public Channel[] Watched()
        {
            var watched = new ArrayList();
            foreach (Channel channel in Channels)
            {
                if (channel.Spec.Watched)
                    watched.Add(channel);
            }

            return (Channel[])watched.ToArray(typeof(Channel));
        }

        /// <summary>The indices of the channels whose input reads both polarities.</summary>
        public long[] Reversing()
        {
            int bits = 0;
            for (int i = 0; i < Channels.Length; i++)
                bits |= Board.Input(Channels[i].Spec.Input) is ReversingInput ? 1 << i : 0;
            return Indices(bits);
        }

        /// <summary>Some channels as a record lists them, from one bit for each.</summary>
        public long[] Indices(int bits)
        {
            int count = 0;
            for (int i = 0; i < Channels.Length; i++)
                count += (bits >> i) & 1;
            long[] indices = new long[count];
            for (int i = Channels.Length - 1; i >= 0; i--)
            {
                if (((bits >> i) & 1) != 0)
                    indices[--count] = i;
            }

            return indices;
        }

        public void BeginScan()
        {
            foreach (Channel channel in Channels)
                channel.Fresh = false;
        }

        /// <summary>Reads the watched channels that the step has not read. An unpowered source is not asked.</summary>
        public void FinishScan(bool sourcePowered)
        {
            foreach (Channel channel in Channels)
            {
                Board.FeedWatchdog();
                if (channel.Spec.Watched && (sourcePowered || channel.Spec.Input != PlanChannel.SourceInput))
                    channel.ReadOnce();
                else if (!channel.Fresh && !sourcePowered)
                    channel.Forget();
            }
        }
    }
}
