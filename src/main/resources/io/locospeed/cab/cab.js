// Keeps the page up to date, and sends the driver's commands.
import { drawDial, drawLine, etcsColour, lowest } from "./drawing.js";
import { FORCE, SPEED, distance, force, length, speed } from "./units.js";

const POLL_MS = 100;
const STALE_S = 1;
const PLOTTED_S = 180;
const token = new URLSearchParams(location.hash.slice(1)).get("token") || "";
const $ = (id) => document.getElementById(id);
const write = (id, text) => ($(id).textContent = text);
const get = (path) => fetch(path, { signal: AbortSignal.timeout(2000) }).then((reply) => reply.json());

let line = {};
let plan = { m: [] };
let now = {};
let heardMs = performance.now();
let history = [];

function plot(id, unit, series) {
  const axis = { stroke: "#9fb0c9", grid: { stroke: "#26334d" }, font: "13px system-ui", labelFont: "13px system-ui" };
  const options = {
    width: 300, height: 120, legend: { show: false }, cursor: { show: false }, scales: { x: { time: false }, y: { range: (_, min, max) => [Math.min(0, 1.1 * min), Math.max(10, 1.1 * max)] } },
    axes: [{ ...axis, size: 26, values: (_, ticks) => ticks.map((s) => `${s} s`) }, { ...axis, label: unit, labelSize: 16, size: 44, space: 22 }],
    series: [{}, ...series.map((stroke) => ({ stroke, width: 2, points: { show: false } }))],
  };
  const chart = new uPlot(options, [[], ...series.map(() => [])], $(id));
  new ResizeObserver(() => chart.setSize({ width: $(id).clientWidth, height: 120 })).observe($(id));
  return chart;
}
const speedPlot = plot("speed-plot", SPEED.label, ["#ff6b6b", "#ffd54a", "#42a5f5"]);
const forcePlot = plot("force-plot", FORCE.label, ["#ef6c00", "#42a5f5"]);

const whole = (kmh) => (kmh == null ? "–" : Math.round(speed(kmh)));
const duration = (s) => (s < 90 ? `${Math.round(s)} s` : `${Math.round(s / 60)} min`);

function words({ action, target_speed_mps: mps, against_brake: against }) {
  const target = whole(mps * 3.6);
  if (against) return `Power to ${target} against the brake`;
  if (action === "brake") return target ? `Brake to ${target}` : "Brake to a stop";
  return { power: `Power to ${target}`, hold: `Hold ${target}`, coast: "Coast", wait: "Wait" }[action];
}

function showAdvice(advice) {
  $("advice").className = advice?.action || "";
  const driving = now.reference_kmh > 0.5 ? `Driving at ${whole(now.reference_kmh)}` : "Holding at rest";
  write("now", advice ? words(advice) : { auto: driving, standby: "Standby", fault: "Fault", replay: "Replay" }[now.mode] ?? "No advice");
  const next = advice?.next;
  const when = next && (next.distance_m > 0 ? `${distance(next.distance_m)}, ${duration(next.time_s)}` : duration(next.time_s));
  write("next", next ? `Next: ${next.action === "wait" ? "stop" : words(next).toLowerCase()}, in ${when}` : "");
  const late = advice?.late_s;
  write("late", late == null ? "" : Math.abs(late) < 3 ? "On time" : `${duration(Math.abs(late))} ${late > 0 ? "late" : "early"}`);
  const most = (name, newtons) => newtons != null && (newtons ? `${name} at most ${Math.floor(force(newtons / 1000))} ${FORCE.label}` : `No ${name.toLowerCase()}`);
  const parts = [advice?.air_brake && `Air brake ${Math.round(100 * advice.air_brake)}%`, most("Traction", advice?.max_traction_n), most("Dynamic brake", advice?.max_dynamic_brake_n)];
  write("air", parts.filter(Boolean).join(" · "));
}

function showService({ service, post }) {
  write("post", post ?? "");
  write("clock", service?.clock ?? "");
  const parts = service && [
    service.departure && `Depart ${service.departure}`,
    `Next stop ${service.next_stop}` + (service.to_go_m == null ? "" : `, ${distance(Math.max(0, service.to_go_m))}`),
    service.booked && `booked ${service.booked}`,
    service.expected && `expected ${service.expected}`,
  ];
  write("service", (parts ?? []).filter(Boolean).join(" · "));
}

function showEtcs(etcs) {
  $("etcs").hidden = !etcs;
  if (!etcs) return;
  $("etcs").style.color = etcsColour(etcs.status);
  write("permitted", whole(etcs.permitted_kmh));
  $("release").style.visibility = etcs.release_kmh == null ? "hidden" : "";
  write("release-speed", whole(etcs.release_kmh));
  write("etcs-target", whole(etcs.target_kmh));
  write("etcs-distance", etcs.target_m == null ? "–" : distance(Math.max(0, etcs.target_m)));
}

const ETCS_ALARMS = {
  warning: ["warning", "ETCS warning: brake"],
  service_brake: ["cannot_stop", "ETCS: past the service brake limit"],
  emergency_brake: ["cannot_stop", "ETCS: past the emergency brake limit"],
};
const INTERVENTIONS = {
  traction_cut: ["warning", "Supervision: traction cut"],
  service_brake: ["warning", "Supervision: full service brake"],
  limit_not_met: ["cannot_stop", "Too late to meet the target: full service brake"],
};
const URGENCIES = {
  warning: ["warning", "Brake now"],
  cannot_stop: ["cannot_stop", "Too late to meet the target: brake fully"],
};

function showUrgency() {
  const [level, text] = ETCS_ALARMS[now.etcs?.status] ?? INTERVENTIONS[now.intervention] ?? URGENCIES[now.advice?.urgency] ?? ["", ""];
  $("urgency").className = level;
  write("urgency", text);
  if (level) write("late", "");
}

function show() {
  const limit = now.limit_kmh ?? lowest([...line.limits, ...now.restrictions], line.top_kmh, now.m - line.length_m, now.m);
  const target = now.mode === "advisory" ? now.advice?.target_speed_mps * 3.6 : now.reference_kmh;
  const aimed = (now.mode !== "standby" && now.mode !== "fault" && (now.mode !== "replay" || target > 0) && Number.isFinite(target ?? NaN)) ? target : null;
  const effort = (now.force_kn ?? 0) - (now.friction_kn ?? 0);
  write("mode", now.mode);
  $("mode").className = now.mode;
  const position = now.m != null && now.bound_m > 0 ? ` · position ±${length(now.bound_m)}` : "";
  write("detail", now.detail + position + (now.set_kmh == null ? "" : ` · set to ${Number(speed(now.set_kmh).toFixed(1))} ${SPEED.label}`) + (now.sand ? " · sanding" : ""));
  write("speed", whole(now.speed_kmh));
  $("speed").className = now.speed_kmh > limit + 0.5 ? "over" : "";
  write("limit", now.m == null ? "–" : whole(limit));
  write("target", whole(aimed));
  write("effort-name", effort < -0.5 ? "Brake" : "Traction");
  write("effort", line.drives || !line.commands ? `${Math.abs(Math.round(force(effort)))} ${FORCE.label}` : "–");
  $("traction-bar").style.width = `${Math.min(50, (50 * Math.max(0, effort)) / line.traction_kn)}%`;
  $("brake-bar").style.width = `${Math.min(50, (50 * Math.max(0, -effort)) / line.brake_kn)}%`;
  showAdvice(now.advice);
  showUrgency();
  showService(now);
  showEtcs(now.etcs);
  for (const lever of ["throttle", "brake"]) write(`${lever}-value`, `${$(lever).value}%`);
  drawDial($("dial"), line.top_kmh, now.speed_kmh, limit, aimed, now.etcs);
  $("line").style.visibility = now.m == null ? "hidden" : "";
  drawLine($("line"), line, plan, now);

  history = history.filter(([t]) => t < now.t_s && t > now.t_s - PLOTTED_S);
  history.push([now.t_s, ...[limit, aimed, now.speed_kmh].map(speed), ...[now.friction_kn == null ? null : -now.friction_kn, now.force_kn].map(force)]);
  const column = (i) => history.map((row) => (i ? row[i] : row[0] - now.t_s));
  speedPlot.setData([0, 1, 2, 3].map(column));
  forcePlot.setData([0, 4, 5].map(column));
}

// This has a timer of its own, so that a request that hangs cannot hold the alarm back.
function watch() {
  const silentS = (performance.now() - heardMs) / 1000;
  const ageS = now.age_s ?? Infinity;
  const alarm = now.ended ? "The run has ended"
    : silentS > STALE_S ? `Link lost: no data for ${duration(silentS)}`
    : ageS === Infinity ? "Waiting for data"
    : ageS > Math.max(line.timeout_s, (now.mode === "replay" ? 3 : 1) * STALE_S) ? `Stale: the last reading is ${duration(ageS)} old` : "";
  write("alarm", alarm);
  document.body.className = alarm && (now.ended ? "stale ended" : "stale");
}

async function poll() {
  try {
    const fresh = await get("now");
    if (fresh.line != null && fresh.line !== line.id) {
      line = await get("line");
      history = [];
      write("name", line.name);
      $("controls").hidden = !line.commands;
      $("engage").hidden = !line.drives;
      $("levers").hidden = !line.levers;
    }
    if (fresh.plan !== plan.id) plan = await get("plan");
    if (now.manual && !fresh.manual) $("throttle").value = $("brake").value = 0;
    now = fresh;
    heardMs = performance.now();
  } catch {
    setTimeout(poll, 10 * POLL_MS); // The alarm says that the link is lost.
    return;
  }
  if (!now.ended) setTimeout(poll, POLL_MS);
  if (now.age_s != null) show();
}

// One at a time, so that a lever's last position is the one that stays.
let sending = Promise.resolve();
function send(command) {
  sending = sending
    .then(() => fetch("command", { method: "POST", headers: { "X-Token": token }, body: JSON.stringify(command), signal: AbortSignal.timeout(2000) }))
    .then((reply) => (reply.ok ? "" : reply.text().then((why) => `Refused: ${why}.`)), () => "Not sent: the link is lost.")
    .then((problem) => write("refusal", problem));
}

for (const action of ["engage", "advise", "disengage"]) $(action).onclick = () => send({ action });
$("setting").onsubmit = (event) => {
  event.preventDefault();
  send({ action: "set_speed", speed_kmh: $("set-speed").valueAsNumber / SPEED.factor });
};
$("throttle").oninput = $("brake").oninput = () => send({ action: "levers", throttle: $("throttle").value / 100, brake: $("brake").value / 100 });

write("speed-unit", SPEED.label);
$("set-speed").placeholder = SPEED.label;
$("set-speed").ariaLabel = `Set speed in ${SPEED.label}`;
setInterval(watch, 200);
poll();
