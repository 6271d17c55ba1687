using Station.Fixtures.Analysers;
using Station.Fixtures.Auxiliaries;
using Station.Fixtures.Io;
using Station.Fixtures.Links;
using Station.Fixtures.Profiles;
using Station.Fixtures.Signals;
using Station.Fixtures.Switching;
using Station.Fixtures.Withstand;

namespace Station.Fixtures.Benches;

/// <summary>The models that a bench file may name, and the driver for each.</summary>
internal static class Drivers
{
    /// <summary>The roles whose models are profiles.</summary>
    public static readonly ProfileKind[] Kinds =
        [AnalyserWords.Kind, MatrixWords.Kind, GeneratorWords.Kind, SpectrumWords.Kind, AuxiliaryWords.Kind];

    private static readonly ProfileFolder Shipped = new(folder: null, Kinds);
    private static readonly ILookup<string, string> ShippedNames = Shipped.NamesByRole();

    /// <summary>What safety depends on, and what does not speak in commands and queries.</summary>
    private static readonly Row[] InCode =
    [
        new(InstrumentRole.Matrix, "minicircuits-rc", link => new MiniCircuitsMatrix(link)),
        new(InstrumentRole.Matrix, "minicircuits-zt", link => new MiniCircuitsMatrix(link)),
        new(InstrumentRole.Hipot, "chroma-1905x", link => new ChromaTester(link)),
        new(InstrumentRole.Hipot, "gwinstek-gpt9000", link => new GwInstekTester(link)),
        new(InstrumentRole.Hipot, TonghuiTester.Model, link => new TonghuiTester(link)) { HasLiveReadings = false },
        new(InstrumentRole.Hipot, "chroma-19020", link => new ChromaParallelTester(link)) { Channels = 10 },
        new(InstrumentRole.Hipot, "tonghui-th9010", link => new TonghuiParallelTester(link))
        {
            Channels = 8,
            HasLiveReadings = false,
        },
        new(InstrumentRole.Io, ModbusTcpIo.Model, link => new ModbusTcpIo(link)),
        new(InstrumentRole.Io, ModbusRtuIo.Model, link => new ModbusRtuIo(link)),
    ];

    /// <summary>The shipped models of a role.</summary>
    public static string[] ModelsOf(InstrumentRole role) =>
        [.. ShippedNames[InstrumentSection.KeyOf(role)], .. InCodeFor(role)];

    /// <summary>The same, with a configuration's own profiles.</summary>
    public static string[] ModelsIn(ProfileFolder profiles, InstrumentRole role) =>
        [.. profiles.NamesByRole()[InstrumentSection.KeyOf(role)], .. InCodeFor(role)];

    public static bool IsInCode(string model) =>
        InCode.Any(row => row.Model.Equals(model, StringComparison.OrdinalIgnoreCase));

    /// <summary>How many channels a withstand tester has, and whether they can be read while a cycle runs.</summary>
    public static (int Channels, bool HasLiveReadings) AbilitiesOf(string tester) =>
        InCode.Where(row => row.Model == tester).Select(row => (row.Channels, row.HasLiveReadings)).Single();

    /// <param name="profile">Null for a model that is in code, or is shipped.</param>
    public static Driver Create(Link link, Profile? profile = null) =>
        (profile ?? Shipped.Find(link.Instrument.Model)) is { } found
            ? found.Words.Drive(link, found)
            : InCode.Single(row => row.Model == link.Instrument.Model).Create(link);

    private static IEnumerable<string> InCodeFor(InstrumentRole role) =>
        InCode.Where(row => row.Role == role).Select(row => row.Model);

    private sealed record Row(InstrumentRole Role, string Model, Func<Link, Driver> Create)
    {
        public int Channels { get; init; } = 1;

        public bool HasLiveReadings { get; init; } = true;
    }
}
