using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static ThermoBench.Metrology.MonteCarlo.Lanes;
using Doubles = System.Runtime.Intrinsics.Vector512<double>;

namespace ThermoBench.Metrology.MonteCarlo;

/// <summary>
/// One thread's registers, and the passes over them. The hot loops are marked for full optimisation because
/// a run is over before the runtime would promote them.
/// </summary>
internal sealed class TrialBlock
{
    /// <summary>A dozen registers of this many trials fit in the first-level cache.</summary>
    public const int Trials = 400;

    private const int CacheLineBytes = 64;
    private const double LargestExponent = 708;

    private readonly Recipe _recipe;
    private readonly double[] _memory;
    private readonly int _aligned;

    public TrialBlock(Recipe recipe)
    {
        _recipe = recipe;
        _memory = GC.AllocateArray<double>(recipe.Registers * Trials + Count, pinned: true);
        _aligned = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_memory, 0) & (CacheLineBytes - 1)) / sizeof(double);
    }

    /// <summary>Runs a block of trials. The outputs still lack the scale and offset of <see cref="Recipe.Output"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<double> Run(ref RandomStream random)
    {
        foreach (Instruction step in _recipe.Instructions)
        {
            Span<Doubles> target = Register(step.Target);
            switch (step.Operation)
            {
                case Operation.Uniform:
                    random.Fill(target);
                    break;
                case Operation.Normal:
                    Variates.Normal(ref random, target);
                    break;
                case Operation.Arcsine:
                    Variates.Arcsine(ref random, target);
                    break;
                case Operation.StudentRadius:
                    Variates.StudentRadius(ref random, target, step.DegreesOfFreedom);
                    break;
                case Operation.StudentScale:
                    Variates.StudentScale(ref random, target, step.DegreesOfFreedom);
                    break;
                case Operation.Apply:
                    step.Fit!.Evaluate(Register(step.Left.Register), step.Left.Scale, step.Left.Offset, target);
                    break;
                case Operation.Add or Operation.Multiply or Operation.Divide:
                    Combine(step, target);
                    break;
                default:
                    Transform(step, target);
                    break;
            }
        }

        return MemoryMarshal.Cast<Doubles, double>(Register(_recipe.Output.Register));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Combine(Instruction step, Span<Doubles> target)
    {
        Span<Doubles> x = Register(step.Left.Register), y = Register(step.Right.Register);
        Doubles a = Of(step.Left.Scale), b = Of(step.Left.Offset), c = Of(step.Right.Scale), d = Of(step.Right.Offset);
        switch (step.Operation)
        {
            case Operation.Add:
                for (int i = 0; i < x.Length; i++)
                    target[i] = Mad(a, x[i], c * y[i]);
                break;
            case Operation.Multiply:
                for (int i = 0; i < x.Length; i++)
                    target[i] = Mad(a, x[i], b) * Mad(c, y[i], d);
                break;
            default:
                for (int i = 0; i < x.Length; i++)
                    target[i] = Mad(a, x[i], b) / Mad(c, y[i], d);
                break;
        }
    }

    // A mask of all ones is a NaN, so "| ~mask" marks the trials that have no solution.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transform(Instruction step, Span<Doubles> target)
    {
        Span<Doubles> x = Register(step.Left.Register);
        Doubles a = Of(step.Left.Scale), b = Of(step.Left.Offset);
        switch (step.Operation)
        {
            case Operation.Exp:
                for (int i = 0; i < x.Length; i++)
                {
                    Doubles v = Mad(a, x[i], b);
                    target[i] = Vector512.LessThanAll(Vector512.Abs(v), Of(LargestExponent)) ? Exp(v) : Vector512.Exp(v);
                }

                break;
            case Operation.Log:
                for (int i = 0; i < x.Length; i++)
                {
                    Doubles v = Mad(a, x[i], b);
                    target[i] = Log(v) | ~(Vector512.GreaterThan(v, Doubles.Zero) & Vector512.LessThanOrEqual(v, Of(double.MaxValue)));
                }

                break;
            case Operation.Sqrt:
                for (int i = 0; i < x.Length; i++)
                    target[i] = Vector512.Sqrt(Mad(a, x[i], b));
                break;
            default:
                for (int i = 0; i < x.Length; i++)
                {
                    Doubles v = Mad(a, x[i], b);
                    target[i] = v | ~Vector512.GreaterThan(v, Doubles.Zero);
                }

                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Doubles> Register(int index) =>
        MemoryMarshal.CreateSpan(ref Unsafe.As<double, Doubles>(ref _memory[_aligned + index * Trials]), Trials / Count);
}
