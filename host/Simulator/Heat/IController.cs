namespace ThermoBench.Simulator.Heat;

/// <summary>A heat source as its own front panel and serial port see it.</summary>
internal interface IController
{
    double SetpointCelsius { get; set; }

    /// <summary>False when control is off: the source then drifts to ambient.</summary>
    bool Controlling { get; set; }

    /// <summary>What the control sensor reads, before the display rounds it.</summary>
    double IndicationCelsius { get; }
}
