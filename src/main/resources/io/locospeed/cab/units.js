// The server's values are metric. These put them into the driver's units.
const units = await fetch("units").then((reply) => reply.json());
const unit = (metric) => units[metric] ?? { label: metric, factor: 1 };

export const [SPEED, FORCE, SHORT, LONG, GRADIENT] = ["km/h", "kN", "m", "km", "‰"].map(unit);

export const speed = (kmh) => (kmh == null ? null : kmh * SPEED.factor);
export const force = (kn) => (kn == null ? null : kn * FORCE.factor);
export const length = (m) => `${Math.ceil(m * SHORT.factor)} ${SHORT.label}`;
export const gradient = (permil) => `${Number((permil * GRADIENT.factor).toFixed(2))}${GRADIENT.label}`;

export function distance(m) {
  const long = (m / 1000) * LONG.factor;
  return m < 1000 ? `${Math.round((m * SHORT.factor) / 10) * 10} ${SHORT.label}` : `${long.toFixed(1)} ${LONG.label}`;
}
