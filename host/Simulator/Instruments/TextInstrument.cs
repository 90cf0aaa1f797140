using System.Globalization;
using System.Text;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Instruments;

/// <summary>An instrument that takes lines of text. What it does not understand gets no reply.</summary>
internal abstract class TextInstrument : SerialInstrument
{
    private readonly StringBuilder _command = new();
    private long _streamedAt;

    protected TextInstrument(VirtualClock clock, int baud, int seed)
        : base(clock, baud, seed) => clock.Advanced += _ => Stream();

    public bool Echo { get; set; }

    public string LineEnd { get; set; } = "\r";

    /// <summary>The period of readings that nobody asked for; 0 for none.</summary>
    public int StreamSeconds { get; set; }

    /// <summary>No source shows a streamed line. The instruments that stream send the reply to a temperature query here.</summary>
    protected virtual string? StreamedLine => null;

    protected static string Print(double value, int places) => value.ToString("F" + places, CultureInfo.InvariantCulture);

    protected static double? Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;

    protected abstract void Obey(string command);

    protected void Reply(string text, double afterMilliseconds = 5) => Send(Encoding.Latin1.GetBytes(text + LineEnd), afterMilliseconds);

    protected sealed override void Receive(byte value, double atMilliseconds)
    {
        if (value is not ((byte)'\r' or (byte)'\n'))
        {
            _command.Append((char)value);
            return;
        }

        string command = _command.ToString();
        _command.Clear();
        if (command.Length == 0)
            return;
        if (Echo)
            Send(Encoding.Latin1.GetBytes(command + "\r\n"));
        Obey(command);
    }

    private void Stream()
    {
        if (StreamSeconds == 0 || Clock.Milliseconds - _streamedAt < StreamSeconds * 1000L)
            return;
        _streamedAt = Clock.Milliseconds;
        if (StreamedLine is { } line)
            Reply(line, 0);
    }
}
