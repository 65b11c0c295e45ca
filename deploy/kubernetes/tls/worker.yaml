apiVersion: apps/v1
kind: Deployment
metadata:
  name: lpf-worker
spec:
  template:
    spec:
      containers:
        - name: lpf
          env:
            - {name: LPF_LISTEN, value: "https://0.0.0.0:5100"}
            - {name: Kestrel__Certificates__Default__Path, value: /tls/tls.crt}
            - {name: Kestrel__Certificates__Default__KeyPath, value: /tls/tls.key}
          volumeMounts:
            - {name: tls, mountPath: /tls, readOnly: true}
      volumes:
        - name: tls
          secret: {secretName: lpf-worker-tls}
