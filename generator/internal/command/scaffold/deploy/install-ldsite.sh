#!/bin/sh
# Builds ldsite from its git repository, into the folder that is the argument.
# The GitHub workflow and netlify.toml both run this.
set -eu

# Where ldsite comes from, and its tag, branch or commit. The variables
# LDSITE_INSTALL_URL and LDSITE_INSTALL_REF override these two lines.
url=''
ref=''

url=${LDSITE_INSTALL_URL:-$url}
ref=${LDSITE_INSTALL_REF:-${ref:-HEAD}}

fail() {
	printf 'error: %s\n  %s\n' "$1" "$2" >&2
	exit 1
}

if [ -z "$url" ]; then
	fail "nothing says where to install ldsite from" \
		"Set the variable LDSITE_INSTALL_URL to the git URL of ldsite (GitHub: Settings > Secrets and variables > Actions > Variables; Netlify: Environment variables), or write it after url= in $0."
fi

mkdir -p "$1"
bin=$(cd "$1" && pwd)
clone=$(mktemp -d)
trap 'rm -rf "$clone"' EXIT

GIT_TERMINAL_PROMPT=0 git clone --quiet -- "$url" "$clone" ||
	fail "ldsite cannot be fetched from its git URL" "Correct LDSITE_INSTALL_URL, or url= in $0."
cd "$clone"
commit=$(git rev-parse --quiet --verify --end-of-options "$ref^{commit}" ||
	git rev-parse --quiet --verify "origin/$ref^{commit}") ||
	fail "the repository of ldsite has no such tag, branch or commit" "Correct LDSITE_INSTALL_REF, or ref= in $0."
git checkout --quiet --detach "$commit"
CGO_ENABLED=0 go build -trimpath -ldflags "-X main.version=$(git describe --tags --always)" -o "$bin/" ./cmd/ldsite
