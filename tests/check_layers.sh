#!/usr/bin/env bash
# Fails if a folder includes one that is listed after it.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
layers=(core mesh solver postproc analysis validation app)
status=0
for ((lower = 0; lower < ${#layers[@]}; lower++)); do
    for upper in "${layers[@]:lower+1}"; do
        if grep -rn "#include \"$upper/" "${layers[lower]}"; then
            echo "${layers[lower]}/ must not include $upper/" >&2
            status=1
        fi
    done
done
exit $status
