<mujoco model="cart-pole">
  <option integrator="RK4"/>
  <default>
    <geom contype="0" conaffinity="0"/>
  </default>
  <worldbody>
    <body name="cart">
      <joint name="rail" type="slide" axis="1 0 0" range="-1 1" damping="0.1" frictionloss="0.02"/>
      <geom type="box" size="0.1 0.05 0.05" mass="1"/>
      <body name="pole">
        <joint name="pivot" type="hinge" axis="0 1 0" damping="0.0005" frictionloss="0.0002"/>
        <geom type="sphere" pos="0 0 0.5" size="0.03" mass="0.1"/>
      </body>
    </body>
  </worldbody>
  <actuator>
    <motor joint="rail"/>
  </actuator>
</mujoco>
