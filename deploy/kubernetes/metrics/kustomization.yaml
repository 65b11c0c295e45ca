# The base, with the coordinators' Prometheus port. For TLS between the servers as well, build on ../tls in its place.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../base
patches:
  - path: coordinator.yaml
  - target: {kind: NetworkPolicy, name: lpf-coordinator}
    patch: |-
      - op: add
        path: /spec/ingress/-
        value:
          from:
            - namespaceSelector:
                matchLabels: {kubernetes.io/metadata.name: monitoring}
          ports:
            - port: 5103
