# Adds TLS to both servers. Needs the secrets lpf-coordinator-tls and lpf-worker-tls, each with tls.crt, tls.key and ca.crt.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../base
patches:
  - path: coordinator.yaml
  - path: worker.yaml
