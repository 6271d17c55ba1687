namespace Station.Simulator.Instruments;

/// <summary>What one instrument does, or has stored, whatever its model. The station is not told.</summary>
internal sealed class Quirks
{
    /// <summary>Whether a block of data ends with its last byte.</summary>
    public bool OmitsLineFeedAfterBlock { get; set; }

    /// <summary>Whether each reply has a blank line before it and after it.</summary>
    public bool SendsBlankLines { get; set; }

    /// <summary>Whether it carries out the first of the lines that arrive together, and loses the others.</summary>
    public bool TakesOneCommandAWrite { get; set; }

    /// <summary>Whether a Chroma 19020 refuses the words that are known only from its sister models.</summary>
    public bool KnowsOnlyConfirmedWords { get; set; }

    /// <summary>Whether a stop in a cycle wipes the verdicts of a 19020's channels that have already failed.</summary>
    public bool LosesVerdictsAtStop { get; set; }

    /// <summary>A channel of a 19020 that takes part in no cycle once it has passed a whole minute.</summary>
    public int? ChannelThatDiesAfterDwell { get; set; }

    /// <summary>Whether one channel's failure ends a TH9010's whole cycle.</summary>
    public bool StopsAtFirstFailure { get; set; }

    public int LinesLost { get; set; }

    /// <summary>How many bytes it has taken from its link.</summary>
    public long BytesHeard { get; set; }

    /// <summary>Whether the analyser's stored calibrations are of a thru's response alone.</summary>
    public bool StoresResponseOnly { get; set; }

    public double StoredOhms { get; set; } = 75;

    /// <summary>The power in its stored states, where that is not the bench's.</summary>
    public double? StoredDbm { get; set; }

    /// <summary>The same for the IF bandwidth.</summary>
    public double? StoredBandwidthHertz { get; set; }
}
