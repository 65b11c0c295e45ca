# One image for both servers. From the repository's root: docker build -f deploy/Dockerfile -t lpf .
ARG SDK_IMAGE=mcr.microsoft.com/dotnet/sdk:10.0
ARG RUNTIME_IMAGE=mcr.microsoft.com/dotnet/aspnet:10.0

FROM ${SDK_IMAGE} AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/Lp.Cli -c Release -o /app -p:RunAnalyzers=false --disable-build-servers

FROM ${RUNTIME_IMAGE}
# The program and the plugin mount belong to root. The server can write only to /data.
RUN mkdir /data /plugins && chown 1654:1654 /data
COPY --from=build /app /app
COPY LICENSE /app/
# A server listens beyond loopback here, so it does not start without a token.
ENV LPF_LISTEN=http://0.0.0.0:5100 \
    LPF_DATA=/data \
    LPF_PLUGINS=/plugins \
    DOTNET_EnableDiagnostics=0
WORKDIR /app
# The base image's user "app", as a number so that Kubernetes can see that it is not root.
USER 1654:1654
EXPOSE 5100
ENTRYPOINT ["dotnet", "/app/lpf.dll"]
CMD ["--help"]
