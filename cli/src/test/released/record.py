"""Records what release 0.1.0 does. Usage: python3 record.py CHECKOUT, where CHECKOUT is that release, built."""

import hashlib
import json
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from pathlib import Path

HERE = Path(__file__).resolve().parent
RELEASE = Path(sys.argv[1]).resolve()
HOME = RELEASE / "cli/target/home"
COMMANDS = "run sensor proxy channel-proxy controller analyze simulate tune fit relay warm-up".split()
SWEEP = (
    "simulate inputs/fitted.yaml --plugin jars/age.jar --runs 200"
    " --vary trigger.policy=lookahead,age --vary plant.a=1.05,1.1 --vary objective.bound=18,40,0"
)
HANDSHAKES = {
    "scalar": "examples/paper.yaml",
    "periodic": "examples/battery.yaml --set trigger.policy=periodic --set trigger.every=3 --set run.clock=lockstep",
    "pendulum": "examples/pendulum.yaml --set trigger.policy=threshold --set trigger.threshold=2",
}
started: list["subprocess.Popen[str]"] = []


def start(words: str) -> "subprocess.Popen[str]":
    command = ["sh", str(HOME / "bin/holdoff"), *words.split()]
    started.append(subprocess.Popen(command, cwd=HERE, text=True, stdout=subprocess.PIPE, stderr=subprocess.PIPE))
    return started[-1]


def output(process: "subprocess.Popen[str]") -> str:
    out, err = process.communicate(timeout=300)
    if process.returncode != 0:
        sys.exit(f"{process.args!r} failed: {err}")
    return out


def store(name: str, text: str) -> None:
    (HERE / name).parent.mkdir(parents=True, exist_ok=True)
    (HERE / name).write_text(text, encoding="utf-8")


def keep(source: Path, target: str, whole: str, abridged: str = "") -> None:
    for name in whole.split():
        store(f"{target}/{name}", (source / name).read_text(encoding="utf-8"))
    for name in abridged.split():
        data = (source / name).read_bytes()
        head = "".join(data.decode().splitlines(keepends=True)[:6])
        store(f"{target}/{name}.head", f"{head}sha256 {hashlib.sha256(data).hexdigest()}\n")


def inputs(scratch: Path) -> None:
    for file in (RELEASE / "examples").rglob("*.yaml"):
        store(str(file.relative_to(RELEASE)), file.read_text(encoding="utf-8"))
    (HERE / "jars").mkdir(exist_ok=True)
    for jar in (*HOME.glob("lib/*-0.1.0.jar"), HOME / "lib/holdoff.jar"):
        shutil.copy(jar, HERE / "jars")
    plugin, classes = RELEASE / "examples/plugin", scratch / "classes"
    source = plugin / "example/AgeTrigger.java"
    subprocess.run(["javac", "--release", "17", "-cp", HOME / "lib/*", "-d", classes, source], check=True)
    subprocess.run(["jar", "cf", HERE / "jars/age.jar", "-C", classes, ".", "-C", plugin, "META-INF"], check=True)


def results(scratch: Path) -> None:
    output(start(f"run examples/disturbed.yaml --set run.clock=lockstep --out {scratch}/run"))
    keep(scratch / "run", "run", "scenario.yaml summary.json events.csv trace.csv", "channel.csv")
    store("fit/printed.json", output(start(f"fit run/trace.csv --states 2 --json --out {scratch}/fit")))
    keep(scratch / "fit", "fit", "channel.yaml")
    output(start(f"tune inputs/bursty.yaml --set run.ticks=200 --runs 200 --out {scratch}/tune"))
    keep(scratch / "tune", "tune", "tuned.yaml summary.json", "best/moments.csv")


def cases(scratch: Path) -> None:
    for line in (HERE / "cases.txt").read_text().splitlines():
        name, words = line.split(" ", 1)
        analysis = start(f"analyze {words} --json")
        output(start(f"simulate {words} --runs 8 --trace --out {scratch}/{name}"))
        keep(scratch / name, f"cases/{name}", "scenario.yaml summary.json", "trace.csv moments.csv fraction_up_to.csv")
        store(f"cases/{name}/analysis.json", analysis.communicate()[0])


def sweep(scratch: Path) -> None:
    output(start(f"{SWEEP} --out {scratch}/whole"))
    keep(scratch / "whole", "sweep/whole", "sweep.csv summary.json")
    process, table = start(f"{SWEEP} --out {scratch}/killed"), scratch / "killed/sweep.csv"
    while process.poll() is None and (not table.exists() or table.read_text().count("\n") < 4):
        time.sleep(0.001)
    process.kill()
    process.wait()
    keep(table.parent, "sweep/killed", " ".join(file.name for file in table.parent.iterdir()))


def flags() -> None:
    helps = {command: start(f"{command} --help") for command in COMMANDS}
    found = {command: re.findall(r"^ {2,6}(?:(-\w), )?(--[\w-]+)", output(p), re.M) for command, p in helps.items()}
    store("flags.txt", "".join(" ".join([c, *filter(None, sum(f, ()))]) + "\n" for c, f in found.items()))


def udp() -> socket.socket:
    opened = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    opened.bind(("127.0.0.1", 0))
    opened.settimeout(120)
    return opened


def address(opened: socket.socket) -> str:
    return f"127.0.0.1:{opened.getsockname()[1]}"


def free() -> str:
    with udp() as opened:
        return address(opened)


def url(process: "subprocess.Popen[str]") -> str:
    for line in process.stderr or []:
        if found := re.search(r"(http://\S+/)metrics", line):
            return found[1]
    sys.exit(f"{process.args!r} served no metrics")


def get(place: str) -> str:
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(place, timeout=120) as answer:
        return str(answer.read().decode())


def metrics(role: str, base: str) -> None:
    lines = get(base + "metrics").splitlines()
    names = [line.rsplit(" ", 1)[0] for line in lines if line.startswith("holdoff_") and "_bucket{" not in line]
    types = [line for line in lines if line.startswith("# TYPE holdoff_")]
    store(f"http/{role}.metrics", "\n".join(names + types) + "\n")


def live(scratch: Path) -> None:
    for name, words in HANDSHAKES.items():
        at = {"proxy": free(), "controller": free()}
        with udp() as proxy, udp() as controller:
            roles = {
                "sensor": start(f"sensor {words} --proxy {address(proxy)} --controller {address(controller)}"
                                f" --out {scratch}/sensor-{name}"),
                "proxy": start(f"proxy {words} --listen {at['proxy']} --controller {at['controller']}"
                               f" --out {scratch}/proxy-{name}"),
                "controller": start(f"controller {words} --listen {at['controller']}"),
            }
            for role, process in roles.items():
                metrics(role, url(process))
            for role, tap in (("proxy", proxy), ("controller", controller)):
                hello = tap.recv(8192)
                store(f"wire/{name}-hello-{role}.hex", hello.hex() + "\n")
                with udp() as sender:
                    sender.sendto(hello, ("127.0.0.1", int(at[role].split(":")[1])))
                    store(f"wire/{name}-welcome-{role}.hex", sender.recv(8192).hex() + "\n")
            for process in roles.values():
                process.kill()
                process.wait()
    to_proxy, to_controller = free(), free()
    words = f"examples/paper.yaml --set run.ticks=100 --json --out {scratch}/by-hand"
    peers = {
        "proxy": start(f"proxy {words} --listen {to_proxy} --controller {to_controller}"),
        "controller": start(f"controller {words} --listen {to_controller}"),
        "sensor": start(f"sensor {words} --proxy {to_proxy} --controller {to_controller}"),
    }
    for role, process in peers.items():
        store(f"by-hand/{role}.json", output(process))
    with udp() as target:
        relay = start(f"relay examples/paper.yaml --json --listen {free()} --target {address(target)}")
        metrics("relay", url(relay))
        relay.terminate()
        store("by-hand/relay.json", relay.communicate(timeout=120)[0])


def routes(scratch: Path) -> None:
    process = start(f"run examples/disturbed.yaml --set run.period=1s --out {scratch}/routes")
    base = next(found[0] for line in process.stderr or [] if (found := re.search(r"http://[\d.:]+/", line)))
    while json.loads(get(base + "api/live?since=0"))["status"] == "waiting":
        time.sleep(0.1)
    for name, path in (("health", "health"), ("run", "api/run"), ("live", "api/live?since=0")):
        store(f"http/{name}.json", get(base + path))
    process.terminate()
    process.wait()


with tempfile.TemporaryDirectory() as folder:
    try:
        for step in (inputs, results, cases, sweep, live, routes):
            step(Path(folder))
        flags()
    finally:
        for running in started:
            running.kill()
