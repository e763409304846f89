# shellcheck shell=bash
# What tools/run, tools/test and .ci/run share: installing packages and configuring the build.
# All of it talks on standard error.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)
build=$root/build

build_packages=(g++ meson ninja-build pkg-config ccache libflint-dev libgmp-dev libmpfr-dev
  libcli11-dev nlohmann-json3-dev libfmt-dev libzip-dev libmatio-dev)
# Part of FLINT from version 3.
flint2_packages=(libflint-arb-dev libcalcium-dev)
test_packages=(libboost-test-dev python3-dev python3-venv git)

say() { echo "zeig: $*" >&2; }

has_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

# Installs those of the Debian packages named that are missing.
install_packages() {
  has_apt || return 0
  local present package missing=() as_root=()
  present=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
  for package in "$@"; do
    [[ $'\n'$present$'\n' == *$'\n'"installed $package"$'\n'* ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      say "please install these packages as root: apt-get install ${missing[*]}"
      exit 2
    fi
    as_root=(sudo)
  fi
  say "installing with apt-get: ${missing[*]}"
  "${as_root[@]}" apt-get update -qq </dev/null >&2 || say "could not update the package lists"
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null >&2 || name_packages
}

name_packages() {
  say "the build could not be set up. It needs a C++20 compiler, Meson, Ninja, pkg-config, and the"
  say "development files of FLINT 3 (or FLINT 2.9, Arb and Calcium), GMP, MPFR, CLI11,"
  say "nlohmann/json and {fmt}; libzip and matio for .npz and .mat files; and for the tests"
  say "Boost.Test, Python and git. On Debian 12 these are:"
  say "  ${build_packages[*]} ${flint2_packages[*]} ${test_packages[*]}"
  exit 2
}

# Installs what the build needs, and any further packages named.
install_dependencies() {
  install_packages "${build_packages[@]}" "$@"
  if has_apt && [[ $(dpkg-query -W -f '${Version}' libflint-dev) == 2.* ]]; then
    install_packages "${flint2_packages[@]}"
  fi
}

# Configures the build folder named, unless that is done. Further arguments go to Meson.
configure() {
  local folder=$1 log
  shift
  [[ -f $folder/build.ninja ]] && return 0
  command -v meson >/dev/null || name_packages
  if ! log=$(meson setup "$folder" "$root" "$@" 2>&1 </dev/null); then
    echo "$log" >&2
    name_packages
  fi
}

# A Python environment inside the build folder, with the tools of requirements.txt.
python_environment() {
  venv=$build/venv
  local python=python3
  [[ -x /usr/bin/python3 ]] && has_apt && python=/usr/bin/python3
  [[ -x $venv/bin/pip ]] || "$python" -m venv "$venv" >&2
  "$venv/bin/pip" install --quiet --disable-pip-version-check -r "$root/tools/requirements.txt" >&2
}
