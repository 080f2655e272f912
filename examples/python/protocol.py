"""The controller's side of docs/protocol.md: which packet gets which answer. It has no socket and reads no clock."""
import hashlib
import math
import secrets
import struct
from typing import Any

import holdoff_pb2 as pb
from prediction import MAX_AGE, Predictor, Sample

MAX_AHEAD, MAX_DELAY = 1_000_000, 1000
PLAN_BYTES, INPUT_BYTES, LEG_BYTES = 7200, 8, 32
ALLOWED = {(pb.SENSOR, "hello"), (pb.SENSOR, "tick"), (pb.SENSOR, "end"), (pb.PROXY, "sample")}
FEATURES = {"delay", "added-delay", "no-compensation", "planned-inputs", "real-latency"}

# The body of the packet to send, if any, by its field's name. An input goes to the sensor, and any other to the sender.
Answer = dict[str, Any]


def digest(value: bytes) -> int:
    return int.from_bytes(hashlib.sha256(value).digest()[:8], "big")


class Controller:
    def __init__(self, a: float, closed_loop: float, plan_ticks: int) -> None:
        self.a, self.closed_loop, self.plan_ticks = a, closed_loop, plan_ticks
        values = {"plant.a": a, "plant.b": 1.0, "controller.closed_loop": closed_loop,
                  "controller.gain": closed_loop - a}
        # Adding 0.0 turns -0 into 0.
        self.digests = {name: digest(struct.pack(">d", value + 0.0)) for name, value in values.items()}
        self.incarnation = 1 + secrets.randbelow(2**64 - 1)
        self.run_id = self.sequence = self.revision = self.lead = self.newest_sample = 0
        self.issued = -1
        self.lockstep = False
        self.features: set[str] = set()
        self.law = Predictor(a, closed_loop, 0, True)

    def answer(self, packet: Any, authentic: bool) -> Answer:
        kind = packet.WhichOneof("body")
        if (packet.version != 1 or packet.receiver != pb.CONTROLLER or (packet.sender, kind) not in ALLOWED
                or not packet.run_id or self.run_id not in (0, packet.run_id)):
            return {}
        if not authentic:  # This answer lets the sensor report a wrong key rather than silence.
            return {"welcome": pb.Welcome(incarnation=1)} if kind == "hello" and not self.run_id else {}
        body = getattr(packet, kind)
        if kind == "hello":
            return self.on_hello(packet.run_id, body)
        if not self.run_id:
            return {}
        if kind == "end":
            return {"goodbye": pb.Goodbye()}
        if not body.HasField("tick") or body.tick > self.law.tick + MAX_AHEAD:
            return {}
        if kind == "tick":
            return self.on_tick(body.tick, body.lead)
        if len(body.state) != 1 or not math.isfinite(body.state[0]):
            return {}
        sample = Sample(body.tick, body.state[0])
        return self.on_delayed_sample(sample, body.arrives) if body.HasField("arrives") else self.on_sample(sample)

    def on_hello(self, run_id: int, hello: Any) -> Answer:
        if self.run_id and hello.sequence <= self.sequence:
            return {}
        self.sequence = hello.sequence
        welcome = pb.Welcome(sequence=hello.sequence, incarnation=self.incarnation)
        if not self.run_id:
            # It has no scenario file, so it takes on those of the sensor's features that it knows.
            self.features = FEATURES.intersection(hello.features)
            theirs = {setting.key: setting.digest for setting in hello.settings}
            agreed = all(theirs.get(key, ours) == ours for key, ours in self.digests.items())
            if agreed and hello.peer_incarnation == self.incarnation:
                self.run_id, self.lockstep = run_id, theirs.get("run.clock") == digest(b"lockstep")
                self.law = Predictor(self.a, self.closed_loop, hello.next_tick, "no-compensation" not in self.features)
            else:
                welcome.settings.extend(pb.Setting(key=key, digest=ours) for key, ours in self.digests.items())
                welcome.features.extend(sorted(self.features))
        welcome.joined = bool(self.run_id)
        return {"welcome": welcome}

    def on_tick(self, tick: int, lead: int) -> Answer:
        if tick < self.law.tick or lead > MAX_DELAY:
            return {}
        self.law.advance_to(tick)
        self.issued, self.lead = tick, lead
        return {"input": self.input()}

    def on_sample(self, sample: Sample) -> Answer:
        if not self.law.reception or sample.tick != self.law.reception.tick:
            if sample.tick < self.law.tick or sample.tick == self.issued:
                return {}
            self.law.advance_to(sample.tick)
            self.law.use(sample)
        return {"receipt": pb.Receipt(tick=sample.tick)}

    def on_delayed_sample(self, sample: Sample, arrives: int) -> Answer:
        out_of_reach = self.lead > 0 and arrives < self.issued + self.lead
        due = max(self.issued + self.lead + 2 if out_of_reach else arrives, self.law.tick + 1)
        if not sample.tick < arrives <= sample.tick + MAX_DELAY or due - sample.tick > MAX_AGE:
            return {}
        self.law.keep(sample, due)
        self.newest_sample = max(self.newest_sample, sample.tick)
        if self.lockstep:
            return {"receipt": pb.Receipt(tick=sample.tick)}
        return {"input": self.input()} if "real-latency" in self.features and self.issued == self.law.tick else {}

    def input(self) -> Any:
        law = self.law
        message = pb.Input(tick=law.tick, input=[law.input()], estimate=[law.estimate])
        if law.reception:
            message.last_reception = law.reception.tick
            message.last_state.append(law.reception.state)
        if "planned-inputs" in self.features:
            self.revision += 1
            message.revision, message.newest_sample = self.revision, self.newest_sample
            self.add_plan(message)
        return message

    def add_plan(self, message: Any) -> None:
        reception, size = self.law.reception, INPUT_BYTES + LEG_BYTES
        for ahead in self.law.foresee(self.plan_ticks + 2 * self.lead):
            size += INPUT_BYTES + (LEG_BYTES if ahead.reception != reception else 0)
            if size > PLAN_BYTES:
                return
            if ahead.reception and ahead.reception != reception:
                reception = ahead.reception
                message.legs.add(tick=ahead.tick, reception=reception.tick, estimate=[ahead.estimate])
            message.planned.append(ahead.input())
