using System;

namespace ThermoBench.Shared.Wire
{
    /// <summary>A plan, record or command that cannot be used. The message is meant for the operator.</summary>
    internal sealed class WireException : Exception
    {
        public WireException(string message)
            : base(message)
        {
        }
    }
}
