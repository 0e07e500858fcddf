# shellcheck shell=bash
# Counts the results of test suites.

passed=0
failed=0

# Run a command, and add up the tests that it reports as "ok" and "not ok" (or
# "... ok" and "... FAILED", as unittest and older pg_regress do).  A command
# that reports none is one test; one that fails counts as at least one failure.
run_tests() {
	local log status=0 good bad

	echo "== $*"
	log=$(mktemp)
	(set -e; "$@") 2>&1 | tee "$log"
	status=${PIPESTATUS[0]}
	good=$(grep -cE '^ok |\.\.\. ok( |$)' "$log")
	bad=$(grep -cE '^not ok |\.\.\. (FAIL|ERROR)' "$log")
	rm "$log"

	if [ "$status" != 0 ]; then
		echo "not ok - $* exited with status $status"
		bad=$((bad > 0 ? bad : 1))
	elif [ $((good + bad)) = 0 ]; then
		echo "ok - $*"
		good=1
	fi
	passed=$((passed + good))
	failed=$((failed + bad))
}

report_results() {
	echo "$passed passed, $failed failed"
	[ "$failed" = 0 ]
}
