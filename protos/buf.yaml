# FILE is buf's strictest set of rules: it protects both the wire and generated source. .ci/protos applies it.
version: v2
breaking:
  use: [FILE]
