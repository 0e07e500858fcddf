# shellcheck shell=bash
# What the scripts share: where the project is, packages, and PostgreSQL.

project=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)

die() {
	echo "$(basename "$0"): $*" >&2
	exit 1
}

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

has_apt() {
	command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

# Suites that run side by side take turns at this.
run_apt() {
	as_root env DEBIAN_FRONTEND=noninteractive flock --close "${BASH_SOURCE[0]}" apt-get "$@"
}

# Install those of the Debian packages that are missing.  On other systems, say
# what is needed and go on, since it may well be there.
need_packages() {
	local package missing=()

	if ! has_apt; then
		echo "This needs your system's equivalents of the Debian packages: $*" >&2
		return
	fi
	for package; do
		[ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
			missing+=("$package")
	done
	[ ${#missing[@]} -gt 0 ] || return 0

	echo "Installing ${missing[*]}" >&2
	quietly run_apt update || echo "Using the old package lists." >&2
	quietly run_apt install -y --no-install-recommends -o DPkg::Lock::Timeout=600 "${missing[@]}" ||
		die "could not install ${missing[*]}"
}

# Run a command, and show its output only if it fails.
quietly() {
	local output

	output=$("$@" 2>&1 </dev/null) || {
		echo "$output" >&2
		return 1
	}
}

# Print the newest major version that is installed, or else the system's own.
debian_major() {
	local major

	for major in 18 17 16 15; do
		if [ -x "/usr/lib/postgresql/$major/bin/postgres" ]; then
			echo "$major"
			return
		fi
	done
	need_packages postgresql-common
	/usr/share/postgresql-common/supported-versions | tail -n 1
}

# Install a server without the cluster that its package would create and start.
need_server_package() {
	local setting=/etc/postgresql-common/createcluster.d/anagram_search.conf status=0

	[ ! -x "/usr/lib/postgresql/$1/bin/postgres" ] || return 0
	as_root mkdir -p "$(dirname "$setting")"
	echo 'create_main_cluster = false' | as_root tee "$setting" >/dev/null
	(need_packages "postgresql-$1") || status=$?
	as_root rm "$setting"
	return "$status"
}

# Make sure of a server and its headers.  Sets PG_CONFIG and pg_major.
need_postgres() {
	if [ -z "${PG_CONFIG:-}" ] && has_apt; then
		pg_major=$(debian_major)
		[ "$pg_major" -ge 15 ] ||
			die "this system has PostgreSQL $pg_major; install one of 15 to 18 from the PostgreSQL project's apt repository"
		need_server_package "$pg_major"
		need_packages make gcc libc6-dev "postgresql-server-dev-$pg_major"
		PG_CONFIG=/usr/lib/postgresql/$pg_major/bin/pg_config
	fi
	export PG_CONFIG=${PG_CONFIG:-pg_config}

	if ! command -v "$PG_CONFIG" >/dev/null || ! command -v make >/dev/null ||
		[ ! -f "$("$PG_CONFIG" --includedir-server)/postgres.h" ] ||
		[ ! -x "$("$PG_CONFIG" --bindir)/postgres" ]; then
		die "install a C compiler, GNU make, and PostgreSQL 15 to 18 with its server, contrib modules and development files; then put pg_config on PATH or set PG_CONFIG"
	fi
	pg_major=$("$PG_CONFIG" --version | sed 's/^PostgreSQL \([0-9]*\).*/\1/')
}

# Make a directory, $scratch, that is removed when the script ends.
make_scratch() {
	scratch=$(mktemp -d "${TMPDIR:-/tmp}/anagram.XXXXXX")
	trap 'rm -rf "$scratch"' EXIT
}

# Copy what the build reads into a directory, leaving the checkout untouched.
copy_sources() {
	mkdir -p "$1"
	tar -C "$project" --exclude='*.o' --exclude='*.bc' -cf - \
		Makefile anagram_search.control src sql specs expected | tar -C "$1" -xf -
}

processors() {
	getconf _NPROCESSORS_ONLN
}

# Print the address of the Debian mirror that apt uses, ending in a slash.
debian_mirror() {
	# shellcheck disable=SC2016 # for apt
	local query=(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian')

	[ -n "$("${query[@]}")" ] || quietly run_apt update
	"${query[@]}" | sed -n 1p | grep . || die "apt is not set up with a Debian mirror"
}
