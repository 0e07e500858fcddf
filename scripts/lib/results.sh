# shellcheck shell=bash
# Counts the results of test suites.

passed=0
failed=0
skipped=0
started=()

# Run a command, and add up the tests that it reports as "ok" and "not ok" (or
# "... ok" and "... FAILED", as unittest and older pg_regress do).  A command
# that reports none is one test; one that fails counts as at least one failure.
# A test is skipped if it says "ok ... # SKIP" or "... skipped".
run_tests() {
	local log status=0 good bad left_out

	echo "== $*"
	log=$(mktemp)
	(set -e; "$@") 2>&1 | tee "$log"
	status=${PIPESTATUS[0]}
	good=$(grep -v '# SKIP' "$log" | grep -cE '^ok |\.\.\. ok( |$)')
	left_out=$(grep -cE '^ok .*# SKIP|\.\.\. skipped' "$log")
	bad=$(grep -cE '^not ok |\.\.\. (FAIL|ERROR)' "$log")
	rm "$log"

	if [ "$status" != 0 ]; then
		echo "not ok - $* exited with status $status"
		bad=$((bad > 0 ? bad : 1))
	elif [ $((good + bad + left_out)) = 0 ]; then
		echo "ok - $*"
		good=1
	fi
	passed=$((passed + good))
	failed=$((failed + bad))
	skipped=$((skipped + left_out))
}

# Run a command in the background, until collect_tests.  Needs $scratch.
start_tests() {
	local job=${scratch:?}/job${#started[@]}

	started+=("$*")
	{
		"$@" >"$job.log" 2>&1
		echo "$?" >"$job.status"
	} &
}

results_of() {
	local job=${scratch:?}/job$1

	cat "$job.log"
	return "$(cat "$job.status")"
}

collect_tests() {
	local number

	wait
	for number in "${!started[@]}"; do
		run_tests results_of "$number" "(${started[number]})"
	done
}

report_results() {
	local summary="$passed passed, $failed failed"

	[ "$skipped" = 0 ] || summary+=", $skipped skipped"
	echo "$summary"
	[ "$failed" = 0 ]
}
