namespace ThermoBench.Firmware.Network
{
    internal sealed class MqttMessage
    {
        public MqttMessage(string topic, byte[] payload, bool retained)
        {
            Topic = topic;
            Payload = payload;
            Retained = retained;
        }

        public string Topic { get; }

        public byte[] Payload { get; }

        public bool Retained { get; }
    }

    /// <summary>
    /// A connection that keeps itself up, subscribes to the bench's <c>command</c> and <c>ack</c> topics and leaves
    /// <c>offline</c> as its retained will. No member waits or throws: a message that cannot go is dropped.
    /// </summary>
    internal interface IMqttLink
    {
        /// <summary>0 while there is no connection, and a new number for each one.</summary>
        int Connection { get; }

        /// <summary>The network's time, for retries. It differs from the board's clock on a bench that runs fast.</summary>
        long Milliseconds { get; }

        void Publish(MqttMessage message);

        /// <summary>The next message that has arrived, or null.</summary>
        MqttMessage? Receive();
    }
}
