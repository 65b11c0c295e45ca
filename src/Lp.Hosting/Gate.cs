using System.Buffers.Binary;
using System.Globalization;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Health.V1;
using Microsoft.AspNetCore.Http;

namespace Lp.Hosting;

/// <summary>
/// Admits or refuses every request before a service sees it or its body is read. Health is the only exception that it knows,
/// so a new service or call is closed from the start.
/// </summary>
internal sealed class Gate(ServerSettings settings, Endpoints endpoints)
{
    private const string HealthPath = "/grpc.health.v1.Health/";
    private const int LongestHealthRequest = 1024;

    /// <summary>A gRPC message follows a byte that says whether it is compressed, and four with its length.</summary>
    private const int PrefixBytes = 5;

    public static bool IsHealth(HttpContext context) =>
        context.Request.Path.Value?.StartsWith(HealthPath, StringComparison.Ordinal) == true;

    public Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        if (context.Connection.LocalPort == endpoints.MetricsPort)
            return AdmitScrape(context, next);
        if (IsHealth(context))
            return AdmitHealthAsync(context, next);
        if (context.Connection.LocalPort == endpoints.HealthPort)
            return Refuse(context, StatusCode.PermissionDenied, "This port serves only health checks.");

        var offered = context.Request.Headers.Authorization;
        if (settings.Token is not { } token || (offered.Count == 1 && token.IsIn(offered[0])))
            return next(context);
        var cause = offered.Count == 0 ? "The call has no token" : "The call's token is wrong";
        return Refuse(context, StatusCode.Unauthenticated, $"{cause}. This {settings.Role} takes the one in its {settings.TokenVariable}.");
    }

    // Anybody may ask for health, so nobody may make it hold a large message, or log the stack trace of a malformed one.
    private static async Task AdmitHealthAsync(HttpContext context, RequestDelegate next)
    {
        var body = new byte[LongestHealthRequest];
        int length;
        try
        {
            length = await context.Request.Body.ReadAtLeastAsync(body, body.Length, throwOnEndOfStream: false, context.RequestAborted);
        }
        catch (Exception error) when (error is IOException or OperationCanceledException)
        {
            context.Abort();
            return;
        }

        context.Request.Body = new MemoryStream(body, 0, length);
        await (length < body.Length && IsHealthRequest(body.AsSpan(0, length))
            ? next(context)
            : Refuse(context, StatusCode.InvalidArgument, "Malformed message: a health request is one short message."));
    }

    private static bool IsHealthRequest(ReadOnlySpan<byte> body)
    {
        if (body.Length < PrefixBytes || BinaryPrimitives.ReadInt32BigEndian(body[1..]) != body.Length - PrefixBytes)
            return false;
        try
        {
            return body[0] == 1 || (body[0] == 0 && HealthCheckRequest.Parser.ParseFrom(body[PrefixBytes..]) is not null);
        }
        catch (InvalidProtocolBufferException)
        {
            return false;
        }
    }

    private Task AdmitScrape(HttpContext context, RequestDelegate next)
    {
        var (request, response) = (context.Request, context.Response);
        if (settings.MetricsToken is { } token && !(request.Headers.Authorization is [var offered] && token.IsIn(offered)))
        {
            (response.StatusCode, response.Headers.WWWAuthenticate) = (StatusCodes.Status401Unauthorized, "Bearer");
            return response.WriteAsync($"A scrape takes the token in this {settings.Role}'s {ServerSettings.MetricsTokenVariable}.\n");
        }

        if (HttpMethods.IsGet(request.Method) && request.Path == ServerTelemetry.MetricsPath)
            return next(context);
        response.StatusCode = StatusCodes.Status404NotFound;
        return response.WriteAsync($"This port serves only GET {ServerTelemetry.MetricsPath}.\n");
    }

    // A gRPC status with no message before it travels in the headers.
    private static Task Refuse(HttpContext context, StatusCode code, string message)
    {
        var response = context.Response;
        response.ContentType = "application/grpc";
        response.Headers.GrpcStatus = ((int)code).ToString(CultureInfo.InvariantCulture);
        response.Headers.GrpcMessage = message;
        return Task.CompletedTask;
    }
}
