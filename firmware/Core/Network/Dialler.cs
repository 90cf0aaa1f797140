using System;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Shared.Configuration;

namespace ThermoBench.Firmware.Network
{
    /// <summary>
    /// Reaches the broker without holding up a run. The runtime stops every thread while it looks up a name and, with no
    /// timeout, during a TLS handshake, so both wait for a <see cref="Lull"/>. All else lets the other threads run.
    /// </summary>
    internal sealed class Dialler
    {
        // A call that fails this slowly has waited for an answer that never came. Asking often would make the buttons sluggish.
        private const int SlowMilliseconds = 5000;
        private const int AfterSlowMilliseconds = 600_000;

        private readonly BrokerSettings _broker;
        private readonly Lull _lull;
        private readonly IClock _clock;
        private readonly Resolver _resolve;
        private readonly Caller _knock;
        private readonly Caller _connect;
        private readonly bool _isName;
        private string? _address;
        private long _stallAt;

        /// <param name="knock">Opens a TCP connection and closes it.</param>
        /// <param name="connect">Logs in. It looks up a name by itself.</param>
        public Dialler(BrokerSettings broker, Lull lull, IClock clock, Resolver resolve, Caller knock, Caller connect)
        {
            _broker = broker;
            _lull = lull;
            _clock = clock;
            _resolve = resolve;
            _knock = knock;
            _connect = connect;
            _isName = !IsAddress(broker.Host);
            _address = _isName ? null : broker.Host;
        }

        /// <summary>Gives a name's address, or throws.</summary>
        public delegate string Resolver(string name);

        /// <summary>False, or an exception, if it fails.</summary>
        public delegate bool Caller(string host);

        private bool MayStall => (_lull.IsOn || _broker.ReconnectsInRuns) && _clock.Milliseconds >= _stallAt;

        /// <summary>One attempt, on the network's thread. The name is looked up only if its last address has failed.</summary>
        public bool Dial() => Call() || (FindsAnotherAddress() && Call());

        // Anything but four numbers up to 255 goes to a name server; a leading zero would make a number octal.
        private static bool IsAddress(string host)
        {
            string[] parts = host.Split('.');
            foreach (string part in parts)
            {
                int value = part.Length == 0 || part.Length > 3 || (part.Length > 1 && part[0] == '0') ? 256 : 0;
                foreach (char digit in part.ToCharArray())
                    value = digit >= '0' && digit <= '9' && value < 256 ? (10 * value) + (digit - '0') : 256;
                if (value > 255)
                    return false;
            }

            return parts.Length == 4;
        }

        private static bool Succeeds(Attempt call)
        {
            try
            {
                return call();
            }
            catch (Exception)
            {
                return false;
            }
        }

        // With TLS the certificate is checked against the name. The knock keeps the wait for a dead broker out of the main loop.
        private bool Call() => _address != null && (_broker.Tls
            ? MayStall && Succeeds(() => _knock(_address)) && Stall(() => _connect(_broker.Host))
            : Succeeds(() => _connect(_address)));

        private bool FindsAnotherAddress()
        {
            string? known = _address;
            return _isName && MayStall && (_lull.IsOn || known == null) && Stall(LookUp) && _address != known;
        }

        private bool LookUp()
        {
            _address = _resolve(_broker.Host);
            return true;
        }

        private bool Stall(Attempt call) => _broker.ReconnectsInRuns ? Timed(call) : _lull.Make(() => Timed(call));

        private bool Timed(Attempt call)
        {
            long began = _clock.Milliseconds;
            bool succeeded = Succeeds(call);
            if (!succeeded && _clock.Milliseconds - began > SlowMilliseconds)
                _stallAt = _clock.Milliseconds + AfterSlowMilliseconds;
            return succeeded;
        }
    }
}
