// Draws a cart-pole. Points come in batches, so it plays them back a little behind, at the run's own pace.
import { brief, element, setText } from "./page.js";

/** @import {Columns, Run} from "./feed.js" */

const LAG_MS = 250;
const HALF_TRACK = 125;
const LANDING_TICKS = 4;
const MARK_SPACING = 40;

/** A balanced pole hardly moves, so its angle is magnified. One that has leaned far of late needs room to swing. */
const CLOSE = { pixelsPerMetre: 400, magnified: 4, pivot: 128, scale: 1 };
const WIDE = { pixelsPerMetre: 100, magnified: 1, pivot: 78, scale: 0.6 };
const LEANS_FAR = Math.PI / 2 / CLOSE.magnified;
const LATELY_TICKS = 100;

/** The position in the middle of the picture. It moves along when the cart reaches an edge. */
let middle = 0;

/** @param {string} id
 * @param {typeof CLOSE} shot
 * @param {number} position
 * @param {number} angle */
function place(id, shot, position, angle) {
  const across = Math.max(-HALF_TRACK, Math.min(HALF_TRACK, shot.pixelsPerMetre * (position - middle)));
  const degrees = ((shot.magnified * angle * 180) / Math.PI) % 360;
  element(id).setAttribute("transform", `translate(${165 + across} ${shot.pivot}) scale(${shot.scale})`);
  element(id).lastElementChild?.setAttribute("transform", `rotate(${degrees.toFixed(2)})`);
}

/** @param {Columns} points
 * @param {number} at */
function showCarts(points, at) {
  const lately = points.x_3.slice(Math.max(0, at - LATELY_TICKS), at + 1);
  const shot = lately.some((angle) => Math.abs(angle ?? 0) > LEANS_FAR) ? WIDE : CLOSE;
  const position = points.x_1[at] ?? 0;
  const reach = HALF_TRACK / shot.pixelsPerMetre;
  middle = Math.max(position - reach, Math.min(position + reach, middle));
  place("cart", shot, position, points.x_3[at] ?? 0);
  // The linear model's angle grows without end, so its pole is only laid flat.
  const flat = Math.PI / 2 / shot.magnified;
  place("believed-cart", shot, points.estimate_1[at] ?? 0, Math.max(-flat, Math.min(flat, points.estimate_3[at] ?? 0)));
  element("track").setAttribute("transform", `translate(0 ${shot.pivot + 20 * shot.scale})`);
  element("track-marks").setAttribute("stroke-dashoffset", ((middle * shot.pixelsPerMetre) % MARK_SPACING).toFixed(1));
  const angle = shot === WIDE ? "to scale" : `${shot.magnified} times too large`;
  setText(
    element("pendulum-note"),
    `The angle is drawn ${angle}. The cart is at ${brief(Number(position.toFixed(2)))}.`,
  );
}

/** @param {Columns} points
 * @param {number} at */
function show(points, at) {
  showCarts(points, at);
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
