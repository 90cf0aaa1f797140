namespace ThermoBench.Reports.Certificates;

/// <summary>What the laboratory adds to a result when it releases a certificate: ISO/IEC 17025:2017 §7.8.1.1 and §7.8.8.</summary>
internal sealed record Release
{
    /// <summary>Every page says so, and it has no date of issue.</summary>
    public bool IsDraft { get; init; }

    /// <summary>A PNG or JPEG file that <see cref="Pdf.Logo.Objection"/> has passed.</summary>
    public byte[]? Logo { get; init; }

    /// <summary>Who has done what, in order. With any, the certificate has no lines to sign on.</summary>
    public IReadOnlyList<Act> Acts { get; init; } = [];

    public Amendment? Amends { get; init; }
}

internal enum ReleaseStep { Drafted, Approved, Issued }

internal sealed record Act(ReleaseStep ReleaseStep, string Person, DateOnly Date);

/// <summary>The certificate that this one replaces.</summary>
/// <param name="XmlSha256">Of its digital certificate, in hexadecimal.</param>
/// <param name="Reason">What has changed and why, as a sentence.</param>
internal sealed record Amendment(string Number, DateOnly Issued, string XmlSha256, string Reason);
