using System.Numerics;

namespace ThermoBench.Trials.Radiation;

/// <summary>A cavity with diffuse walls, by following rays backwards from the spot. It shares no code with the evaluation.</summary>
/// <param name="Reflectance">The share of the rays' power that leaves by the mouth.</param>
/// <param name="GradientShare">The power that the walls absorb, each part weighted by how far up the wall it ends.</param>
internal readonly record struct TracedCavity(double Reflectance, double GradientShare)
{
    private const float Near = 1e-4f;

    /// <summary>Lengths are in radii. The axis is Z, from the deepest point to the mouth.</summary>
    /// <param name="shape">The gradient grows with this power of the height.</param>
    public static TracedCavity Of(double length, double coneHeight, double spotRadius, double wallEmissivity, int rays, Random random, double shape = 1)
    {
        (float mouth, float cone) = ((float)length, (float)coneHeight);
        double escaped = 0, gradient = 0;
        for (int ray = 0; ray < rays; ray++)
        {
            float radius = (float)(spotRadius * Math.Sqrt(random.NextDouble())) + Near;
            (Vector3 at, bool onBottom) = (new Vector3(radius, 0, radius * cone), true);
            for (double power = 1 - wallEmissivity; power > 1e-4 * (1 - wallEmissivity); power *= 1 - wallEmissivity)
            {
                var outwards = Vector3.Normalize(at with { Z = 0 });
                Vector3 normal = onBottom ? Vector3.Normalize(Vector3.UnitZ - cone * outwards) : -outwards;

                // A point of the unit sphere that rests on the surface gives Lambert's law.
                var direction = Vector3.Normalize(normal + 0.99999f * OnSphere(random));
                (at, onBottom) = Next(at + Near * normal, direction, cone);
                if (at.Z >= mouth)
                {
                    escaped += power;
                    break;
                }

                gradient += power * wallEmissivity * Math.Pow(Math.Max(0, at.Z - cone) / (mouth - cone), shape);
            }
        }

        return new(escaped / rays, gradient / rays);
    }

    private static Vector3 OnSphere(Random random)
    {
        float z = 2 * random.NextSingle() - 1, across = MathF.Sqrt(1 - z * z), angle = MathF.Tau * random.NextSingle();
        return new(across * MathF.Cos(angle), across * MathF.Sin(angle), z);
    }

    // Where the ray meets an endless tube, or the bottom if that comes first.
    private static (Vector3 At, bool OnBottom) Next(Vector3 from, Vector3 direction, float cone)
    {
        float a = direction.X * direction.X + direction.Y * direction.Y, b = from.X * direction.X + from.Y * direction.Y;
        float far = (MathF.Sqrt(Math.Max(0, b * b - a * (from.X * from.X + from.Y * from.Y - 1))) - b) / Math.Max(a, 1e-12f);
        bool IsBelow(float distance) => from + distance * direction is var point && point.Z < cone * float.Hypot(point.X, point.Y);
        if (!IsBelow(far))
            return (from + far * direction, false);
        for (float near = 0; far - near > 1e-5f * (1 + far);)
            (near, far) = IsBelow((near + far) / 2) ? (near, (near + far) / 2) : ((near + far) / 2, far);
        return (from + far * direction, true);
    }
}
