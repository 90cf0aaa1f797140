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
        private const int MostBytes = CableFrame.MostBytes + 512;

        private readonly ArrayList _messages = new();
        private readonly int _length;
        private int _bytes;
        private int _takenBytes;

        public MessageQueue(int length) => _length = length;

        /// <summary>False if there is no room, and the message is dropped.</summary>
        public bool Offer(MqttMessage message)
        {
            lock (_messages)
            {
                if (_messages.Count == _length || _bytes + _takenBytes + message.Payload.Length > MostBytes)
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
                _bytes = 0;
            }
        }
    }
}
