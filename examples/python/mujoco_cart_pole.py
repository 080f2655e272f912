"""The cart-pole of examples/cart-pole.yaml in MuJoCo, with friction in its joints and a rail that ends.

docs/outside-plant.md says how to run it.
"""
from pathlib import Path

import mujoco
import numpy as np

from plant_server import Plant, Vector, serve

LONGEST_STEP = 0.002
GUST = 0.01  # The standard deviation, in N m, of a torque on the pole that changes on every tick.


class CartPole(Plant):
    """The state is position, speed, angle and spin. MuJoCo keeps both positions apart from both speeds."""

    def __init__(self) -> None:
        self.model = mujoco.MjModel.from_xml_path(str(Path(__file__).with_name("cart-pole.xml")))
        self.data = mujoco.MjData(self.model)

    def start(self, state: Vector, period: float) -> None:
        self.steps = int(np.ceil(period / LONGEST_STEP))
        self.model.opt.timestep = period / self.steps
        self.random = np.random.default_rng(1)
        mujoco.mj_resetData(self.model, self.data)
        self.kick(state)

    def step(self, u: Vector) -> None:
        self.data.ctrl[:] = u
        self.data.qfrc_applied[1] = self.random.normal(0, GUST)
        mujoco.mj_step(self.model, self.data, self.steps)
        # MuJoCo puts a simulation that blows up back to zero, which would look like perfect control.
        if self.data.warning.number.any():
            raise RuntimeError("MuJoCo's simulation became unstable")

    def kick(self, by: Vector) -> None:
        if len(by) != 4:
            raise ValueError(f"the cart-pole has 4 states, not {len(by)}")
        self.data.qpos += by[0::2]
        self.data.qvel += by[1::2]

    def state(self) -> Vector:
        return [self.data.qpos[0], self.data.qvel[0], self.data.qpos[1], self.data.qvel[1]]


if __name__ == "__main__":
    mujoco.set_mju_user_warning(lambda _: None)  # Otherwise it leaves a log file in the working folder.
    serve(CartPole(), __doc__)
