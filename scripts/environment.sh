# Sourced by the other scripts: makes .venv if need be, and puts it on the PATH.
# $extras names the extras to install, such as "[dev]".
set -eu
cd "$(dirname "$0")/.."

if [ ! -x .venv/bin/python ]; then
    for candidate in python3 python3.13 python3.12 python3.11 python none; do
        "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && break
    done
    if [ "$candidate" = none ]; then
        echo "riskbatch needs Python 3.11 or later; install it and try again." >&2
        exit 1
    fi
    "$candidate" -m venv .venv || { rm -rf .venv; exit 1; }
fi
PATH="$PWD/.venv/bin:$PATH"
export PATH
# The libraries are compiled on first use, and every later process should gain by it.
unset PYTHONDONTWRITEBYTECODE

installed=".venv/installed$extras"
if ! cmp -s pyproject.toml "$installed"; then
    echo "Installing riskbatch into .venv" >&2
    # Most of what the libraries ship is never imported, so it needn't be compiled.
    python -m pip install --quiet --disable-pip-version-check --no-compile --editable ".$extras"
    cp pyproject.toml "$installed"
fi

has_pango() { python -c 'import weasyprint' >/dev/null 2>&1; }
has_pango_and_subsetter() {
    python -c 'from weasyprint.text.ffi import harfbuzz_subset as found; assert found' >/dev/null 2>&1
}
# PDFs can do without the subsetter, so its install is tried once and not on every run.
tried=".venv/tried-harfbuzz-subset"
if [ -e "$tried" ]; then ready=has_pango; else ready=has_pango_and_subsetter; fi
if ! "$ready"; then
    if command -v apt-get >/dev/null; then
        install='apt-get update && apt-get install -y libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0'
    elif command -v dnf >/dev/null; then
        install='dnf install -y pango harfbuzz'
    elif command -v apk >/dev/null; then
        install='apk add pango harfbuzz-subset'
    elif command -v pacman >/dev/null; then
        install='pacman -S --noconfirm pango harfbuzz'
    else
        install='brew install pango harfbuzz'
    fi
    case "$(id -u) $install" in
        0* | *brew*) sh -c "$install" >&2 || true ;;
        *) sudo -n sh -c "$install" >&2 || true; install="sudo sh -c '$install'" ;;
    esac
    if ! has_pango; then
        printf 'PDFs need the Pango library. Install it, then try again:\n\n    %s\n' "$install" >&2
        exit 1
    fi
    if ! has_pango_and_subsetter; then
        printf 'Going on without HarfBuzz-Subset, which WeasyPrint will come to need. To add it:\n\n    %s\n' "$install" >&2
        touch "$tried"
    fi
fi
