// What is painted on the plots besides their lines.
import { colour } from "./page.js";

/**
 * @import uPlot from "uplot"
 * @import {Intervention, Run, View} from "./feed.js"
 * @typedef {(plot: uPlot, view: View) => void} Layer
 */

/** @type {Record<string, string>} */
const EVENT_NAMES = {
  outage: "outage",
  ack_loss: "acks lost",
  drop: "drops",
  delay: "added delay",
  kick: "kick",
  setpoint: "set point",
  stop: "stop",
};

/** @param {uPlot} plot
 * @param {number} tick */
const across = (plot, tick) => plot.valToPos(tick, "x", true);

/** @param {uPlot} plot */
const tickWidth = (plot) => Math.max(1, across(plot, 1) - across(plot, 0));

/** @param {Intervention} intervention */
export const removesDelay = ({ event, value }) => event === "delay" && value === "0ms";

/** @param {Intervention} intervention */
export const eventName = (intervention) =>
  removesDelay(intervention) ? "delay removed" : EVENT_NAMES[intervention.event];

/** Returns for how many ticks an event is shaded. An added delay lasts until the next one.
 * @param {View} view
 * @param {number} index */
function duration({ events, points }, index) {
  const { tick, event, value } = events[index];
  if (event === "outage" || event === "ack_loss") return Number(value);
  if (event !== "delay" || removesDelay(events[index])) return 0;
  const next = events.slice(index + 1).find((later) => later.event === "delay");
  return (next?.tick ?? (points.tick.at(-1) ?? tick) + 1) - tick;
}

/** @param {boolean} labelled
 * @returns {Layer} */
export const eventMarks = (labelled) => (plot, view) => {
  const { ctx, bbox } = plot;
  ctx.fillStyle = colour("violet");
  ctx.font = `600 ${12 * devicePixelRatio}px system-ui, sans-serif`;
  ctx.textAlign = "right";
  ctx.textBaseline = "top";
  view.events.forEach((intervention, index) => {
    const { tick } = intervention;
    const left = across(plot, tick - 0.5);
    const lasts = duration(view, index);
    ctx.globalAlpha = 0.13;
    ctx.fillRect(left, bbox.top, across(plot, tick + lasts - 0.5) - left, bbox.height);
    ctx.globalAlpha = 1;
    ctx.fillRect(left, bbox.top, devicePixelRatio, bbox.height);
    const line = (3 + 14 * (tick === view.events[index - 1]?.tick ? 1 : 0)) * devicePixelRatio;
    if (labelled) ctx.fillText(eventName(intervention), left - 5 * devicePixelRatio, bbox.top + line);
  });
};

/** A drop is half as tall as a delivery, so that colour is not the only sign.
 * @type {Layer} */
export function packetStrip(plot, { points }) {
  const { ctx } = plot;
  const marks = points.forced || points.heartbeat ? 10 * devicePixelRatio : 0;
  const bbox = { ...plot.bbox, top: plot.bbox.top + marks, height: plot.bbox.height - marks };
  const [delivered, dropped] = [colour("green"), colour("red")];
  ctx.fillStyle = colour("muted");
  ctx.globalAlpha = 0.15;
  ctx.fillRect(bbox.left, bbox.top, across(plot, (points.tick.at(-1) ?? 0) + 0.5) - bbox.left, bbox.height);
  ctx.globalAlpha = 1;
  points.tick.forEach((tick, i) => {
    if (!points.sent[i]) return;
    const height = points.received[i] ? bbox.height : bbox.height / 2;
    ctx.fillStyle = points.received[i] ? delivered : dropped;
    ctx.fillRect(across(plot, tick - 0.5), bbox.top + bbox.height - height, tickWidth(plot), height);
    if (points.forced?.[i]) causeMark(plot, tick, "guard");
    if (points.heartbeat?.[i]) causeMark(plot, tick, "heartbeat");
  });
}

/** Above a packet, a triangle for the guard or a ring for the heartbeat.
 * @param {uPlot} plot
 * @param {number} tick
 * @param {"guard" | "heartbeat"} cause */
function causeMark(plot, tick, cause) {
  const { ctx, bbox } = plot;
  const [x, radius] = [across(plot, tick), 4 * devicePixelRatio];
  ctx.fillStyle = ctx.strokeStyle = colour("ink");
  ctx.beginPath();
  if (cause === "guard") {
    ctx.moveTo(x - radius, bbox.top);
    ctx.lineTo(x + radius, bbox.top);
    ctx.lineTo(x, bbox.top + 2 * radius);
    ctx.fill();
  } else {
    ctx.lineWidth = devicePixelRatio;
    ctx.arc(x, bbox.top + radius, 0.8 * radius, 0, 2 * Math.PI);
    ctx.stroke();
  }
}

/** @param {Run} run
 * @returns {Layer} */
export const beliefShades =
  (run) =>
  (plot, { points }) => {
    const { ctx } = plot;
    ctx.fillStyle = colour("blue");
    for (let band = 0; band * run.states_in_band < run.channel_states; band++) {
      const top = plot.valToPos((band + 1) * run.states_in_band + 0.5, "y", true);
      const bottom = plot.valToPos(band * run.states_in_band + 0.5, "y", true);
      points[`belief_percent_${band + 1}`]?.forEach((belief, i) => {
        const left = Math.round(across(plot, points.tick[i] - 0.5));
        ctx.globalAlpha = (belief ?? 0) / 115;
        ctx.fillRect(left, top, Math.round(across(plot, points.tick[i] + 0.5)) - left, bottom - top);
      });
    }
  };

/** @param {number} level
 * @param {"above" | "below"} side
 * @returns {Layer} */
export const sendingZone = (level, side) => (plot) => {
  const { ctx, bbox } = plot;
  const edge = plot.valToPos(level, "y", true);
  ctx.fillStyle = colour("amber");
  ctx.fillRect(bbox.left, edge, bbox.width, devicePixelRatio);
  ctx.globalAlpha = 0.12;
  ctx.fillRect(bbox.left, edge, bbox.width, side === "above" ? -bbox.height : bbox.height);
};
