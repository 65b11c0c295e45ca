apiVersion: apps/v1
kind: Deployment
metadata:
  name: lpf-coordinator
spec:
  template:
    spec:
      containers:
        - name: lpf
          env:
            - {name: LPF_METRICS_LISTEN, value: "http://0.0.0.0:5103"}
            - {name: LPF_METRICS_TOKEN_FILE, value: /metrics-secret/token}
          ports:
            - {name: metrics, containerPort: 5103}
          volumeMounts:
            - {name: metrics-secret, mountPath: /metrics-secret, readOnly: true}
      volumes:
        - name: metrics-secret
          secret: {secretName: lpf-metrics}
