using Station.Fixtures.Benches;
using Station.Fixtures.Reasons;
using Station.Fixtures.Tables;

namespace Station.Sequences.Methods.Live;

/// <summary>All that was read for one row. Levels are in dBm at the analyser.</summary>
/// <param name="listedHertz">The listed frequency that it belongs to. In a scan, its own.</param>
internal sealed class Sample(IReadOnlyDictionary<string, string> place, double hertz, double listedHertz)
{
    /// <summary>Nearer the floor than this, a reading is mostly the floor's.</summary>
    public const double AtFloorDb = 3;

    public IReadOnlyDictionary<string, string> Place => place;

    public double Hertz => hertz;

    public double ListedHertz => listedHertz;

    /// <summary>In a scan, how far the next point lies.</summary>
    public double WidthHertz { get; init; }

    public Transducer? Transducer { get; init; }

    public ByDetector Dbm { get; } = new();

    /// <summary>With the source off.</summary>
    public ByDetector FloorDbm { get; } = new();

    public double FedDbuv { get; set; }

    /// <summary>For a ratio to noise: the carrier, less the correction of the noise's reading.</summary>
    public double CarrierDbm { get; set; }

    /// <summary>How far the chain's pilot has shown that its levels may be off.</summary>
    public double ChainErrorDb { get; set; }

    public Dictionary<string, double> Typed => field ??= [];

    /// <summary>Why it can neither pass nor fail a step.</summary>
    public Dictionary<Demand, Reason>? Doubts { get; private set; }

    public void Doubt(Demand demand, Reason why) => (Doubts ??= []).TryAdd(demand, why);

    internal sealed class ByDetector
    {
        private readonly double?[] levels = new double?[3];

        public double? this[Detector detector]
        {
            get => levels[(int)detector];
            set => levels[(int)detector] = value;
        }
    }
}
