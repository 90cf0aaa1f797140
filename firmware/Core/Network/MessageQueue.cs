using System.Collections;
using ThermoBench.Shared.Cable;

namespace ThermoBench.Firmware.Network
{
    /// <summary>
    /// Messages on their way between two threads. It holds a few, and at most one as long as a plan.
    /// The message that was taken last still counts until the next is asked for, so a plan that is sent again is dropped while the first is loaded.
    /// </summary>
    internal sealed class MessageQueue
    {
        /// <summary>The longest plan with its order, and a few short messages.</summary>
        public const int IncomingBytes = CableFrame.MostBytes + 512;

        /// <summary>A batch that is being sent, the next one, and a status.</summary>
        public const int OutgoingBytes = 4096;

        private readonly ArrayList _messages = new();
        private readonly int _length;
        private readonly int _mostBytes;
        private int _bytes;
        private int _takenBytes;

        public MessageQueue(int length, int mostBytes = IncomingBytes)
        {
            _length = length;
            _mostBytes = mostBytes;
        }

        /// <summary>False if there is no room, and the message is dropped.</summary>
        public bool Offer(MqttMessage message)
        {
            lock (_messages)
            {
                if (_messages.Count == _length || _bytes + _takenBytes + message.Payload.Length > _mostBytes)
                    return false;
                _messages.Add(message);
                _bytes += message.Payload.Length;
                return true;
            }
        }

        public MqttMessage? Take()
        {
            lock (_messages)
            {
                _takenBytes = 0;
                if (_messages.Count == 0)
                    return null;
                var message = (MqttMessage)_messages[0]!;
                _messages.RemoveAt(0);
                _takenBytes = message.Payload.Length;
                _bytes -= _takenBytes;
                return message;
            }
        }

        public void Clear()
        {
            lock (_messages)
            {
                _messages.Clear();
                _bytes = _takenBytes = 0;
            }
        }
    }
}
