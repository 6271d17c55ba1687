using Station.Fixtures.Analysers;
using Station.Fixtures.Io;
using Station.Fixtures.Links;
using Station.Fixtures.Signals;
using Station.Fixtures.Switching;
using Station.Fixtures.Withstand;

namespace Station.Fixtures.Benches;

/// <summary>The models that a bench file may name, and the driver for each.</summary>
internal static class Drivers
{
    private static readonly (InstrumentRole Role, string Model, Func<Link, Driver> Create)[] All =
    [
        .. AnalyserModel.All.Select(model => Row(InstrumentRole.Vna, model.Name, link => new NetworkAnalyser(link, model))),
        Row(InstrumentRole.Matrix, ScpiMatrix.Model, link => new ScpiMatrix(link)),
        Row(InstrumentRole.Matrix, "minicircuits-rc", link => new MiniCircuitsMatrix(link)),
        Row(InstrumentRole.Matrix, "minicircuits-zt", link => new MiniCircuitsMatrix(link)),
        Row(InstrumentRole.Hipot, "chroma-1905x", link => new ChromaTester(link)),
        Row(InstrumentRole.Hipot, "gwinstek-gpt9000", link => new GwInstekTester(link)),
        .. GeneratorModel.All.Select(model => Row(InstrumentRole.Generator, model.Name, link => new Generator(link, model))),
        .. SpectrumModel.All.Select(model => Row(InstrumentRole.Spectrum, model.Name, link => new SpectrumAnalyser(link, model))),
        Row(InstrumentRole.Io, "modbus-tcp", link => new ModbusIo(link)),
    ];

    public static string[] ModelsOf(InstrumentRole role) => [.. All.Where(row => row.Role == role).Select(row => row.Model)];

    public static Driver Create(Link link) => All.Single(row => row.Model == link.Instrument.Model).Create(link);

    private static (InstrumentRole, string, Func<Link, Driver>) Row(InstrumentRole role, string model, Func<Link, Driver> create) =>
        (role, model, create);
}
