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
            Daily<VerificationDueJob>(quartz, settings.Shifts.Zone, [.. settings.Shifts.Shifts.Select(shift => shift.Start)]);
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
            quartz.AddTrigger(trigger => trigger.ForJob(key).WithCronSchedule($"0 {time.Minute} {time.Hour} * * ?", cron => cron.InTimeZone(zone)));
        }
    }
}
