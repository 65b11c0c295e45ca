# The autoscaler sets the number of replicas.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: lpf-worker
spec:
  selector:
    matchLabels: {app.kubernetes.io/component: worker}
  template:
    metadata:
      labels: {app.kubernetes.io/component: worker}
    spec:
      automountServiceAccountToken: false
      # Kubernetes would name its variables for these services LPF_..., as the settings are named.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 60
      securityContext:
        runAsNonRoot: true
        fsGroup: 1654
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: lpf
          image: lpf
          args: [worker]
          env:
            - {name: LPF_HEALTH_LISTEN, value: "http://0.0.0.0:5102"}
            - {name: LPF_WORKER_TOKEN_FILE, value: /secrets/worker-token}
          ports:
            - {name: grpc, containerPort: 5100}
            - {name: health, containerPort: 5102}
          startupProbe:
            grpc: {port: 5102}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 150
          readinessProbe:
            grpc: {port: 5102}
            periodSeconds: 5
            timeoutSeconds: 5
          # Patient, because a long garbage collection is no reason to lose the work in hand.
          livenessProbe:
            grpc: {port: 5102}
            timeoutSeconds: 10
            failureThreshold: 6
          # The CPU limit is also the number of solver threads.
          resources:
            requests: {cpu: "2", memory: 2Gi}
            limits: {cpu: "2", memory: 4Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: plugins, mountPath: /plugins, readOnly: true}
            - {name: secrets, mountPath: /secrets, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        # Patch this to the volume that holds your plugins.
        - name: plugins
          emptyDir: {}
        # Workers run plugins, so they are not given the client token.
        - name: secrets
          secret:
            secretName: lpf
            items:
              - {key: worker-token, path: worker-token}
        - name: tmp
          emptyDir: {}
---
# Headless, so that its name resolves to every ready worker.
apiVersion: v1
kind: Service
metadata:
  name: lpf-worker
spec:
  clusterIP: None
  selector: {app.kubernetes.io/component: worker}
  ports:
    - {name: grpc, port: 5100}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: lpf-worker
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: lpf-worker}
  minReplicas: 2
  maxReplicas: 20
  metrics:
    - type: Resource
      resource:
        name: cpu
        # Low, because even a fleet that is too small waits for the master in every round.
        target: {type: Utilization, averageUtilization: 50}
  behavior:
    # A worker that leaves takes its warm starts with it.
    scaleDown:
      stabilizationWindowSeconds: 600
      policies:
        - {type: Percent, value: 25, periodSeconds: 60}
