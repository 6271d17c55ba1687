using Station.Host.Stations;
using Station.Results.Delivery;
using Station.Sequences.Records;

namespace Station.Results.Tests.Delivery;

/// <summary>A station that is given records to deliver without testing any unit.</summary>
internal static class DeliveringStation
{
    public static Task<TestStation> OpenAsync(this Scratch scratch) =>
        (scratch.Setup() with { Commissions = false }).StartAsync();

    public static UnitRecord Send(this TestStation station, string serial, Outcome outcome = Outcome.Pass) =>
        station.Data.Add(Records.Measured(serial, outcome));

    public static DeliveryState State(this TestStation station, string destination = "mes") =>
        station.Deliveries.States().Single(state => state.Destination == destination);

    public static Task DeliveredAsync(this TestStation station, string destination = "mes") =>
        UntilAsync(() => station.State(destination).Waiting == 0);
}
