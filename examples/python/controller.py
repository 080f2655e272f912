"""A controller for a scalar plant, to run in place of `holdoff controller`. It follows docs/protocol.md.

This file has the options and the socket, protocol.py the messages, and prediction.py the control law.

With protoc and Python's protobuf package installed, from the project's root:
    mkdir -p target/python && protoc -I proto/src/main/protobuf --python_out=target/python holdoff.proto
    PYTHONPATH=target/python python3 examples/python/controller.py --a 1.1 --closed-loop 0.931
Then start `./holdoff proxy examples/paper.yaml` and `./holdoff sensor examples/paper.yaml`.
"""
import argparse
import hmac
import ipaddress
import math
import socket
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import holdoff_pb2 as pb
from protocol import Controller

MAX_BYTES, LINGER = 8192, 0.2


def seal(data: bytes, key: bytes) -> bytes:
    return data + b"\x7a\x20" + hmac.digest(key, data, "sha256") if key else data


def parse(data: bytes) -> Any:
    with suppress(Exception):  # Protobuf's back ends raise different errors for the same bad bytes.
        return pb.Packet.FromString(data if len(data) <= MAX_BYTES else b"")
    return pb.Packet()


def serve(udp: socket.socket, controller: Controller, key: bytes, peer_timeout: float) -> None:
    deadline, ended = math.inf, False
    sensor: Any = None
    while (left := deadline - time.monotonic()) > 0:
        udp.settimeout(min(left, peer_timeout))
        with suppress(socket.timeout, ConnectionError):
            data, source = udp.recvfrom(65536)
            packet = parse(data)
            authentic = hmac.compare_digest(data, seal(data[:-34], key)) if key else not packet.mac
            body = controller.answer(packet, authentic)
            if body:
                if packet.HasField("tick"):
                    sensor = source
                role, address = (pb.SENSOR, sensor) if "input" in body else (packet.sender, source)
                reply = pb.Packet(version=1, run_id=packet.run_id, sender=pb.CONTROLLER, receiver=role, **body)
                udp.sendto(seal(reply.SerializeToString(), key), address)
            if not ended and ("goodbye" in body or "welcome" in body and body["welcome"].joined):
                ended = "goodbye" in body  # Stay a little longer, in case the Goodbye is lost.
                deadline = time.monotonic() + (LINGER if ended else peer_timeout)
    if not ended:
        sys.exit(f"no greeting from the sensor for {peer_timeout:g} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--listen", default="127.0.0.1:7701", metavar="HOST:PORT", help="default: %(default)s")
    parser.add_argument("--a", type=float, default=1.1, help="plant.a (default: %(default)s)")
    parser.add_argument("--closed-loop", type=float, default=0.931, help="default: %(default)s")
    parser.add_argument("--plan-ticks", type=int, default=100, metavar="N",
                        help="how far to plan ahead, which must exceed run.real_latency (default: %(default)s)")
    parser.add_argument("--key-file", type=Path, help="the secret that all three processes share")
    parser.add_argument("--peer-timeout", type=float, default=10, metavar="SECONDS", help="default: %(default)s")
    args = parser.parse_args()
    try:
        key = args.key_file.read_bytes() if args.key_file else b""
        with suppress(UnicodeDecodeError):  # A file that is not text is taken byte for byte.
            key = key.decode("utf-8-sig").replace("\r\n", "\n").strip(" \t\r\n").encode()
        if args.key_file and not key:
            parser.error("the key file is empty")
        if not (math.isfinite(args.closed_loop - args.a) and 0 < args.peer_timeout < 1e8):
            parser.error("--a and --closed-loop must be finite, and --peer-timeout between 0 and 1e8")
        if args.plan_ticks < 1:
            parser.error("--plan-ticks must be at least 1")
        host, _, port = args.listen.rpartition(":")
        if not (host and port.isdecimal() and int(port) < 65536):
            parser.error("--listen needs HOST:PORT")
        family, _, _, _, address = socket.getaddrinfo(host.strip("[]"), port, type=socket.SOCK_DGRAM)[0]
        if not (key or ipaddress.ip_address(address[0]).is_loopback):
            parser.error("an address beyond loopback needs --key-file")
        udp = socket.socket(family, socket.SOCK_DGRAM)
        udp.bind(address)
    except (OSError, ValueError) as error:
        parser.error(str(error))
    print(f"listening on {host}:{udp.getsockname()[1]}", file=sys.stderr, flush=True)
    serve(udp, Controller(args.a, args.closed_loop, args.plan_ticks), key, args.peer_timeout)


if __name__ == "__main__":
    main()
