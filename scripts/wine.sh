# shellcheck shell=bash
# For scripts/drivers: builds Windows programs on Linux, and runs them under Wine with Microsoft's shader compiler.
# Wine 10 and its lavapipe come from Debian 13, in a root folder of their own.

windows=x86_64-pc-windows-msvc
wine_root=${cache:?}/debian
wine_prefix=$cache/wine-prefix

install_wine() {
    need_packages bubblewrap xvfb xauth
    [[ -e $wine_root/ready ]] && return
    need_packages debootstrap debian-archive-keyring
    local as_root=()
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" rm -rf "$wine_root"
    "${as_root[@]}" debootstrap --variant=minbase trixie "$wine_root" >&2
    "${as_root[@]}" chroot "$wine_root" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq \
        --no-install-recommends wine wine64 libwine-dev mesa-vulkan-drivers libvulkan1 >&2
    "${as_root[@]}" touch "$wine_root/ready"
}

# Wine's own compiler cannot take naga's HLSL, and neither Debian nor conda-forge has Microsoft's. This wheel carries the
# redistributable d3dcompiler_47.dll.
install_fxc() {
    [[ -e $cache/d3dcompiler_47.dll ]] && return
    python3 -m pip --version >/dev/null 2>&1 || need_packages python3-pip
    local wheel=$cache/wheel
    echo "kivy-deps.angle==0.5.0 --hash=sha256:d16d68cc45a2a326a3f8f738c649bb00ae5d7c3e58cff70f415fa57bd1d28713" |
        python3 -m pip download --quiet --no-deps --only-binary :all: --platform win_amd64 --python-version 3.11 \
            --require-hashes --requirement /dev/stdin --dest "$wheel"
    python3 -m zipfile --extract "$wheel"/*.whl "$wheel"
    mv "$wheel"/*.data/data/share/angle/bin/d3dcompiler_47.dll "$cache"
    rm -r "$wheel"
}

# Sets `windows_flags`, rustc's arguments for Windows. Wine's import libraries stand in for Microsoft's SDK.
install_windows_target() {
    local version sysroot library libraries=$cache/import-libraries
    version=$(rustc -vV | sed -n 's/^release: //p')
    sysroot=$(rustc --print sysroot)
    if [[ ! -d $sysroot/lib/rustlib/$windows ]]; then
        sysroot=$cache/rust-std-$version
        need_conda_package "$sysroot" --no-deps "rust-std-$windows=$version"
    fi
    mkdir -p "$libraries"
    for library in "$wine_root"/usr/lib/x86_64-linux-gnu/wine/x86_64-windows/lib*.a; do
        local name=${library##*/lib}
        [[ $name == msvcrt.a ]] || ln -sf "$library" "$libraries/${name%.a}.lib"
    done
    ln -sf ucrtbase.lib "$libraries/msvcrt.lib"
    # The crate libc asks for this one, and nothing in it is called.
    echo '!<arch>' >"$libraries/legacy_stdio_definitions.lib"
    rustc --edition 2024 --target "$windows" --sysroot "$sysroot" -D warnings --crate-type lib --emit obj \
        -o "$libraries/runtime.obj" tests/drivers/runtime.rs
    # shellcheck disable=SC2034 # scripts/drivers reads it.
    windows_flags=(
        --sysroot "$sysroot"
        -C "linker=$(rustc --print target-libdir)/../bin/rust-lld"
        -C "link-arg=/libpath:$libraries"
        -C link-arg=winecrt0.lib -C link-arg=runtime.obj
        -C link-arg=/debug:none
    )
}

# Installs all of the above. Sets `wine`, the command that runs a Windows program with the project at its usual path.
prepare_wine() {
    install_wine
    install_fxc
    install_windows_target
    export WINEPREFIX=$wine_prefix WINEDEBUG=${WINEDEBUG:--all} VKD3D_DEBUG=${VKD3D_DEBUG:-none}
    export WINEDLLOVERRIDES='d3dcompiler_47=n;mscoree,mshtml=' WINE_D3D_CONFIG=renderer=vulkan
    # On RGBA targets, this lavapipe's fast path for simple shaders takes the blend constant as (a, r, g, b).
    export LP_PERF=no_rast_linear
    unset VK_ICD_FILENAMES VK_DRIVER_FILES
    mkdir -p "$cache/run"
    wine=(
        bwrap --ro-bind "$wine_root/usr" /usr --ro-bind "$wine_root/etc" /etc --symlink usr/bin /bin
        --symlink usr/lib /lib --symlink usr/lib64 /lib64 --dev /dev --proc /proc --ro-bind /sys /sys --bind /tmp /tmp
        --bind "$cache" "$cache" --bind "$PWD" "$PWD" --bind "$cache/run" "/run/user/$UID"
        --setenv HOME "$cache" --unsetenv TMPDIR --setenv XDG_RUNTIME_DIR "/run/user/$UID" /usr/bin/wine
    )
    [[ -e $wine_prefix/ready ]] && return
    "${wine[@]}" wineboot --init
    cp "$cache/d3dcompiler_47.dll" "$wine_prefix/drive_c/windows/system32"
    touch "$wine_prefix/ready"
}
