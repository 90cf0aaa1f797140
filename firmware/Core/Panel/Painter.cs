namespace ThermoBench.Firmware.Panel
{
    /// <summary>Draws <see cref="Screen.Rows"/> rows of text. It may throw or hang for a while if the display is dead.</summary>
    internal delegate void Painter(string[] rows);
}
