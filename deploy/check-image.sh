#!/usr/bin/env bash
# Builds the Dockerfile and solves the example between two of its containers, with no container engine and no base image to pull.
# The base is an empty one with this machine's /usr mounted, which must hold the .NET SDK. Run it as root, with buildah installed.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
dotnet=$(readlink -f "$(command -v dotnet)")
servers=()
trap 'kill "${servers[@]}" 2>/dev/null || true; wait; rm -rf "$work"' EXIT
export BUILDAH_ISOLATION=chroot
buildah=(buildah --root "$work/images" --runroot "$work/run" --storage-driver vfs)
system=(-v /usr:/usr:ro -v /etc/ssl:/etc/ssl:ro)

base=$("${buildah[@]}" from scratch)
root=$("${buildah[@]}" mount "$base")
mkdir -p "$root"/{etc/ssl,root,usr} && mkdir -m 1777 "$root/tmp"
for folder in bin lib lib64 sbin; do ln -s "usr/$folder" "$root/$folder"; done
printf 'root:x:0:0::/root:/bin/sh\napp:x:1654:1654::/home/app:/bin/sh\n' >"$root/etc/passwd"
"${buildah[@]}" config --env "PATH=$(dirname "$dotnet"):/usr/bin" "$base"
"${buildah[@]}" commit -q "$base" localhost/base >/dev/null

"${buildah[@]}" build --pull-never "${system[@]}" -v "$HOME/.nuget:/root/.nuget" -f deploy/Dockerfile -t localhost/lpf \
  --build-arg SDK_IMAGE=localhost/base --build-arg RUNTIME_IMAGE=localhost/base .
container=$("${buildah[@]}" from --pull-never localhost/lpf)
run=("${buildah[@]}" run "${system[@]}" -v "$PWD/examples:/examples:ro")
# Buildah looks a command up before /usr is mounted, so commands are given by their full paths.
lpf=("$container" -- "$dotnet" /app/lpf.dll)

"${run[@]}" "$container" -- /bin/sh -c '[ "$(id -u)" = 1654 ] && [ -w /data ] && [ ! -w /app ] && [ ! -w /plugins ]'
refusal=$(timeout 60 "${run[@]}" "${lpf[@]}" worker 2>&1 || true)
grep 'needs a token' <<<"$refusal"

# Starts a server in a container of its own, on loopback since this machine's network is shared, and sets $address.
serve() {
  local log="$work/$1.log" own
  own=$("${buildah[@]}" from --pull-never localhost/lpf)
  "${run[@]}" "${tokens[@]}" "$own" -- /bin/sh -c 'echo "pid $$"; exec dotnet /app/lpf.dll "$@"' sh "$@" --listen http://127.0.0.1:0 >"$log" 2>&1 &
  for _ in {1..240}; do
    address=$(sed -n 's/^Listening on //p' "$log")
    [ -n "$address" ] && break
    sleep 0.5
  done
  servers+=("$(sed -n 's/^pid //p' "$log")")
  [ -n "$address" ] || { cat "$log"; exit 1; }
}

tokens=(-e "LPF_CLIENT_TOKEN=$(openssl rand -hex 32)" -e "LPF_WORKER_TOKEN=$(openssl rand -hex 32)")
serve worker
serve coordinator --worker "$address"
"${run[@]}" "${tokens[@]}" "${lpf[@]}" solve /examples/furniture.lp --dec /examples/furniture.dec --server "$address" --json |
  grep '"status":"optimal","objective":62380.28'
echo "The image works."
