FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/Station.Host -c Release -o /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
RUN mkdir /data && chown "$APP_UID" /data
COPY --from=build /app /app
USER $APP_UID
VOLUME /data
EXPOSE 5080
HEALTHCHECK --start-period=2m CMD ["/app/station", "health", "--url", "http://127.0.0.1:5080"]
ENTRYPOINT ["/app/station"]
CMD ["serve", "--data", "/data", "--urls", "http://0.0.0.0:5080"]
