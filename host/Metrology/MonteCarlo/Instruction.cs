namespace ThermoBench.Metrology.MonteCarlo;

internal enum Operation { Uniform, Normal, Arcsine, StudentRadius, StudentScale, Add, Multiply, Divide, Exp, Log, Sqrt, Positive, Apply }

/// <summary>
/// Scale × register + offset. Arithmetic with a constant changes only these two numbers and so costs nothing in a trial.
/// Register 0 holds zeros and serves the constants.
/// </summary>
internal readonly record struct Operand(int Register, double Scale = 1, double Offset = 0)
{
    public bool IsConstant => Register == 0;

    public static Operand Constant(double value) => new(0, 0, value);

    public Operand Times(double factor) => new(Register, Scale * factor, Offset * factor);

    public Operand Plus(double term) => this with { Offset = Offset + term };
}

/// <summary>One pass over a block of trials.</summary>
/// <param name="Target">The register that it writes.</param>
internal sealed record Instruction(Operation Operation, Operand Left = default, Operand Right = default,
    double DegreesOfFreedom = 0, ChebyshevFit? Fit = null, int Target = 0);

/// <summary>A measurement model as a list of passes that draw its inputs and compute its output.</summary>
internal sealed record Recipe(Instruction[] Instructions, int Registers, Operand Output);
