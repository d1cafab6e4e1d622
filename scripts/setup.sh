# shellcheck shell=bash
# Shared by the other scripts: goes to the project's root, and installs what is missing.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

# Without one, Mesa complains on standard error for every context.
if [[ $(uname) == Linux ]]; then
    export XDG_RUNTIME_DIR=${XDG_RUNTIME_DIR:-${TMPDIR:-/tmp}}
fi

# lavapipe's rasteriser threads can corrupt the heap; see docs/drivers.md.
export LP_NUM_THREADS=${LP_NUM_THREADS:-0}

has_apt() {
    command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

# On Debian and Ubuntu, installs those of the packages that are missing. Elsewhere it does nothing.
need_packages() {
    has_apt || return 0
    local package missing=() as_root=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || as_root=(sudo)
    echo "Installing ${missing[*]}" >&2
    # A repository that has nothing to do with these packages may be unreachable.
    "${as_root[@]}" apt-get update -qq >&2 || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# Prints the path of SwiftShader's manifest: Chrome's if that is installed, or else the one in Debian's Chromium.
# Fails where there is neither; Ubuntu has Chromium only as a snap.
swiftshader_manifest() {
    if [[ -e /opt/google/chrome/vk_swiftshader_icd.json ]]; then
        echo /opt/google/chrome/vk_swiftshader_icd.json
    else
        grep -qsx 'ID=debian' /etc/os-release && echo /usr/lib/chromium/vk_swiftshader_icd.json
    fi
}

# Makes sure that wgpu finds an adapter, by installing lavapipe or by saying how to.
need_adapter() {
    # Rust links with it. Only the conformance example, for its JavaScript engine, also compiles C.
    command -v cc >/dev/null || need_packages build-essential
    cargo build --example adapter
    cargo run --quiet --example adapter >/dev/null 2>&1 && return 0
    if has_apt; then
        need_packages mesa-vulkan-drivers libvulkan1
        cargo run --quiet --example adapter >/dev/null
        return
    fi
    local line="install the Vulkan, Metal or DX12 driver of your GPU"
    command -v dnf >/dev/null && line="sudo dnf install mesa-vulkan-drivers vulkan-loader"
    command -v pacman >/dev/null && line="sudo pacman -S vulkan-swrast vulkan-icd-loader"
    command -v zypper >/dev/null && line="sudo zypper install libvulkan_lvp libvulkan1"
    command -v apk >/dev/null && line="sudo apk add mesa-vulkan-swrast vulkan-loader"
    echo "No graphics adapter was found. To get one: $line" >&2
    return 1
}
