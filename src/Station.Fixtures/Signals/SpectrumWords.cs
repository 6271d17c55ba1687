using Station.Fixtures.Links;
using Station.Fixtures.Profiles;
using Station.Fixtures.Yaml;

namespace Station.Fixtures.Signals;

/// <summary>The "spectrum" section of a profile.</summary>
internal sealed class SpectrumWords(Section keys) : RoleWords
{
    public static ProfileKind Kind => new(
        "spectrum",
        "The words of a spectrum analyser.",
        new MapShape(
            "spectrum",
            Key.Optional("prepare", Section.Lines, "Sent after the reset: the peak detector, a marker.", "DET POS"),
            Key.Optional("centre", Setting.Shape, "The centre frequency.", "FREQ:CENT"),
            Key.Optional("span", Setting.Shape, "The span.", "FREQ:SPAN"),
            Key.Optional("bandwidth", Setting.Shape, "The resolution bandwidth.", "BAND:RES"),
            Key.Optional("reference", Setting.Shape, "The reference level, in dBm.", "DISP:TRAC:Y:RLEV"),
            Key.Optional("attenuation", Setting.Shape, "The input attenuator. With none, it is left alone.", "INP:ATT"),
            Key.Optional("preamplifier", Toggle.Shape, "Used for weak signals. None by default.", "POW:GAIN"),
            Key.Optional("continuous", Toggle.Shape, "Sweeping over and over.", "INIT:CONT"),
            Key.Optional("maxHold", Toggle.Shape, "Holding the highest level. Switching it off clears the trace.",
                "{ set: 'TRAC1:MODE', onWord: MAXH, offWord: WRIT }"),
            Key.Optional("sweep", Section.Lines, "Starts one sweep.", "INIT:IMM"),
            Key.Optional("peak", Section.Lines, "Puts the marker on the highest point.", "CALC:MARK1:MAX"),
            Key.Optional("marker", Query.Shape, "Reads the marker's level, in dBm.", "CALC:MARK1:Y?"),
            Key.Optional("receiver", ReceiverWords.Keys, "For live readings. None by default.")),
        section => new SpectrumWords(section));

    public Word[] Prepare { get; } = keys.AnyCommands("prepare");

    public Setting Centre { get; } = keys.Setting("centre", Quantity.Frequency);

    public Setting Span { get; } = keys.Setting("span", Quantity.Span);

    public Setting Bandwidth { get; } = keys.Setting("bandwidth", Quantity.Bandwidth);

    public Setting Reference { get; } = keys.Setting("reference", Quantity.Reference);

    public Setting? Attenuation { get; } =
        keys.Find("attenuation") is null ? null : keys.Setting("attenuation", Quantity.Attenuation);

    public Toggle? Preamplifier { get; } = keys.Find("preamplifier") is null ? null : keys.Toggle("preamplifier");

    public Toggle Continuous { get; } = keys.Toggle("continuous");

    public Toggle MaxHold { get; } = keys.Toggle("maxHold");

    public Word[] Sweep { get; } = keys.Commands("sweep");

    public Word[] Peak { get; } = keys.Commands("peak");

    public Query Marker { get; } = keys.Query("marker");

    public ReceiverWords? Receiver { get; } =
        keys.Find("receiver") is null ? null : new ReceiverWords(keys.Part("receiver", ReceiverWords.Keys));

    public override Driver Drive(Link link, Profile profile) => new SpectrumAnalyser(link, profile, this);
}
