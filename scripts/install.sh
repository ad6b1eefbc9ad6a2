# shellcheck shell=bash
# Functions with which the other scripts install what they need.

# Installs those of the named packages that are missing, on Debian or Ubuntu.
install_packages() {
  command -v apt-get >/dev/null || return 0
  local package missing=() as_root=(env DEBIAN_FRONTEND=noninteractive)
  for package; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "Installing ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo "${as_root[@]}")
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" apt-get -o DPkg::Lock::Timeout=600 install -y -qq --no-install-recommends "${missing[@]}"
}

# Makes cargo able to build for a target: with rustup, or else with conda-forge's Rust, kept in target/.
install_target() {
  [[ -d $(rustc --print target-libdir --target "$1") ]] && return
  rustup target add "$1" && return
  if ! command -v micromamba >/dev/null; then
    echo "Rust's standard library for $1 is missing. With rustup: rustup target add $1" >&2
    return 1
  fi
  local prefix=$PWD/target/rust-$1
  [[ -d $prefix/lib/rustlib/$1 ]] || micromamba create -y -q -p "$prefix" -c conda-forge 'rust>=1.95' "rust-std-$1"
  # Only the compiler is taken from there, so the rest of the system's tools stay in use.
  export RUSTC=$prefix/bin/rustc
  export CARGO_TARGET_X86_64_UNKNOWN_LINUX_GNU_LINKER=cc
}
