using Quartz;
using Station.Host.Stations;

namespace Station.Host.Jobs;

/// <summary>The work that goes by the plant's clock.</summary>
internal static class Calendar
{
    public static void AddCalendar(this WebApplicationBuilder builder, StationSetup setup)
    {
        var settings = setup.Settings;
        builder.AddQuartz(quartz =>
        {
            quartz.UseTimeProvider(setup.WallClock);
            var shiftStarts = settings.Shifts.Shifts.Select(shift => shift.Start);
            Daily<VerificationDueJob>(quartz, settings.Shifts.Zone, [.. shiftStarts]);
            Daily<BackupJob>(quartz, settings.Shifts.Zone, settings.Backup.At);
        });
        builder.AddQuartzHostedService(service => service.WaitForJobsToComplete = true);
    }

    private static void Daily<TJob>(IQuartzBuilder quartz, TimeZoneInfo zone, params TimeOnly[] times)
        where TJob : class, IJob
    {
        var key = new JobKey(typeof(TJob).Name);
        quartz.AddJob<TJob>(job => job.WithIdentity(key));
        foreach (var time in times)
        {
            var daily = $"0 {time.Minute} {time.Hour} * * ?";
            quartz.AddTrigger(trigger => trigger.ForJob(key).WithCronSchedule(daily, cron => cron.InTimeZone(zone)));
        }
    }
}
