// Draws a cart-pole. Points come in batches, so it plays them back a little behind, at the run's own pace.
import { element, setText } from "./page.js";

/** @import {Columns, Run} from "./feed.js" */

const LAG_MS = 250;
const PIXELS_PER_METRE = 400;
const HALF_TRACK = 125;
const LANDING_TICKS = 4;
const ANGLE_MAGNIFIED = 4;

/** @param {string} id
 * @param {number} position
 * @param {number} angle */
function place(id, position, angle) {
  const across = Math.max(-HALF_TRACK, Math.min(HALF_TRACK, PIXELS_PER_METRE * position));
  const degrees = Math.max(-90, Math.min(90, (ANGLE_MAGNIFIED * angle * 180) / Math.PI));
  element(id).setAttribute("transform", `translate(${165 + across} 128)`);
  element(id).lastElementChild?.setAttribute("transform", `rotate(${degrees})`);
}

/** @param {Columns} points
 * @param {number} at */
function show(points, at) {
  place("cart", points.x_1[at] ?? 0, points.x_3[at] ?? 0);
  place("believed-cart", points.estimate_1[at] ?? 0, points.estimate_3[at] ?? 0);
  const quiet = at - points.received.lastIndexOf(1, at);
  // The age grows by one on each tick, unless a newer sample has come into use.
  const landed = (points.age[at] ?? Infinity) < (points.age[at - LANDING_TICKS] ?? 0) + LANDING_TICKS;
  const fate = landed ? "delivered" : points.in_flight[at] ? "flying" : points.sent[at] ? "dropped" : "silent";
  element("pendulum").setAttribute("class", fate);
  const words = {
    delivered: "a packet has landed",
    flying: "a packet is on its way",
    dropped: "sending, but dropped",
    silent: `holding off for ${quiet} ticks`,
  };
  setText(element("pendulum-words"), words[fate]);
}

/** @param {Run} run
 * @param {() => Columns} latest */
export function animatePendulum(run, latest) {
  element("pendulum-card").hidden = false;
  let tick = 0;
  let before = 0;
  /** @param {number} now */
  function frame(now) {
    const points = latest();
    const last = points.tick.at(-1);
    if (last !== undefined) {
      const earliest = Math.max(points.tick[0], last - LAG_MS / run.period_ms);
      tick = Math.min(last, Math.max(earliest, tick + (now - before) / run.period_ms));
      show(points, Math.round(tick) - points.tick[0]);
    }
    before = now;
    requestAnimationFrame(frame);
  }
  requestAnimationFrame(frame);
}
