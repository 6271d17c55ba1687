using System.Buffers.Binary;

namespace Station.Simulator.Tests;

/// <summary>The simulator refuses what the real instruments refuse, so that a driver cannot get away with it.</summary>
public sealed class RefusalTests : SimulatorTest
{
    [Theory]
    [InlineData("vna", "TRIG:SOUR BUS\nINIT1:CONT OFF\nABOR\nTRIG:SING", "-211")]
    [InlineData("vna", "SYST:PRES\nTRIG:SOUR BUS\nINIT1:CONT OFF\nINIT1", "-213")]
    [InlineData("vna", "TRIG:SOUR BUS\nINIT1\nTRIG\nINIT1\nTRIG", "-213")]
    [InlineData("vna", "FORM:DATA REAL\nSENS1:SEGM:DATA 5,0,0,0,0,0,1,5e6,6e6,2", "-161")]
    [InlineData("vna", "MMEM:LOAD \"absent.sta\"", "105")]
    [InlineData("vna", "CALC1:DATA? SDAT", "-113")]
    [InlineData("matrix", "ROUT:OPEN (@1101)", "-221")]
    [InlineData("matrix", "ROUT:CLOS (@1105)", "112")]
    [InlineData("hipot", "SAFE:STEP1:AC:FREQ 50", "-113")]
    [InlineData("hipot", "SAFE:STEP1:AC:ARC 0.01", "-113")]
    [InlineData("hipot", "SAFE:STEP1:AC:LIM:HIGH 5", "-222")]
    [InlineData("generator", "SOUR:FREQ 1,5", "-104")]
    public void Wrong_command_goes_into_the_error_queue(string instrument, string commands, string code) =>
        Assert.StartsWith($"{code},", Connect(instrument).Ask(commands, "SYST:ERR?"));

    [Fact]
    public void Long_short_and_chained_headers_mean_the_same() =>
        Assert.Equal(
            "+5.000000000000E+06",
            Connect("vna").Ask(":sense1:frequency:start 5MHz;stop 1e9;:SENS:FREQ:STAR?"));

    [Fact]
    public void Analyser_clamps_without_a_word() =>
        Assert.Equal(
            "+0.000000000000E+00;+0,\"No error\"",
            Connect("vna").Ask("SOUR1:POW 15", "SOUR1:POW?;:SYST:ERR?"));

    [Fact]
    public void Ena_keeps_format_and_byte_order_through_a_preset_and_REAL_is_64_bits_big_endian()
    {
        var vna = Connect("vna");

        vna.Send("FORM:DATA REAL", "SYST:PRES", "SENS1:SWE:POIN 2", "SENS1:FREQ:STAR 5e6", "SENS1:FREQ:DATA?");

        Assert.Equal("#6000016"u8, vna.Read(8));
        Assert.Equal(5e6, BinaryPrimitives.ReadDoubleBigEndian(vna.Read(8)));
    }

    [Fact]
    public void Ena_answers_OPC_early_after_a_plain_trigger_and_shows_no_new_trace_yet()
    {
        var vna = Connect("vna");

        Assert.Equal("1", vna.Ask("*RST", "SENS1:SWE:POIN 2", "TRIG:SOUR BUS", "INIT1", "TRIG", "*OPC?"));

        Assert.All(vna.Ask("CALC1:DATA:SDAT?").Split(','), number => Assert.StartsWith("0.000", number));
    }

    [Fact]
    public void Bare_REAL_is_32_bits_on_a_ZNB()
    {
        Use("keysight-ena", "rs-znb");
        var vna = Connect("vna");

        vna.Send("FORM REAL", "SENS1:SWE:POIN 2", "CALC1:DATA:STIM?");

        Assert.Equal("#6000008"u8, vna.Read(8));
    }

    [Fact]
    public void Copper_Mountain_sends_no_binary_on_its_socket()
    {
        Use("keysight-ena", "coppermountain-s2");

        Assert.Equal("ASC", Connect("vna").Ask("FORM:DATA REAL", "FORM:DATA?"));
    }

    [Fact]
    public void Gpt_wants_its_mode_first_and_drops_settings_during_a_test()
    {
        Use("chroma-1905x", "gwinstek-gpt9000");
        var tester = Connect("hipot");

        Assert.StartsWith("21,", tester.Ask("MANU:ACW:VOLT 2", "SYST:ERR?"));
        Assert.Equal(
            "1.000kV",
            tester.Ask("MANU:EDIT:MODE ACW", "MANU:ACW:VOLT 1", "FUNC:TEST ON", "MANU:ACW:VOLT 2", "MANU:ACW:VOLT?"));
        Assert.Contains("VIEW", tester.Ask("MEAS?"));
    }

    [Theory]
    [InlineData(new byte[] { 3, 0, 0, 0, 1 }, 1)]
    [InlineData(new byte[] { 2, 0, 99, 0, 1 }, 2)]
    [InlineData(new byte[] { 5, 0, 8, 0, 1 }, 3)]
    public void Modbus_refuses_unknown_functions_addresses_and_values(byte[] request, byte exception) =>
        Assert.Equal([(byte)(request[0] + 128), exception], Connect("io").Modbus(request));
}
