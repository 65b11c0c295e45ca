apiVersion: apps/v1
kind: Deployment
metadata:
  name: lpf-coordinator
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/component: coordinator}
  template:
    metadata:
      labels: {app.kubernetes.io/component: coordinator}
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
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/component: coordinator}
      containers:
        - name: lpf
          image: lpf
          args: [coordinator]
          env:
            - name: POD_IP
              valueFrom:
                fieldRef: {fieldPath: status.podIP}
            - name: REDIS_PASSWORD
              valueFrom:
                secretKeyRef: {name: lpf, key: redis-password}
            - {name: LPF_HEALTH_LISTEN, value: "http://0.0.0.0:5102"}
            - {name: LPF_CLIENT_TOKEN_FILE, value: /secrets/client-token}
            - {name: LPF_WORKER_TOKEN_FILE, value: /secrets/worker-token}
            - {name: LPF_WORKER, value: "dns://lpf-worker:5100"}
            - {name: LPF_REDIS, value: "lpf-redis:6379,password=$(REDIS_PASSWORD)"}
            - {name: LPF_SILO, value: "$(POD_IP):11111"}
          ports:
            - {name: grpc, containerPort: 5100}
            - {name: health, containerPort: 5102}
            - {name: silo, containerPort: 11111}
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
          resources:
            requests: {cpu: "1", memory: 4Gi}
            limits: {memory: 8Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /data}
            - {name: secrets, mountPath: /secrets, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: data
          persistentVolumeClaim: {claimName: lpf-data}
        - name: secrets
          secret:
            secretName: lpf
            items:
              - {key: client-token, path: client-token}
              - {key: worker-token, path: worker-token}
        - name: tmp
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: lpf-coordinator
spec:
  selector: {app.kubernetes.io/component: coordinator}
  ports:
    - {name: grpc, port: 5100}
---
# Models, checkpoints and results, which all coordinators share.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: lpf-data
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests: {storage: 50Gi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: lpf-coordinator
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/component: coordinator}
