using ThermoBench.Firmware.Hardware;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Instruments.Serial
{
    /// <summary>Commands and replies as lines of ASCII, with either line end, among echoes and streamed readings.</summary>
    internal sealed class TextLink
    {
        /// <summary>Long enough for a command to be sent, echoed and obeyed at 2400 baud.</summary>
        private const int PauseMilliseconds = 150;

        /// <summary>Longer than a character at 300 baud, or a whole command at 9600.</summary>
        private const int QuietMilliseconds = 50;

        private const int LongestLine = 96;
        private const int Xon = 0x11;
        private const int Xoff = 0x13;

        private readonly ISerialLine _line;
        private readonly IClock _clock;
        private readonly string _commandEnd;
        private readonly int _replyMilliseconds;
        private readonly int _restMilliseconds;
        private readonly byte[] _buffer = new byte[LongestLine];
        private bool _heard;

        /// <param name="restMilliseconds">What the instrument needs between a reply and the next command.</param>
        public TextLink(ISerialLine line, IClock clock, string commandEnd, int replyMilliseconds, int restMilliseconds = 0)
        {
            _restMilliseconds = restMilliseconds;
            _line = line;
            _clock = clock;
            _commandEnd = commandEnd;
            _replyMilliseconds = replyMilliseconds;
        }

        /// <summary>Sends a command whose effect the caller reads back.</summary>
        public void Tell(string command)
        {
            Send(command);
            _clock.Sleep(PauseMilliseconds);
        }

        /// <summary>
        /// Lets the line fall quiet. A streamed reading that was taken for a reply leaves the real one on its way,
        /// and that must not answer the next question.
        /// </summary>
        public void AwaitQuiet()
        {
            long deadline = _clock.Milliseconds + _replyMilliseconds;
            while (ReadLine(deadline, QuietMilliseconds) != null)
            {
            }
        }

        /// <summary>One exchange: what follows the label in the first line that has it and is not the echo.</summary>
        public Fault Ask(string command, string label, out string reply)
        {
            int last = SerialLines.Discard(_line);

            // The tail of a line on its way would pass for a shorter number.
            if (last >= 0 && !IsLineEnd(last))
                ReadLine(_clock.Milliseconds + _replyMilliseconds, QuietMilliseconds);

            Send(command);
            _heard = false;
            long deadline = _clock.Milliseconds + _replyMilliseconds;
            while (ReadLine(deadline, _replyMilliseconds) is string text)
            {
                if (text == command.Trim())
                {
                    _heard = false;
                }
                else if (text.Length >= label.Length && text.Substring(0, label.Length) == label)
                {
                    reply = text.Substring(label.Length).Trim();
                    return Fault.None;
                }
            }

            reply = "";
            return _heard ? Fault.Garbled : Fault.Silent;
        }

        private static bool IsLineEnd(int value) => value is '\r' or '\n';

        private void Send(string command)
        {
            if (_restMilliseconds > 0)
                _clock.Sleep(_restMilliseconds);
            _line.Write(Utf8.Bytes(command + _commandEnd));
        }

        /// <summary>The next whole line of printable characters, or null when time is up.</summary>
        private string? ReadLine(long deadline, int gapMilliseconds)
        {
            int length = 0;
            bool damaged = false;
            for (long left = deadline - _clock.Milliseconds; left > 0; left = deadline - _clock.Milliseconds)
            {
                int next = _line.ReadByte(left < gapMilliseconds ? (int)left : gapMilliseconds);
                if (next is >= ' ' and <= '~' && length < LongestLine)
                {
                    _buffer[length++] = (byte)next;
                    _heard = true;
                }
                else if (next < 0)
                {
                    break;
                }
                else if (next is Xon or Xoff)
                {
                    continue;
                }
                else if (!IsLineEnd(next))
                {
                    damaged = _heard = true;
                }
                else if (length > 0 && !damaged)
                {
                    return Utf8.Text(_buffer, 0, length).Trim();
                }
                else
                {
                    length = 0;
                    damaged = false;
                }
            }

            return null;
        }
    }
}
