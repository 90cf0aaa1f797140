namespace ThermoBench.Metrology.Loggers;

/// <summary>A column of numbers. It grows in pieces, so that a long log is never copied and takes eight bytes a value.</summary>
internal sealed class Series
{
    private const int Bits = 12;
    private const int Piece = 1 << Bits;

    private readonly List<double[]> _pieces = [];

    public int Count { get; private set; }

    public ref double this[int index] => ref _pieces[index >> Bits][index & (Piece - 1)];

    public void Add(double value)
    {
        if (Count % Piece == 0)
            _pieces.Add(new double[Piece]);
        this[Count++] = value;
    }
}
