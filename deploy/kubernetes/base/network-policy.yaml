# Only the coordinators' gRPC port is open to all. The silo port has no authentication, so this is all that guards it.
# Probes come from a pod's own node, which policies do not block.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: lpf-coordinator
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/component: coordinator}
  policyTypes: [Ingress]
  ingress:
    - ports:
        - port: 5100
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/component: coordinator}
      ports:
        - port: 11111
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: lpf-worker
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/component: worker}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/component: coordinator}
      ports:
        - port: 5100
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: lpf-redis
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/component: redis}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/component: coordinator}
      ports:
        - port: 6379
