// Draws the speed dial and the line ahead.
import { LONG, SPEED, gradient, speed as shown } from "./units.js";

const INK = "#eef2f8";
const DIM = "#9fb0c9";
const LIMIT = "#ff6b6b";
const TARGET = "#ffd54a";
const PHASES = { power: "#42a5f5", hold: INK, coast: "#43c463", brake: "#ef6c00", wait: DIM };
const ASPECTS = { green: "#43c463", yellow: TARGET, red: "#ff3b3b" };

function clear(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas;
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = "15px system-ui, sans-serif";
  pen.lineCap = "round";
  return { pen, width, height };
}

function stroke(pen, colour, width, points) {
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.beginPath();
  points.forEach(([x, y]) => pen.lineTo(x, y));
  pen.stroke();
}

function label(pen, text, x, y, colour, align = "center") {
  Object.assign(pen, { fillStyle: colour, textAlign: align, textBaseline: "middle" });
  pen.fillText(text, x, y);
}

// The lowest limit between two positions.
export const lowest = (limits, top, from, to) => limits.reduce((least, l) => (l.from <= to && l.to > from ? Math.min(least, l.value) : least), top);

// As on the ETCS display: grey while all is well, yellow from the indication, orange over the permitted speed, and red at an intervention.
export const etcsColour = (status) => ({ normal: "#c3c3c3", indication: "#dfdf00", overspeed: "#ea9100", warning: "#ea9100" })[status] ?? "#ff3b3b";

export function drawDial(canvas, top, speed, limit, target, etcs) {
  const { pen, width } = clear(canvas);
  const mark = shown(top) > 180 ? 40 : shown(top) > 70 ? 20 : 10;
  const marks = Math.ceil(shown(top + 5) / mark);
  const full = (marks * mark) / SPEED.factor;
  const radius = Math.max(40, width / 2 - 14);
  const angle = (kmh) => Math.PI * (0.75 + (1.5 * Math.min(Math.max(kmh, 0), full)) / full);
  const at = (kmh, r) => [width / 2 + r * Math.cos(angle(kmh)), width / 2 + r * Math.sin(angle(kmh))];
  const arc = (from, to, colour) => {
    Object.assign(pen, { strokeStyle: colour, lineWidth: 16, lineCap: "butt" });
    pen.beginPath();
    pen.arc(width / 2, width / 2, radius, angle(from), angle(to));
    pen.stroke();
  };
  if (etcs) {
    const aim = Math.min(etcs.target_kmh ?? Infinity, etcs.permitted_kmh);
    arc(0, aim, "#555555");
    arc(aim, etcs.permitted_kmh, etcs.status === "normal" ? "#ffffff" : etcsColour("indication"));
    if (speed > etcs.permitted_kmh && etcs.status !== "indication") arc(etcs.permitted_kmh, speed, etcsColour(etcs.status));
  } else {
    arc(0, limit, "#26334d");
    arc(limit, full, "#8e2424");
    arc(0, speed, speed > limit + 0.5 ? LIMIT : "#42a5f5");
  }
  const textPx = Math.min(18, width / 19);
  pen.font = `${textPx}px system-ui, sans-serif`;
  for (let half = 0; half <= 2 * marks; half++) {
    const kmh = (full * half) / (2 * marks);
    stroke(pen, DIM, 2, [at(kmh, radius - 12), at(kmh, radius - 20)]);
    if (half % 2 === 0) label(pen, (half * mark) / 2, ...at(kmh, radius - 22 - textPx), INK);
  }
  if (target != null) stroke(pen, etcs ? "#42a5f5" : TARGET, 7, [at(target, radius - 22), at(target, radius + 13)]);
  stroke(pen, etcs ? etcsColour(etcs.status) : INK, 5, [at(speed, radius * 0.5), at(speed, radius + 8)]);
}

export function drawLine(canvas, line, plan, now) {
  const { pen, width, height } = clear(canvas);
  const aheadM = line.top_kmh > 110 ? 6000 : 4000;
  const fromM = now.m - 0.08 * aheadM;
  const toM = now.m + aheadM;
  const floor = height - 46;
  const x = (m) => Math.min(Math.max(((m - fromM) / (toM - fromM)) * width, -20), width + 20);
  const y = (kmh) => floor - (kmh / (1.2 * line.top_kmh)) * (floor - 18);
  const seen = (span) => span.to > fromM && span.from < toM;

  for (let n = 1; (1000 * n) / LONG.factor < aheadM; n++) {
    const m = (1000 * n) / LONG.factor;
    stroke(pen, "#26334d", 1, [[x(now.m + m), 0], [x(now.m + m), floor]]);
    label(pen, `${n} ${LONG.label}`, x(now.m + m), height - 9, DIM);
  }
  for (const slope of line.gradients.filter(seen)) {
    const [left, right] = [Math.max(0, x(slope.from)), Math.min(width, x(slope.to))];
    pen.fillStyle = slope.value > 0 ? "#5a6b8c" : slope.value < 0 ? "#2d3b58" : "#1d2942";
    pen.fillRect(left, floor + 3, right - left - 1, 22);
    if (right - left > 56 && slope.value) label(pen, `${slope.value > 0 ? "▲" : "▼"} ${gradient(Math.abs(slope.value))}`, (left + right) / 2, floor + 15, INK);
  }
  pen.fillStyle = "#ffd54a33";
  line.neutral.filter(seen).forEach((gap) => pen.fillRect(x(gap.from), 0, x(gap.to) - x(gap.from), floor));

  const limits = [...line.limits, ...now.restrictions].filter(seen);
  const edges = [...new Set([fromM, toM, ...limits.flatMap((l) => [l.from, l.to])])].filter((m) => m >= fromM && m <= toM).sort((a, b) => a - b);
  const steps = edges.slice(1).map((to, i) => ({ from: edges[i], to, kmh: lowest(limits, line.top_kmh, edges[i], edges[i]) }));
  stroke(pen, LIMIT, 3, steps.flatMap((s) => [[x(s.from), y(s.kmh)], [x(s.to), y(s.kmh)]]));
  steps.forEach((s, i) => s.kmh !== steps[i - 1]?.kmh && x(s.to) - x(s.from) > 28 && label(pen, Math.round(shown(s.kmh)), x(s.from) + 4, y(s.kmh) - 11, LIMIT, "left"));

  // A plan counts on a red clearing in time. The driver must not.
  const redM = now.signals.find((s) => s.m > now.m && s.aspect === "red")?.m ?? Infinity;
  for (let i = 0; i + 1 < plan.m.length && plan.m[i + 1] < redM; i++) {
    if (plan.m[i + 1] > now.m && plan.m[i] < toM) stroke(pen, PHASES[plan.phase[i]], 4, [i, i + 1].map((k) => [x(plan.m[k]), y(plan.kmh[k])]));
  }
  for (const stop of line.stops.filter((s) => s.m > fromM && s.m < toM && (now.stops_m?.includes(s.m) ?? true))) {
    stroke(pen, INK, 2, [[x(stop.m), 20], [x(stop.m), floor]]);
    label(pen, stop.name, x(stop.m), 12, INK, x(stop.m) > width / 2 ? "right" : "left");
  }
  for (const signal of now.signals.filter((s) => s.m > fromM && s.m < toM)) {
    stroke(pen, DIM, 2, [[x(signal.m), floor - 22], [x(signal.m), floor]]);
    pen.fillStyle = ASPECTS[signal.aspect];
    pen.beginPath();
    pen.arc(x(signal.m), floor - 28, 9, 0, 2 * Math.PI);
    pen.fill();
  }
  stroke(pen, TARGET, 8, [[Math.min(x(now.m - line.length_m), x(now.m) - 8), y(now.speed_kmh)], [x(now.m), y(now.speed_kmh)]]);
}
