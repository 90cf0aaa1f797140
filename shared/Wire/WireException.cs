using System;

namespace ThermoBench.Shared.Wire
{
    /// <summary>A plan, record or command that cannot be used. The message is meant for the operator.</summary>
    internal sealed class WireException : Exception
    {
        private readonly string? _cause;

        public WireException(string message)
            : base(message)
        {
        }

        public WireException(string place, string cause)
            : base(place + ": " + cause) => _cause = cause;

        /// <summary>The message without its place, for a host that can name a better one.</summary>
        public string Cause => _cause ?? Message;
    }
}
