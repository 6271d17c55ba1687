using Quartz;
using Station.Host.Configuration;

namespace Station.Host.Jobs;

/// <summary>The work that goes by the plant's clock.</summary>
internal static class Calendar
{
    /// <summary>Time for a test that ended in a shift's last moment to reach the disk.</summary>
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(5);

    public static void AddCalendar(this WebApplicationBuilder builder, StationSettings settings, TimeProvider clock)
    {
        builder.Services.AddSingleton<JobSupervisor>().AddSingleton<CalendarProbe>();
        var shiftStarts = settings.Shifts.Shifts.Select(shift => shift.Start).ToList();
        builder.AddQuartz(quartz =>
        {
            void Schedule<TJob>(IEnumerable<string> crons, bool atStartToo = false)
                where TJob : class, IJob => Add<TJob>(quartz, settings.Shifts.Zone, crons, atStartToo);

            quartz.UseTimeProvider(clock);
            Schedule<VerificationDueJob>(shiftStarts.Select(Daily));
            Schedule<ReportJob>(shiftStarts.Select(start => Daily(start.Add(Settling))), atStartToo: true);
            Schedule<BackupJob>([Daily(settings.Backup.At)]);
            Schedule<RetentionJob>(shiftStarts.Select(start => Daily(start.AddMinutes(30))), atStartToo: true);
            Schedule<AnalysisJob>(["30 * * * * ?"]);
            quartz.AddJob<CalendarProbe.Job>(job => job.WithIdentity(CalendarProbe.Key).StoreDurably());
        });
        builder.AddQuartzHostedService(service => service.WaitForJobsToComplete = true);
    }

    private static string Daily(TimeOnly time) => $"{time.Second} {time.Minute} {time.Hour} * * ?";

    private static void Add<TJob>(IQuartzBuilder quartz, TimeZoneInfo zone, IEnumerable<string> crons, bool atStartToo)
        where TJob : class, IJob
    {
        var key = new JobKey(typeof(TJob).Name);
        quartz.AddJob<TJob>(job => job.WithIdentity(key));
        foreach (var times in crons)
        {
            quartz.AddTrigger(trigger => trigger.ForJob(key).WithCronSchedule(times, cron => cron.InTimeZone(zone)));
        }

        if (atStartToo)
        {
            quartz.AddTrigger(trigger => trigger.ForJob(key).StartNow());
        }
    }
}
