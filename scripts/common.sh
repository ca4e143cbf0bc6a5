# shellcheck shell=bash
# What the launcher and the scripts share.

fail() {
  echo "error: $*" >&2
  exit 1
}

# Makes a folder, and prints a path to it that survives a change of directory.
absolute() { mkdir -p "$1" && (cd "$1" && pwd); }

# A build for use must not fail because a newer SDK has found something new to warn about.
build() { dotnet "$@" --configuration Release -p:RunAnalyzers=false -p:TreatWarningsAsErrors=false; }

# Only a restore of the whole solution fetches the packages.
fetch_packages() {
  command -v dotnet >/dev/null || fail "Building Nde needs the .NET 10 SDK, and there is no dotnet on the PATH."
  dotnet restore Nde.sln --verbosity quiet
}

# Compiling beforehand halves a short run, but not every platform and feed has the compiler.
build_for_this_machine() {
  build "$@" -p:PublishReadyToRun=true || {
    echo "Trying again without ReadyToRun." >&2
    build "$@" -p:PublishReadyToRun=false
  }
}

# The version of the clone in this folder.
release() { sed -n 's|.*<Version>\(.*\)</Version>.*|\1|p' "$1/Directory.Build.props"; }

# Tools that few need are kept out of the manifest, which every first build restores.
need_tool() { [ -d "artifacts/tools/.store/$1/$2" ] || dotnet tool update "$1" --version "$2" --tool-path artifacts/tools; }
