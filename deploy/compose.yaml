# A coordinator, any number of workers and a trace viewer on one machine. docs/deployment.md has the steps.
x-server: &server
  image: lpf
  restart: unless-stopped
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 1m

x-environment: &environment
  LPF_WORKER_TOKEN: ${LPF_WORKER_TOKEN:?make one with openssl rand -hex 32}
  OTEL_EXPORTER_OTLP_ENDPOINT: http://traces:18889

services:
  coordinator:
    <<: *server
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    command: [coordinator]
    environment:
      <<: *environment
      LPF_CLIENT_TOKEN: ${LPF_CLIENT_TOKEN:?make one with openssl rand -hex 32}
      LPF_WORKER: dns://worker:5100
    # There is no TLS, so the port is for this machine alone.
    ports: ["127.0.0.1:5100:5100"]
    volumes: ["data:/data"]

  worker:
    <<: *server
    command: [worker]
    environment: *environment
    volumes: ["./plugins:/plugins:ro"]
    deploy:
      replicas: 2

  traces:
    image: mcr.microsoft.com/dotnet/aspire-dashboard:13
    restart: unless-stopped
    ports: ["127.0.0.1:18888:18888"]

volumes:
  data:
