# Needs the secret "lpf", which is not in the repository. docs/deployment.md has the steps.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: lpf
labels:
  - pairs:
      app.kubernetes.io/name: lpf
    includeSelectors: true
images:
  - name: lpf
    newName: lpf
    newTag: 1.0.0
resources:
  - coordinator.yaml
  - worker.yaml
  - redis.yaml
  - network-policy.yaml
