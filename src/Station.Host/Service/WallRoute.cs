using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Http.HttpResults;
using Station.Host.Access;
using Station.Host.Pages.Operator;
using Station.Results.Storage;

namespace Station.Host.Service;

/// <summary>The one page that an API key may see. As from any page, a stranger is led to the login.</summary>
internal static class WallRoute
{
    public static void MapWall(this IEndpointRouteBuilder app) => app
        .MapGet(WallKey.Page, () => new RazorComponentResult<WallPage>())
        .RequireAuthorization(nameof(Role.Reader))
        .WithMetadata(new ComponentTypeMetadata(typeof(WallPage)))
        .ExcludeFromDescription();
}
