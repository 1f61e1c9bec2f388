#!/usr/bin/env bash
# Tries the README's two commands on the committed tree, in a new Debian root that has only Node.
# As root, with debootstrap installed:  scripts/fresh-machine.sh NEW_FOLDER [RELEASE]
set -euo pipefail

root=${1:?Name a folder that does not exist yet.}
release=${2:-trixie}
project=$(cd "$(dirname "$0")/.." && pwd)

mkdir "$root"
debootstrap --variant=minbase "$release" "$root"
git clone --quiet "$project" "$root/mdl-viewer"
# The root uses this machine's network, so it has to trust the same certificates.
cp /etc/ssl/certs/ca-certificates.crt "$root/host-certificates.crt"
echo '127.0.0.1 localhost' > "$root/etc/hosts"

cat > "$root/try.sh" <<'STEPS'
set -euo pipefail
apt-get update -qq
apt-get install -y -qq --no-install-recommends nodejs npm
cd /mdl-viewer

npm start > /start.log 2>&1 &
until url=$(grep -oP 'mdl-viewer is at \K\S+' /start.log); do
  kill -0 $! || { cat /start.log; exit 1; }
  sleep 2
done
node -e 'fetch(process.argv[1] + fs.readdirSync("dist").find((name) => /^app.*wasm$/.test(name))).then((answer) => answer.arrayBuffer()).then(WebAssembly.compile)' "$url"
echo "npm start serves the viewer at $url"

npm test
STEPS

# In namespaces of its own, the mounts and the server end with the run.
unshare --mount --pid --fork --mount-proc="$root/proc" bash -c '
  mount --rbind /dev "$0/dev"
  mount --rbind /sys "$0/sys"
  exec chroot "$0" env -i HOME=/root PATH=/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive \
    NODE_EXTRA_CA_CERTS=/host-certificates.crt bash /try.sh' "$root"
echo "Both commands work on Debian $release."
