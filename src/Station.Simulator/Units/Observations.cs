namespace Station.Simulator.Units;

/// <summary>What a person reads from a unit with instruments that the station does not drive.</summary>
internal static class Observations
{
    /// <summary>By a plan's name for it: the defect that spoils it, and its range without and with that.</summary>
    private static readonly Dictionary<string, (Defect By, (double, double) Sound, (double, double) Spoilt)> All = new()
    {
        ["field_dbuv_m"] = (Defect.Immunity, (127, 136), (112, 123)),
        ["emf_dbuv"] = (Defect.Immunity, (128, 136), (100, 109)),
        ["rejection_db"] = (Defect.Immunity, (82, 92), (14, 23)),
        ["intermodulation_db"] = (Defect.Distortion, (60, 68), (45, 53)),
        ["composite_beat_db"] = (Defect.Distortion, (57, 64), (44, 52)),
        ["cross_modulation_db"] = (Defect.Distortion, (62, 70), (40, 50)),
        ["hum_db"] = (Defect.Distortion, (49, 58), (34, 43)),
        ["differential_gain_percent"] = (Defect.Distortion, (2, 7), (12, 18)),
        ["differential_phase_deg"] = (Defect.Distortion, (2, 7), (14, 20)),
        ["echo_percent"] = (Defect.Distortion, (1, 5), (9, 14)),
        ["chroma_delay_ns"] = (Defect.Distortion, (20, 70), (120, 180)),
    };

    /// <returns>Null for something that the simulator has no model of.</returns>
    public static double? Of(VirtualUnit unit, string name, double hertz)
    {
        if (name == "distance_m")
        {
            return unit.Equipment?.DistanceMetres;
        }

        if (!All.TryGetValue(name, out var known))
        {
            return null;
        }

        var (low, high) = unit.Defect == known.By ? known.Spoilt : known.Sound;
        return Math.Round(double.Lerp(low, high, (1 + Math.Sin(unit.Leak.Bearing + Math.Log(hertz))) / 2), 1);
    }
}
