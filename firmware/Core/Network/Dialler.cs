using System;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Shared.Configuration;

namespace ThermoBench.Firmware.Network
{
    /// <summary>
    /// Reaches the broker from the network's thread, and knows why it cannot. A look-up and a TLS handshake are
    /// <see cref="BlockingCalls"/>. All else lets the other threads run.
    /// </summary>
    internal sealed class Dialler
    {
        private const int FirstRetryMilliseconds = 1000;
        private const int LastRetryMilliseconds = 30_000;

        // A sound network takes some seconds to give an address, and the display must not blame it meanwhile.
        private const int DhcpSeconds = 15;

        private readonly BrokerSettings _broker;
        private readonly INetwork _network;
        private readonly IClock _clock;
        private readonly bool _isName;
        private readonly Holdoff _lookUps = new();
        private readonly Holdoff _handshakes = new();
        private string? _address;
        private int _retryMilliseconds = FirstRetryMilliseconds;

        // Why there is no address, if there is none. Null until the runtime has been asked to join.
        private string? _unaddressed;

        public Dialler(BrokerSettings broker, INetwork network, IClock clock)
        {
            _broker = broker;
            _network = network;
            _clock = clock;
            _isName = !IsAddress(broker.Host);
            _address = _isName ? null : broker.Host;
            Calls = new BlockingCalls(clock, broker.ReconnectsInRuns);
        }

        public BlockingCalls Calls { get; }

        /// <summary>One of <see cref="Offline"/>; empty while the bench is connected.</summary>
        public string Reason { get; private set; } = Offline.Connecting;

        /// <summary>Tries until the bench is logged in. Call it again when the connection has ended.</summary>
        public void Connect(Random random)
        {
            if (Reason.Length == 0)
                Reason = Offline.Connecting;
            do
            {
                // At random, so that a lab's benches do not all return to a restarted broker together.
                _clock.Sleep((_retryMilliseconds / 2) + random.Next(_retryMilliseconds / 2));
                _retryMilliseconds = 2 * _retryMilliseconds < LastRetryMilliseconds ? 2 * _retryMilliseconds : LastRetryMilliseconds;
            }
            while (!Dial());
        }

        /// <summary>Only a connection that has lasted earns a prompt return, so a broker that drops each one is not hurried.</summary>
        public void NoteConnection(long lastedMilliseconds)
        {
            if (lastedMilliseconds > 2 * LastRetryMilliseconds)
                _retryMilliseconds = FirstRetryMilliseconds;
        }

        /// <summary>One attempt. The name is looked up only if its last address does not answer.</summary>
        public bool Dial()
        {
            bool connected = Joins() && (Call() || (FindsAnotherAddress() && Call()));
            if (connected)
                Reason = "";
            return connected;
        }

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

        private bool Fails(string reason)
        {
            Reason = reason;
            return false;
        }

        private bool Succeeds(string reason) => reason.Length == 0 || Fails(reason);

        // Each request to join leaks memory that the ESP32's file system needs. After one, the runtime rejoins by itself.
        private bool Joins()
        {
            try
            {
                if (_unaddressed == null)
                    Join();
                if (_network.HasAddress)
                {
                    if (Reason == _unaddressed)
                        Reason = Offline.Connecting;
                    _unaddressed = Offline.NoAddress;
                    return true;
                }
            }
            catch (Exception)
            {
                // It has no address.
            }

            _lookUps.Forget();
            _handshakes.Forget();
            return Fails(_unaddressed ?? Offline.NoAddress);
        }

        private void Join()
        {
            _unaddressed = _network.Join();
            for (int second = 0; second < DhcpSeconds && _unaddressed == Offline.NoAddress && !_network.HasAddress; second++)
                _clock.Sleep(1000);
        }

        // With TLS the certificate is checked against the name. The probe keeps the wait for a dead broker out of the main loop.
        private bool Call()
        {
            if (_address == null)
                return false;
            if (!_broker.Tls)
                return Succeeds(LogIn(_address));
            return MayBlock() && Answers() && Block(_handshakes, () => LogIn(_broker.Host), Answers);
        }

        private bool FindsAnotherAddress()
        {
            string? known = _address;
            bool wanted = _isName && (known == null || (Reason == Offline.NoBroker && Calls.SourceIsOff));
            return wanted && MayBlock() && Block(_lookUps, LookUp, Joins) && _address != known;
        }

        private bool MayBlock() => Calls.AreResting ? Fails(Offline.Stalled) : Calls.AreAllowed || Fails(Offline.SourceOn);

        private bool Answers()
        {
            try
            {
                _network.Probe(_address!);
                return true;
            }
            catch (Exception)
            {
                _handshakes.Forget();
                return Fails(Offline.NoBroker);
            }
        }

        private string LogIn(string host)
        {
            try
            {
                return _network.LogIn(host);
            }
            catch (Exception)
            {
                return Offline.NoBroker;
            }
        }

        private string LookUp()
        {
            try
            {
                _address = _network.Resolve(_broker.Host);
                return "";
            }
            catch (Exception)
            {
                return _address == null ? Offline.BrokerName : Offline.NoBroker;
            }
        }

        private bool Block(Holdoff holdoff, NetworkCall call, Question stillWanted)
        {
            if (_clock.Milliseconds < holdoff.Until)
                return false;
            string? outcome = Calls.Make(Timed, StillWaits);
            return outcome != null && Succeeds(outcome);

            string Timed()
            {
                long began = _clock.Milliseconds;
                string reason = call();
                holdoff.Note(reason.Length == 0, began, _clock.Milliseconds, Calls.SourceIsOff);
                return reason;
            }

            bool StillWaits()
            {
                Reason = Offline.Reading;
                return stillWanted();
            }
        }

        /// <summary>A blocking call that keeps failing is made ever less often, unless it fails fast on a bench whose source is off.</summary>
        private sealed class Holdoff
        {
            private const int SlowMilliseconds = 5000;
            private const int FirstMilliseconds = 30_000;
            private const int LastMilliseconds = 600_000;

            private int _milliseconds = FirstMilliseconds;

            public long Until { get; private set; }

            public void Note(bool succeeded, long began, long now, bool sourceIsOff)
            {
                if (succeeded || (sourceIsOff && now - began <= SlowMilliseconds))
                {
                    Forget();
                    return;
                }

                Until = now + _milliseconds;
                _milliseconds = 2 * _milliseconds < LastMilliseconds ? 2 * _milliseconds : LastMilliseconds;
            }

            public void Forget()
            {
                Until = 0;
                _milliseconds = FirstMilliseconds;
            }
        }
    }
}
