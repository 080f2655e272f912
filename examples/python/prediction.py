"""The control law for x[k+1] = a x[k] + u[k], with prediction across a delay. It knows nothing of messages."""
from copy import copy
from typing import Iterator, NamedTuple

MAX_AGE = 2000


class Sample(NamedTuple):
    tick: int
    state: float


class Predictor:
    """The estimate for one tick, the samples that wait for later ones, and the inputs of earlier ones."""

    def __init__(self, a: float, closed_loop: float, tick: int, compensates: bool) -> None:
        self.a, self.closed_loop, self.compensates = a, closed_loop, compensates
        self.tick, self.estimate = tick, 0.0
        self.reception: Sample | None = None
        self.waiting: dict[int, Sample] = {}
        self.inputs: dict[int, float] = {}

    def input(self) -> float:
        return (self.closed_loop - self.a) * self.estimate if self.reception else 0.0

    def use(self, sample: Sample) -> None:
        """Rest the estimate on a sample, rolled forward through the inputs since it was taken."""
        self.reception, self.estimate = sample, sample.state
        if self.compensates:
            for tick in range(sample.tick, self.tick):
                self.estimate = self.a * self.estimate + self.inputs.get(tick, 0.0)

    def keep(self, sample: Sample, due: int) -> None:
        """Keep a sample for a later tick. Of those that are due on one tick, only the newest is of use."""
        if due not in self.waiting or sample.tick > self.waiting[due].tick:
            self.waiting[due] = sample

    def advance_to(self, tick: int) -> None:
        while self.tick < tick:  # A power would round differently from the sensor's copy.
            self.inputs[self.tick] = self.input()
            self.inputs.pop(self.tick - MAX_AGE, None)
            self.estimate *= self.closed_loop
            self.tick += 1
            sample = self.waiting.pop(self.tick, None)
            if sample and (not self.reception or sample.tick > self.reception.tick):
                self.use(sample)

    def foresee(self, ticks: int) -> Iterator["Predictor"]:
        """Yield a copy as it will be on each of the next ticks, unless more samples come."""
        ahead = copy(self)
        ahead.waiting, ahead.inputs = dict(self.waiting), dict(self.inputs)
        for _ in range(ticks):
            ahead.advance_to(ahead.tick + 1)
            yield ahead
