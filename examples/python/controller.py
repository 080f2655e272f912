"""A controller for a scalar plant, to run in place of `holdoff controller`. It follows docs/protocol.md.

With protoc and Python's protobuf package installed, from the project's root:
    mkdir -p target/python && protoc -I proto/src/main/protobuf --python_out=target/python holdoff.proto
    PYTHONPATH=target/python python3 examples/python/controller.py --a 1.1 --closed-loop 0.931
Then start `./holdoff proxy examples/paper.yaml` and `./holdoff sensor examples/paper.yaml`.
"""
import argparse
import hashlib
import hmac
import ipaddress
import math
import secrets
import socket
import struct
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import holdoff_pb2 as pb

MAX_BYTES, MAX_AHEAD, LINGER = 8192, 1_000_000, 0.2
ALLOWED = {(pb.SENSOR, "hello"), (pb.SENSOR, "tick"), (pb.SENSOR, "end"), (pb.PROXY, "sample")}


def seal(data: bytes, key: bytes) -> bytes:
    return data + b"\x7a\x20" + hmac.digest(key, data, "sha256") if key else data


class Controller:
    def __init__(self, a: float, closed_loop: float) -> None:
        self.closed_loop, self.gain = closed_loop, closed_loop - a
        values = {"plant.a": a, "plant.b": 1.0, "controller.closed_loop": closed_loop, "controller.gain": self.gain}
        self.digests = {name: int.from_bytes(hashlib.sha256(struct.pack(">d", value + 0.0)).digest()[:8], "big")
                        for name, value in values.items()}  # Adding 0.0 turns -0 into 0.
        self.incarnation = 1 + secrets.randbelow(2**64 - 1)
        self.run_id = self.sequence = self.tick = 0
        self.estimate, self.issued = 0.0, False
        self.reception: dict[str, Any] = {}

    def greet(self, run_id: int, hello: Any) -> dict[str, Any]:
        if self.run_id and hello.sequence <= self.sequence:
            return {}
        agreed = all(self.digests.get(s.key, s.digest) == s.digest for s in hello.settings)
        if not self.run_id and agreed and hello.peer_incarnation == self.incarnation:
            self.run_id, self.tick = run_id, hello.next_tick
        self.sequence = hello.sequence
        settings = [] if self.run_id else [pb.Setting(key=k, digest=d) for k, d in self.digests.items()]
        return {"welcome": pb.Welcome(sequence=hello.sequence, incarnation=self.incarnation,
                                      joined=bool(self.run_id), settings=settings)}

    def answer(self, packet: Any, authentic: bool) -> dict[str, Any]:
        """Return the answer's body, or nothing for a packet that is ignored."""
        kind = packet.WhichOneof("body")
        if (packet.version != 1 or packet.receiver != pb.CONTROLLER or (packet.sender, kind) not in ALLOWED
                or not packet.run_id or self.run_id not in (0, packet.run_id)):
            return {}
        if not authentic:  # This answer lets the sensor report a wrong key rather than silence.
            return {"welcome": pb.Welcome(incarnation=1)} if kind == "hello" and not self.run_id else {}
        body = getattr(packet, kind)
        if kind == "hello":
            return self.greet(packet.run_id, body)
        if not self.run_id:
            return {}
        if kind == "end":
            return {"goodbye": pb.Goodbye()}
        if not body.HasField("tick") or kind == "sample" and (len(body.state) != 1 or not math.isfinite(body.state[0])):
            return {}
        if kind == "sample" and body.tick == self.reception.get("last_reception"):
            return {"receipt": pb.Receipt(tick=body.tick)}
        if not self.tick <= body.tick <= self.tick + MAX_AHEAD:
            return {}
        for _ in range(body.tick - self.tick):  # A power would round differently from the sensor's copy.
            self.estimate, self.issued = self.closed_loop * self.estimate, False
        self.tick = body.tick
        if kind == "tick":
            self.issued = True
            u = self.gain * self.estimate if self.reception else 0.0
            return {"input": pb.Input(tick=self.tick, input=[u], **self.reception)}
        if self.issued:
            return {}
        self.estimate, self.reception = body.state[0], {"last_reception": self.tick, "last_state": list(body.state)}
        return {"receipt": pb.Receipt(tick=self.tick)}


def parse(data: bytes) -> Any:
    with suppress(Exception):  # Protobuf's back ends raise different errors for the same bad bytes.
        return pb.Packet.FromString(data if len(data) <= MAX_BYTES else b"")
    return pb.Packet()


def serve(udp: socket.socket, controller: Controller, key: bytes, peer_timeout: float) -> None:
    deadline, ended = math.inf, False
    while (left := deadline - time.monotonic()) > 0:
        udp.settimeout(min(left, peer_timeout))
        with suppress(socket.timeout, ConnectionError):
            data, source = udp.recvfrom(65536)
            packet = parse(data)
            authentic = hmac.compare_digest(data, seal(data[:-34], key)) if key else not packet.mac
            body = controller.answer(packet, authentic)
            if body:
                reply = pb.Packet(version=1, run_id=packet.run_id, sender=pb.CONTROLLER, receiver=packet.sender, **body)
                udp.sendto(seal(reply.SerializeToString(), key), source)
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
    serve(udp, Controller(args.a, args.closed_loop), key, args.peer_timeout)


if __name__ == "__main__":
    main()
