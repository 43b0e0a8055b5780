#!/bin/sh
# Runs Maven 3.8 or newer from PATH; failing that, the pinned one, fetched once from MVNW_REPOURL.
set -eu

fail() {
  echo "mvnw: $*" >&2
  exit 1
}

if command -v mvn >/dev/null 2>&1 &&
  mvn -B -v 2>/dev/null | grep -Eq 'Apache Maven (3\.([89]|[1-9][0-9])|[4-9])\.'; then
  exec mvn "$@"
fi

pinned() {
  sed -n "s/^$1=//p" "$(dirname "$0")/.mvn/wrapper/maven.properties" | tr -d '\r'
}
version=$(pinned version)
cache=${MAVEN_USER_HOME:-$HOME/.m2}/wrapper
maven=$cache/apache-maven-$version

if [ ! -x "$maven/bin/mvn" ]; then
  [ -n "${MVNW_REPOURL:-}" ] || fail "Maven 3.8 or newer is not on PATH. Install it (apt install maven, or brew install maven), or set MVNW_REPOURL to a Maven repository and mvnw fetches Maven $version from it."
  url=${MVNW_REPOURL%/}/org/apache/maven/apache-maven/$version/apache-maven-$version-bin.tar.gz
  mkdir -p "$cache"
  work=$(mktemp -d "$cache/fetch.XXXXXX")
  trap 'rm -rf "$work"' EXIT
  if command -v curl >/dev/null 2>&1; then
    curl -fsSL -o "$work/maven.tar.gz" "$url"
  else
    wget -q -O "$work/maven.tar.gz" "$url"
  fi || fail "could not fetch Maven $version from MVNW_REPOURL. Check the address, and that curl or wget is installed."
  sum=$( (sha512sum 2>/dev/null || shasum -a 512) <"$work/maven.tar.gz" | cut -d ' ' -f 1)
  [ "$sum" = "$(pinned sha512)" ] || fail "the Maven archive from MVNW_REPOURL has the wrong checksum, so it was not used."
  tar -xzf "$work/maven.tar.gz" -C "$work"
  mv "$work/apache-maven-$version" "$maven"
  rm -rf "$work"
fi
exec "$maven/bin/mvn" "$@"
