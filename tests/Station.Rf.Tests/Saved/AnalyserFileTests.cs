using System.Text;
using Station.Rf.Files;
using Station.Rf.Saved;

namespace Station.Rf.Tests.Saved;

/// <summary>Each sample holds an S11 of 0.1, which is −20 dB, at 5 MHz and one of 0.01 at 10 MHz.</summary>
public sealed class AnalyserFileTests : IDisposable
{
    private const string OnePort = "# MHz S MA R 50\n5 0.1 0\n10 0.01 0\n";
    private const string Citi = "CITIFILE A.01.00\nNAME DATA\nVAR FREQ MAG 2\n";
    private const string Segment = "SEG_LIST_BEGIN\nSEG 5e6 1e7 2\nSEG_LIST_END\n";
    private const string FieldFox = "! DATA Freq,S11\n! FREQ UNIT MHz\n! DATA UNIT dB\nBEGIN\n5,-20\n10,-40\nEND\n";

    private static readonly Dictionary<string, string> Samples = new()
    {
        ["pna"] = "!CSV A.01.01\nBEGIN CH1_DATA\nFreq(Hz),S11(REAL),S11(IMAG)\n5e6,0.06,0.08\n1e7,0,0.01\nEND\n",
        ["pna-displayed"] = "BEGIN CH1_DATA\nFreq(GHz);S11 Log Mag(dB)\n0,005;-20\n0,01;-40\nEND\n",
        ["pna-turned"] = "BEGIN CH1_DATA\nS11(DEG),S11(DB),Freq(Hz)\n33,-20,5e6\n59,-40,1e7\n,,END\n",
        ["pna-remarks"] = "BEGIN CH1_DATA\nFreq(Hz),S11(DB),Remarks\n5e6,-20,\"1, or 2\"\n1e7,-40\nEND,,seen\n",
        ["ena-turned"] = "Formatted Data;Formatted Data;Frequency;备注\n0;-20,0;5e6;3\n0;-40,0;1e7;\n",
        ["fieldfox"] = $"! FILETYPE CSV\n! CORRECTION1 ON U\n{FieldFox}",
        ["ena"] = "\"# Trace 1\"\nFrequency, Formatted Data, Formatted Data\n+5E+06, -2E+01, 0\n+1E+07, -4E+01, 0\n",
        ["rs"] = "# Version 1.00\n#\nfreq[Hz];re:Trc1_S11;im:Trc1_S11;\n5e6;0.1;0;\n1e7;0.01;0;\n",
        ["copper-mountain"] = "! Date: 01.02.2026\n! Stimulus(Hz), S11 [dB]\n5e6, -20, 0\n1e7, -40, 0\n",
        ["swr"] = "Frequency,S11 SWR\nMHz,U\n5,1.2222222222\n10,1.0202020202\n",
        ["citi"] = $"{Citi}DATA S[1,1] RI\n{Segment}BEGIN\n0.1,0\n0,0.01\nEND\n",
        ["citi-list"] = $"{Citi}DATA S[1,1] DBANGLE\nDATA PORTZ[1] RI\nVAR_LIST_BEGIN\n5e6\n1e7\nVAR_LIST_END\n"
            + "BEGIN\n-20,10\n-40,20\nEND\nBEGIN\n75,0\n75,0\nEND\n",
        ["touchstone"] = "!Freq S11:SOLT1(ON)\n!PortZ Port1:75+j0\n# MHz S MA\n"
            + "5 0.1 0\n! Port Impedance75 0\n10 0.01 0",
    };

    private readonly Scratch scratch = new();

    public static TheoryData<string> Families => [.. Samples.Keys];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Families))]
    public void Family_is_recognised_whatever_the_name(string family)
    {
        var trace = Read(Samples[family], "saved.dat").Traces.Single();

        Assert.Equal([5e6, 1e7], trace.Hertz);
        Assert.Equal([-20, -40], trace.Values.Select(db => Math.Round(db, 6)));
        Assert.Equal(family is "ena" or "ena-turned" ? null : "S11", trace.Parameter?.ToString());
    }

    /// <summary>STATION_FUZZ_COUNT makes it a longer run.</summary>
    [Theory]
    [MemberData(nameof(Families))]
    public Task Mutated_file_is_read_or_refused_by_name(string family) => Mutations.AssertReadOrRefusedAsync(
        scratch["saved.dat"],
        Encoding.UTF8.GetBytes(Samples[family]),
        int.TryParse(Environment.GetEnvironmentVariable("STATION_FUZZ_COUNT"), out var count) ? count : 400,
        () => Assert.All(SavedFiles.Read(scratch["saved.dat"]).Traces, trace =>
        {
            Assert.NotEmpty(trace.Hertz);
            Assert.Equal(trace.Hertz.Order(), trace.Hertz);
            Assert.Equal(trace.Hertz.Length, trace.Values.Length);
        }));

    [Theory]
    [InlineData("!PortZ  Port1:75+j0", 75, null)]
    [InlineData("! PortZ Port-1: 75.0 + j0.0", 75, null)]
    [InlineData("! Port Impedance 75 ohm", 75, null)]
    [InlineData("! Port impedances are as in the option line", 50, null)]
    [InlineData("!PortZ  Port1:75-j12", 75, "complex")]
    [InlineData("!PortZ  Port1:75+j0 Port2:75+j0", 75, null)]
    [InlineData("!PortZ  Port1:75+j0 Port2:50+j0", 50, "do not fit")]
    [InlineData("! Port 1 impedance: 75 ohm", 75, null)]
    [InlineData("! Port1 Z0=75", 75, null)]
    [InlineData("! Port Impedances (ohm): 75", 75, null)]
    [InlineData("! Port Impedance = (75+0j)", 75, null)]
    [InlineData("! Port impedance is 75 ohm, on each port", 75, null)]
    [InlineData("! Reference impedance: 75 ohm", 75, null)]
    [InlineData("! Port impedance was checked in 2025", 50, null)]
    [InlineData("! Port impedance 75 or 50", 50, "cannot be read")]
    public void Impedance_in_a_comment_is_honoured_or_objected_to(string comment, double ohms, string? objection)
    {
        var file = Read($"{comment}\n{OnePort}");

        Assert.Equal([ohms], file.ReferenceOhms);
        Assert.Matches(objection ?? "^$", file.Objection ?? "");
    }

    [Fact]
    public void System_impedance_does_not_overrule_an_option_line_that_was_set() =>
        Assert.Equal([75], Read("! System impedance: 50 ohm\n# MHz S MA R 75\n5 0.1 0").ReferenceOhms);

    [Fact]
    public void Settings_above_plain_columns_count_as_a_header()
    {
        var file = Read("S21 Log Mag,\nCorrection,Off\nImpedance,50 ohm\nFrequency (Hz),dB\n5e6,-20\n", "a.prn");

        Assert.Equal([50], file.ReferenceOhms);
        Assert.Equal(("S21", true), ($"{file.Traces[0].Parameter}", file.Traces[0].IsUncorrected));
    }

    /// <summary>The layout is that of "Amplitude Correction" in the Keysight X-series manuals.</summary>
    [Fact]
    public void Settings_of_a_correction_table_are_not_its_titles()
    {
        const string Table = "Amplitude Correction\nFrequency Unit,MHz\nFrequency Interpolation,Linear\nDATA\n";

        var trace = Read($"{Table}5,0.2\n10,0.4", "a.csv").Traces.Single();

        Assert.Equal([5e6, 1e7], trace.Hertz);
        Assert.Equal([0.2, 0.4], trace.Values);
    }

    [Fact]
    public void Impedance_that_changes_with_frequency_cannot_be_honoured() => Assert.Contains(
        "changes from 75 to 70",
        Read("# MHz\n5 0.1 0\n! Port Impedance 75\n!  0\n10 0.1 0\n! Port Impedance 70 0").Objection);

    [Theory]
    [InlineData("!Freq\tS11:NONE(--)", true)]
    [InlineData("!Correction: S11(Off)", true)]
    [InlineData("!Correction: S22(OFF)", true)]
    [InlineData("! RF.CORRECTION: OFF", true)]
    [InlineData("! UNCORRECTED.DATA", true)]
    [InlineData("! Date: 2025-01-01, Correction: Off", true)]
    [InlineData("! Channel 1 correction was turned off", true)]
    [InlineData("! WARNING: data is uncorrected", true)]
    [InlineData("! Calibrated: No", true)]
    [InlineData("! Correction: S11 Off", true)]
    [InlineData("! 校准: 关", true)]
    [InlineData("! Calibration off-site\n! Cal No. 17\n! Cal: No. 17\n! Correction: On, Averaging: Off", false)]
    [InlineData("!Correction: S11(ON U)", false)]
    [InlineData("! AVERAGING.OFF\n! Power correction: off\n! raw data follow", false)]
    public void Header_tells_whether_correction_was_off(string comment, bool isOff) =>
        Assert.Equal(isOff, Read($"{comment}\n{OnePort}").Traces[0].IsUncorrected);

    [Theory]
    [InlineData("!S1P File: Measurement: S21:", "S21")]
    [InlineData("! freq[Hz] db:Trc2_S12 ang:Trc2_S12", "S12")]
    [InlineData("! Trc1 S21 dB Mag", "S21")]
    [InlineData("! Measured parameter: S21", "S21")]
    [InlineData("! 测量参数: S12", "S12")]
    [InlineData("! Serial S21-0042", "S11")]
    [InlineData("! Measurement: S22", "S11")]
    [InlineData(@"! C:\S21\unit.s1p", "S11")]
    public void One_port_file_holds_what_its_header_names(string comment, string held) =>
        Assert.Equal(held, Read($"{comment}\n{OnePort}").Traces[0].Name);

    [Theory]
    [InlineData("BEGIN CH1_DATA\nFreq(Hz),S11(DB)\n5e6,-20\n", "cut short")]
    [InlineData("BEGIN CH1_DATA\nPower(dBm),S11(DB)\n5,-20\nEND", "frequency sweep")]
    [InlineData("BEGIN CH1_DATA\nS11(DB),Freq(Hz)\n-20,5,5e6\nEND", "3 cells under 2 titles")]
    [InlineData("Freq(MHz),S11(DB)\n5,-20,5\n", "3 numbers under 2 titles")]
    [InlineData("Freq(MHz),S11(DB)\n,-2\n6,-20\n7,-20", "does not begin with a frequency")]
    [InlineData("Frequency,S11(DB)\n5,-20\n", "no unit")]
    [InlineData($"{Citi}DATA S[1,1] RI\n{Segment}BEGIN\n0.1,0\nEND\n", "1 lines where VAR says 2")]
    [InlineData($"{Citi}VAR BIAS MAG 3\n", "frequency alone")]
    [InlineData("CITIFILE A.01.00\nVAR FREQ MAG 2000000000\n", "not a count")]
    public void Damaged_file_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(text, "saved.csv")).Message);

    [Fact]
    public void Trace_file_over_the_size_limit_is_refused()
    {
        using (var sparse = File.Create(scratch["huge.cti"]))
        {
            sparse.SetLength((64L * 1024 * 1024) + 1);
        }

        Assert.Contains("64 MB", Assert.Throws<InputException>(() => SavedFiles.Read(scratch["huge.cti"])).Message);
    }

    private SavedFile Read(string text, string name = "a.s1p") => SavedFiles.Read(scratch.Write(name, text));
}
