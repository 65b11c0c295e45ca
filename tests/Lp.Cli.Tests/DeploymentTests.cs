using System.Text.RegularExpressions;
using k8s;
using k8s.Models;
using Lp.Testing;

namespace Lp.Cli.Tests;

/// <summary>The files in <c>deploy/</c>, as far as they can be checked with no container engine or cluster.</summary>
public sealed class DeploymentTests
{
    private const string Component = "app.kubernetes.io/component";

    [Theory]
    [InlineData("base")]
    [InlineData("tls")]
    public async Task The_manifests_parse_strictly_hold_no_secret_and_open_only_the_job_port(string folder)
    {
        Prerequisite.Program("kubectl");
        var yaml = (await Child.RunAsync("kubectl", "kustomize", $"deploy/kubernetes/{folder}")).Exited(0).Output;

        var objects = KubernetesYaml.LoadAllFromString(yaml, null, strict: true);

        Assert.Empty(objects.OfType<V1Secret>());
        var servers = objects.OfType<V1Deployment>().Select(deployment => deployment.Spec.Template).ToList();
        var pods = servers.Append(Assert.Single(objects.OfType<V1StatefulSet>()).Spec.Template).ToList();
        Assert.Equal(3, pods.Count);
        foreach (var pod in pods)
        {
            Assert.True(pod.Spec.SecurityContext.RunAsNonRoot);
            var policy = Assert.Single(objects.OfType<V1NetworkPolicy>(), policy => Selects(policy.Spec.PodSelector, pod));
            var open = policy.Spec.Ingress.Where(rule => rule.FromProperty is null).SelectMany(rule => rule.Ports);
            Assert.Equal(pod.Metadata.Labels[Component] == "coordinator" ? ["5100"] : [], open.Select(port => port.Port.Value));
            foreach (var peer in policy.Spec.Ingress.SelectMany(rule => rule.FromProperty ?? []))
                Assert.Equal("coordinator", Assert.Single(pods, other => Selects(peer.PodSelector, other)).Metadata.Labels[Component]);
        }

        foreach (var server in servers.Select(pod => pod.Spec.Containers.Single()))
        {
            var health = new Uri(server.Env.Single(variable => variable.Name == "LPF_HEALTH_LISTEN").Value).Port;
            Assert.All([server.StartupProbe, server.ReadinessProbe, server.LivenessProbe], probe => Assert.Equal(health, probe.Grpc.Port));
        }
    }

    [Fact]
    public async Task The_metrics_overlay_opens_its_port_to_one_namespace()
    {
        Prerequisite.Program("kubectl");
        var yaml = (await Child.RunAsync("kubectl", "kustomize", "deploy/kubernetes/metrics")).Exited(0).Output;

        var objects = KubernetesYaml.LoadAllFromString(yaml, null, strict: true);

        var variables = objects.OfType<V1Deployment>().SelectMany(deployment => deployment.Spec.Template.Spec.Containers.Single().Env);
        var port = $"{new Uri(variables.Single(variable => variable.Name == "LPF_METRICS_LISTEN").Value).Port}";
        var rules = objects.OfType<V1NetworkPolicy>().SelectMany(policy => policy.Spec.Ingress);
        var scrapers = Assert.Single(rules, rule => rule.Ports.Any(open => open.Port.Value == port)).FromProperty;
        Assert.Equal(["monitoring"], Assert.Single(scrapers).NamespaceSelector.MatchLabels.Values);
    }

    [Fact]
    public async Task The_Compose_file_is_valid_with_tokens_and_has_no_default_for_them()
    {
        Prerequisite.Program("docker-compose");
        using var files = new Files();
        string[] check = ["--env-file", files.Write("empty.env", ""), "-f", "deploy/compose.yaml", "config", "-q"];

        (await Child.RunAsync(new() { ["LPF_CLIENT_TOKEN"] = "a", ["LPF_WORKER_TOKEN"] = "b" }, "docker-compose", check)).Exited(0);

        Assert.Contains("LPF_CLIENT_TOKEN", (await Child.RunAsync(new() { ["LPF_WORKER_TOKEN"] = "b" }, "docker-compose", check)).Errors);
    }

    [Fact]
    public void Every_variable_in_the_files_is_one_that_a_server_reads()
    {
        var known = Listing.Commands().OfType<ServerCommand>().SelectMany(Listing.OptionsOf)
            .Select(option => "LPF_" + option.Name[2..].Replace('-', '_').ToUpperInvariant());

        var folder = Path.Combine(SharedData.RepositoryRoot, "deploy");
        var used = Directory.GetFiles(folder, "*.yaml", SearchOption.AllDirectories).Append(Path.Combine(folder, "Dockerfile"))
            .SelectMany(file => Regex.Matches(File.ReadAllText(file), "LPF_[A-Z_]+")).Select(match => match.Value);

        Assert.Equal(["LPF_CLIENT_TOKEN", "LPF_WORKER_TOKEN"], used.Except(known).Order());
    }

    private static bool Selects(V1LabelSelector selector, V1PodTemplateSpec pod) => selector.MatchLabels.All(pod.Metadata.Labels.Contains);
}
