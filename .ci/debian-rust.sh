# Debian's Rust in a folder of the user's cache, for machines where rustup can fetch nothing.
# It installs no package. The caller sets `debian` to that folder.

usual=$(rustc --print sysroot)
host=$(rustc --print host-tuple)

switch_to_debian() {
    # Debian ships no rust-lld, so the usual toolchain lends its own.
    export PATH=$debian/usr/bin:$PATH:$usual/lib/rustlib/$host/bin
    export LD_LIBRARY_PATH=$debian/usr/lib/${host/-unknown/}:$usual/lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
}

# Unpacks the packages named, and whichever of their libraries this system lacks.
unpack() (
    downloads=$(mktemp -d)
    trap 'rm -rf "$downloads"' EXIT
    cd "$downloads"
    mkdir -p "$debian"
    ((EUID != 0)) || apt-get -qq update
    apt-get install --simulate --reinstall --no-install-recommends "$@" |
        sed -nE 's/^Inst (\S+) (\[\S+\] )?\((\S+) .*/\1=\3/p' |
        xargs apt-get -qq -o APT::Sandbox::User="$(id -un)" download
    for package in *.deb; do
        dpkg-deb --extract "$package" "$debian"
    done
)
