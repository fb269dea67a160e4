#!/usr/bin/env bash
# A standalone Spark cluster on loopback, to try a job on: a master, and workers of one core each.
#
#   scripts/spark-cluster.sh start FOLDER [WORKERS]   prints the master's URL (default: 2 workers)
#   scripts/spark-cluster.sh kill FOLDER N            ends worker N and its executors, as a crash would
#   scripts/spark-cluster.sh stop FOLDER
#
# FOLDER gets the logs. PYTHON names the Python that has pyspark and adjoin (default: python3).
set -euo pipefail

action="${1:?say start, kill or stop}"
mkdir -p "${2:?name a folder for the cluster}"
cd "$2"
STARTING_SECONDS=120

launch() {
    local name="$1" class="$2"
    shift 2
    # Job control gives it a process group of its own, so that one signal reaches all that it starts.
    set -m
    "$SPARK_HOME/bin/spark-class" "org.apache.spark.deploy.$class" \
        --host 127.0.0.1 --port 0 --webui-port 0 "$@" < /dev/null > "$name.log" 2>&1 &
    echo $! > "$name.pid"
    set +m
}

await() {
    until grep -q "$2" "$1.log"; do
        if [ "$SECONDS" -gt "$STARTING_SECONDS" ] || ! kill -0 "$(cat "$1.pid")"; then
            echo "spark-cluster: the $1 did not start; see $PWD/$1.log" >&2
            stop
            exit 1
        fi
        sleep 0.2
    done
}

end() {
    kill -KILL -- "-$(cat "$1")" 2> /dev/null || true
    rm "$1"
}

stop() {
    for file in *.pid; do
        [ ! -e "$file" ] || end "$file"
    done
}

start() {
    stop
    export PYSPARK_PYTHON="${PYTHON:-python3}" SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_DIRS="$PWD/local"
    : "${SPARK_HOME:=$("$PYSPARK_PYTHON" -c 'import pyspark; print(pyspark.__path__[0])')}"
    export SPARK_HOME SPARK_DAEMON_MEMORY=256m
    export SPARK_DAEMON_JAVA_OPTS="-Dspark.master.rest.enabled=false -XX:TieredStopAtLevel=1"
    launch master master.Master
    await master "Starting Spark master at"
    url="$(grep -o -m 1 'spark://[0-9.:]*' master.log)"
    for number in $(seq "$1"); do
        launch "worker-$number" worker.Worker --cores 1 --memory 1g --work-dir "work-$number" "$url"
    done
    for number in $(seq "$1"); do
        await "worker-$number" "Successfully registered"
    done
    echo "$url"
}

case "$action" in
    start) start "${3:-2}" ;;
    kill) end "worker-${3:?name a worker by its number}.pid" ;;
    stop) stop ;;
    *) echo "spark-cluster: say start, kill or stop, not $action" >&2 && exit 2 ;;
esac
