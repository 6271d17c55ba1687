using Microsoft.OpenApi;

namespace Station.Host.Api;

internal static class OpenApiDocument
{
    public static void AddStationOpenApi(this IServiceCollection services) => services.AddOpenApi(options =>
    {
        options.AddDocumentTransformer((document, _, _) =>
        {
            document.Info.Title = "StationTest";
            return Task.CompletedTask;
        });

        // The station writes times with a converter of its own, which hides their type from the generator.
        options.AddSchemaTransformer((schema, context, _) =>
        {
            if (context.JsonTypeInfo.Type == typeof(DateTime))
            {
                (schema.Type, schema.Format) = (JsonSchemaType.String, "date-time");
            }

            return Task.CompletedTask;
        });
    });
}
