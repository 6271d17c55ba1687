using System.Numerics;
using static System.FormattableString;

namespace Station.Rf.Touchstone;

/// <summary>
/// Gathers the port impedances that a file states, perhaps anew at each frequency. A network has one real impedance
/// for each port, so others cannot be honoured.
/// </summary>
internal sealed class PortImpedances
{
    /// <summary>A share of the impedance. A mismatch as small as this reflects less than −65 dB.</summary>
    private const double Tolerance = 0.001;

    /// <summary>The real parts at the first frequency, or null where none were stated.</summary>
    public double[]? Ohms { get; private set; }

    /// <summary>Why the data cannot be taken as being at <see cref="Ohms"/>, or null.</summary>
    public string? Objection { get; private set; }

    public void Add(IReadOnlyList<Complex> ohms)
    {
        if (ohms.Any(each => !(each.Real is > 0 and < 1e9 && double.IsFinite(each.Imaginary))))
        {
            Refuse("a port impedance is not a positive number");
            return;
        }

        Ohms ??= [.. ohms.Select(each => each.Real)];
        foreach (var (port, (first, now)) in Ohms.Zip(ohms).Index())
        {
            if (Math.Abs(now.Imaginary) > Tolerance * first)
            {
                var figure = Invariant($"{now.Real:0.###}{now.Imaginary:+0.####;-0.####}j");
                Refuse($"the impedance of port {port + 1} is complex, {figure} ohms");
            }
            else if (Math.Abs(now.Real - first) > Tolerance * first)
            {
                Refuse(Invariant(
                    $"the impedance of port {port + 1} changes from {first:0.###} to {now.Real:0.###} ohms"));
            }
        }
    }

    public void Refuse(string cause) =>
        Objection ??= $"{cause}; save the file again, renormalised to one real impedance";
}
