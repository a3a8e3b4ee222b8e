// Draws the plots of a report from the JSON that the page carries.
(() => {
  "use strict";
  const data = JSON.parse(document.getElementById("data").textContent);
  const COLOURS = ["#1565c0", "#e07b00"];
  const FRICTION = ["#7b1fa2", "#8d6e00"];
  const GREY = "#7c8796";
  const GRID = { stroke: "#e9edf2", width: 1 };
  const RED = "#c62828";
  const PALETTE = [...COLOURS, "#2e7d32", RED, "#7b1fa2", "#00838f", "#6d4c41", "#455a64"];
  const FONT = "12px system-ui, sans-serif";

  // How each kind of series looks, for the trace that it belongs to. Brakes are drawn below zero.
  const STYLES = {
    main: (run) => ({ stroke: COLOURS[run], width: 1.6 }),
    reference: (run) => ({ stroke: ["#0b2545", "#7a4300"][run], width: 1, dash: [4, 4] }),
    recorded: () => ({ stroke: "#e07b00", width: 1.2 }),
    limit: () => ({ stroke: "#c62828", width: 1.5 }),
    service: () => ({ stroke: "#c62828", width: 1, dash: [4, 3] }),
    envelope: () => ({ stroke: GREY, width: 1, dash: [6, 3] }),
    envelopeBelow: () => ({ stroke: GREY, width: 1, dash: [6, 3], sign: -1 }),
    friction: (run) => ({ stroke: FRICTION[run], fill: FRICTION[run] + "22", width: 1, sign: -1 }),
    terrain: () => ({ stroke: "#5d7a3a", fill: "#5d7a3a33", width: 1.2 }),
    curve: () => ({ stroke: "#00838f", width: 1.2 }),
  };

  const number = (value, places) =>
    value == null ? "" : (value + 0).toLocaleString("en-GB", { maximumFractionDigits: places }).replace(/^-0$/, "0");

  // A label that ends in a metric unit, in the reader's units; and the factor for its values.
  function shown(label) {
    const metric = label.split(", ").at(-1);
    const factor = data.units?.[metric]?.factor ?? 1;
    const scaled = (values) => values.map((value) => (value == null ? value : value * factor));
    return { label: label.split(", ").map((part) => data.units?.[part]?.label ?? part).join(", "), factor, scaled };
  }

  function element(parent, name, text, className) {
    const child = parent.appendChild(document.createElement(name));
    child.textContent = text || "";
    child.className = className || "";
    return child;
  }

  function axis(label, sign = 1, more = {}) {
    const values = (plot, ticks) => ticks.map((tick) => (tick == null ? "" : number(sign * tick, 5)));
    return { label, values, font: FONT, labelFont: FONT, labelSize: 16, grid: GRID, ticks: GRID, ...more };
  }

  function series(label, look) {
    return { label, ...look, pxAlign: 0, points: { show: false }, value: (plot, v) => number(v, 3) };
  }

  // A flat line gets a range of one unit each way, not uPlot's hundred, and rounding noise is not magnified.
  function padded(plot, min, max) {
    if (min == null || min === max) return [min - 1, max + 1];
    const spare = Math.max(0, 0.01 * Math.abs(max) - (max - min) / 2);
    return uPlot.rangeNum(min - spare, max + spare, 0.1, true);
  }

  // The range of the data, widened to take in some lines.
  const including = (lines) => (plot, min, max) => padded(plot, Math.min(min ?? 0, ...lines.map((l) => l.y)), Math.max(max ?? 0, ...lines.map((l) => l.y)));

  // A page is laid out for paper only after its scripts have had their last word, so the width there is fixed.
  const PAPER_PX = 900;
  const fits = new Map();
  let printing = false;
  for (const event of ["beforeprint", "afterprint"]) {
    addEventListener(event, () => {
      printing = event === "beforeprint";
      fits.forEach((fit) => fit());
    });
  }

  // Draws a plot that follows its parent's width, with a sample of each line in its legend.
  function draw(options, columns, parent) {
    const width = () => (!printing && parent.clientWidth) || PAPER_PX / (parent.closest(".pairs") ? 2 : 1);
    const plot = new uPlot({ ...options, width: width() }, columns, parent);
    const fit = () => width() !== plot.width && plot.setSize({ width: width(), height: plot.height });
    const watcher = new ResizeObserver(fit);
    watcher.observe(parent);
    fits.set(plot, fit);
    (plot.hooks.destroy ??= []).push(() => fits.delete(plot) && watcher.disconnect());
    plot.root.querySelectorAll(".u-series:not(:first-child) .u-marker").forEach((marker, i) => {
      const look = options.series[i + 1];
      marker.style.cssText = `color: ${look.stroke}; background: ${look.fill ?? "none"}`;
      marker.classList.add(look.points.show ? "dots" : look.fill ? "area" : look.dash?.length ? "dashed" : "solid");
    });
    return plot;
  }

  // Draws on a plot's canvas. Its text has a white edge, to be read across a curve.
  function annotate({ ctx }, paint) {
    const px = devicePixelRatio;
    ctx.save();
    Object.assign(ctx, { font: `${12 * px}px system-ui, sans-serif`, textAlign: "left", textBaseline: "bottom", lineJoin: "round" });
    const line = (x0, y0, x1, y1, colour, dotted) => {
      Object.assign(ctx, { strokeStyle: colour, lineWidth: (dotted ? 1 : 1.5) * px });
      ctx.setLineDash(dotted ? [2 * px, 3 * px] : []);
      ctx.beginPath();
      ctx.moveTo(x0, y0);
      ctx.lineTo(x1, y1);
      ctx.stroke();
    };
    const text = (words, x, y, colour) => {
      Object.assign(ctx, { strokeStyle: "#fff", fillStyle: colour, lineWidth: 3 * px });
      ctx.setLineDash([]);
      ctx.strokeText(words, x, y);
      ctx.fillText(words, x, y);
    };
    paint({ px, line, text, width: (words) => ctx.measureText(words).width });
    ctx.restore();
  }

  // A trace's x values, made to rise strictly: a train that stands or rolls back stays in order.
  function rising(values) {
    let last = values.find(Number.isFinite) - 1e-6;
    return values.map((value) => (last = Math.max(value, last + 1e-9)));
  }

  // Reads one trace at the x values of all of them, so that the cursor has a value for each.
  function resample(xs, ys, at) {
    let i = 0;
    return at.map((x) => {
      if (xs.length === 0 || x < xs[0] || x > xs[xs.length - 1]) return null;
      while (xs[i + 1] <= x) i++;
      if (x === xs[i]) return ys[i];
      if (ys[i] == null || ys[i + 1] == null) return null;
      return ys[i] + ((ys[i + 1] - ys[i]) * (x - xs[i])) / (xs[i + 1] - xs[i]);
    });
  }

  // Upright lines at stops or events. Where names would collide, an event shows only its number.
  function drawStops(plot, stops, named) {
    const { left, top, width, height } = plot.bbox;
    const seen = stops.map((stop) => ({ ...stop, x: plot.valToPos(stop.x, "x", true) })).filter(({ x }) => x >= left - 2 && x <= left + width + 2);
    let freeFrom = -Infinity;
    annotate(plot, (pen) =>
      seen.forEach((stop, i) => {
        const colour = stop.fault ? RED : "#5b6676";
        pen.line(stop.x, top, stop.x, top + height, colour, !stop.fault);
        const start = (name) => Math.min(Math.max(stop.x - (stop.short ? 4 * pen.px : pen.width(name) / 2), left), left + width - pen.width(name));
        const clear = (name) => start(name) > freeFrom && (name === stop.short || !stop.short || start(name) + pen.width(name) + 12 * pen.px < (seen[i + 1]?.x ?? Infinity));
        const name = [stop.name, stop.short].find((words) => words && clear(words));
        if (!named || !name) return;
        pen.text(name, start(name), top - 2 * pen.px, colour);
        freeFrom = start(name) + pen.width(name) + 6 * pen.px;
      }),
    );
  }

  function linked(root, spec, key) {
    const toolbar = element(root, "div", "", "toolbar");
    const holder = element(root, "div");
    const km = shown("Position, km");
    const views = {
      Distance: { label: km.label, sign: spec.direction, of: (t) => t.position_m.map((m) => (m == null ? -Infinity : (spec.direction * m * km.factor) / 1000)) },
      Time: { label: "Time, s", sign: 1, of: (t) => t.t_s },
    };
    if (!spec.traces[0].position_m) delete views.Distance;
    if (!spec.traces[0].t_s) delete views.Time;
    let plots = [];
    let extent = {};
    const zoom = (range) => plots.forEach((plot) => plot.setScale("x", range));

    function show(name) {
      const view = views[name];
      const own = spec.traces.map((trace) => rising(view.of(trace)));
      const xs = [...new Set(own.flat())].sort((a, b) => a - b);
      const stops = (spec.stops || []).map((s) => ({ ...s, x: view.of({ position_m: [s.position_m], t_s: [s.t_s] })[0] })).filter((s) => Number.isFinite(s.x));
      extent = { min: xs[0], max: xs[xs.length - 1] };
      plots.forEach((plot) => plot.destroy());
      holder.replaceChildren();
      plots = spec.charts.map((chart, index) => {
        const box = element(holder, "div", "", "chart");
        if (chart.title) element(box, "h3", chart.title);
        const looks = chart.series.map((s) => STYLES[s.style](s.trace));
        const unit = shown(chart.unit);
        const limits = chart.limits.map((limit) => ({ ...limit, y: limit.y * unit.factor }));
        const columns = chart.series.map((s, i) => {
          const ys = spec.traces[s.trace][s.column].map((y) => (y == null ? y : y * (looks[i].sign || 1)));
          return (chart.unit.includes(", ") ? shown(s.label) : unit).scaled(resample(own[s.trace], ys, xs));
        });
        const levels = chart.levels;
        const named = levels && { splits: () => levels.map((level, i) => i), values: () => levels, size: 124, labelSize: 0 };
        const valued = levels && { value: (plot, v) => (v == null ? "" : levels[Math.round(v)]) };
        const options = {
          height: chart.height,
          padding: [index === 0 ? 20 : 8, 16, 0, 0],
          scales: { x: { time: false }, y: { range: levels ? [-0.3, levels.length - 0.7] : limits.length ? including(limits) : padded } },
          cursor: { y: false, sync: { key } },
          axes: [axis(null, view.sign, { size: 28 }), axis(unit.label, 1, { size: 108, space: 18, ...named })],
          series: [
            { label: view.label, value: (plot, x) => (x == null ? "" : number(view.sign * x, 3)) },
            ...chart.series.map((s, i) => ({ ...series(shown(s.label).label, looks[i]), ...valued })),
          ],
          hooks: { draw: [(plot) => drawStops(plot, stops, index === 0), (plot) => drawLevels(plot, limits, RED)] },
        };
        return draw(options, [xs, ...columns], box);
      });
      buttons.forEach((button) => button.setAttribute("aria-pressed", button.textContent === name));
      window.locospeedPlots = plots; // For the browser's console, and for tests.
    }

    const buttons = Object.keys(views).map((name) => {
      const button = element(toolbar, "button", name);
      button.onclick = () => show(name);
      button.hidden = Object.keys(views).length === 1;
      return button;
    });
    element(toolbar, "button", "Zoom out").onclick = () => zoom(extent);
    element(toolbar, "span", "Drag across a plot to zoom them all. Click a legend entry to hide it.");
    show(spec.time_first ? "Time" : Object.keys(views)[0]);
  }

  const clock = (s) => (s == null ? "" : new Date(1000 * s).toISOString().slice(11, 19));
  const COUNT_AXIS = { incrs: [1, 10, 100, 1000, 10000].flatMap((n) => [n, 2 * n, 5 * n]) };
  const CLOCK_AXIS = { incrs: [10, 30, 60, 120, 300, 600, 1800, 3600, 7200], space: 70, values: (plot, ticks) => ticks.map((s) => clock(s).replace(/:00$/, "")) };

  // A label goes at the end where the curve, if one is given, is further from its line.
  function drawLevels(plot, levels, colour, curve = []) {
    const { left, top, width, height } = plot.bbox;
    let freeFrom = Infinity;
    annotate(plot, (pen) => {
      for (const level of [...levels].sort((a, b) => a.y - b.y)) {
        const y = plot.valToPos(level.y, "y", true);
        if (y < top || y > top + height) continue;
        pen.line(left, y, left + width, y, colour, true);
        if (y > freeFrom) continue;
        const atRight = Math.abs(level.y - curve[0]) < Math.abs(level.y - curve.at(-1));
        pen.text(level.label, atRight ? left + width - pen.width(level.label) : left + 6 * pen.px, y - pen.px, colour);
        freeFrom = y - 13 * pen.px;
      }
    });
  }

  // Each label has a line of its own beyond the span's start, since two spans are often close.
  function drawSpans(plot, spans) {
    annotate(plot, (pen) =>
      spans.forEach((span, i) => {
        const x = plot.valToPos(span.x, "x", true);
        const [from, to] = [span.from, span.to].map((y) => plot.valToPos(y, "y", true));
        const colour = PALETTE[span.colour];
        pen.line(x, from, x, to, colour);
        [from, to].forEach((y) => pen.line(x - 4 * pen.px, y, x + 4 * pen.px, y, colour));
        pen.text(span.label, x - pen.width(span.label) / 2, from + (to > from ? -3 - 14 * i : 17 + 14 * i) * pen.px, colour);
      }),
    );
  }

  // Curves over any x. A curve may be drawn as dots, or as the dashed edge of a band.
  function xy(root, metric) {
    const [x, y] = [metric.x_label, metric.y_label].map(shown);
    const spec = {
      ...metric,
      x_label: x.label,
      y_label: y.label,
      curves: metric.curves.map((curve) => ({ ...curve, label: shown(curve.label).label, x: x.scaled(curve.x), y: y.scaled(curve.y) })),
      levels: metric.levels.map((level) => ({ ...level, y: level.y * y.factor })),
      spans: metric.spans.map((span) => ({ ...span, x: span.x * x.factor, from: span.from * y.factor, to: span.to * y.factor })),
    };
    const bins = spec.curves.find((curve) => curve.style === "bars")?.x;
    const histogram = bins && {
      x: { time: false, range: (plot, min, max) => [min - (bins[1] - bins[0]), max + (bins[1] - bins[0])] },
      y: { range: (plot, min, max) => [0, Math.ceil(1.05 * max)] },
    };
    const looks = spec.curves.map((curve) => {
      const stroke = PALETTE[curve.colour % PALETTE.length];
      const look = series(curve.label, { stroke, width: curve.style === "dashed" ? 1 : 1.8, dash: curve.style === "dashed" ? [5, 4] : [], spanGaps: true });
      if (curve.style === "area") return { ...look, spanGaps: false, fill: stroke + "33" };
      if (curve.style === "bars") return { ...look, width: 1, fill: stroke + "55", paths: uPlot.paths.bars({ size: [0.95, 200] }) };
      return curve.style === "dots" ? { ...look, paths: () => null, points: { show: true, size: curve.x.length === 1 ? 10 : curve.x.length < 100 ? 7 : 4, stroke, fill: stroke } } : look;
    });
    const tables = spec.curves.map((curve) => [rising(curve.x), curve.y]);
    const options = {
      height: bins ? 220 : 360,
      padding: [12, 24, 0, 0],
      legend: { show: spec.curves.some((curve) => curve.label) },
      scales: histogram || { x: { time: false, distr: spec.log_x ? 3 : 1 }, y: { range: spec.log_x ? including(spec.levels) : padded } },
      cursor: { y: false },
      axes: [axis(spec.x_label, 1, { size: 32, space: 60, ...(spec.clock_x && CLOCK_AXIS) }), axis(spec.y_label, 1, { size: 56, ...(bins && COUNT_AXIS) })],
      series: [{ label: spec.x_label, value: (plot, v) => (spec.clock_x ? clock(v) : number(v, 2)) }, ...looks],
      hooks: { draw: [(plot) => drawLevels(plot, spec.levels, "#5b6676", spec.curves[0]?.y), (plot) => drawSpans(plot, spec.spans)] },
    };
    root.className = "chart xy";
    draw(options, uPlot.join(tables), root);
  }

  function effort(root, spec, journey) {
    const firstPath = 4;
    const [kmh, kn] = ["Speed, km/h", "kN"].map(shown);
    function drawPaths(plot) {
      const { ctx, bbox } = plot;
      ctx.save();
      ctx.beginPath();
      ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
      ctx.clip();
      ctx.setLineDash([]);
      ctx.lineWidth = 1.2 * devicePixelRatio;
      journey.traces.forEach((trace, run) => {
        if (!plot.series[firstPath + run].show) return;
        ctx.strokeStyle = COLOURS[run] + "bb";
        ctx.beginPath();
        let joined = false;
        trace.speed_kmh.forEach((speed, i) => {
          const known = speed != null && trace.force_kn[i] != null;
          if (known) ctx[joined ? "lineTo" : "moveTo"](plot.valToPos(speed * kmh.factor, "x", true), plot.valToPos(trace.force_kn[i] * kn.factor, "y", true));
          joined = known;
        });
        ctx.stroke();
      });
      ctx.restore();
    }
    const options = {
      height: 380,
      scales: { x: { time: false } },
      cursor: { y: false },
      axes: [axis(kmh.label, 1, { size: 32 }), axis(kn.label, 1, { size: 52 })],
      series: [
        { label: kmh.label, value: (plot, v) => number(v, 1) },
        series("Traction envelope", { stroke: "#1c2430", width: 1.5 }),
        series("Dynamic-brake envelope", { stroke: GREY, width: 1.5 }),
        series("Resistance on the level", { stroke: "#5d7a3a", width: 1.2, dash: [6, 3] }),
        ...journey.names.map((name, run) => series(journey.names.length > 1 ? `Motors, ${name}` : "Motors", { stroke: COLOURS[run] })),
      ],
      hooks: { draw: [drawPaths] },
    };
    const blank = spec.speed_kmh.map(() => null);
    const columns = [kmh.scaled(spec.speed_kmh), ...[spec.traction_kn, spec.brake_kn.map((force) => -force), spec.resistance_kn].map(kn.scaled)];
    root.className = "chart xy";
    draw(options, [...columns, ...journey.names.map(() => blank)], root);
  }

  const folds = [...document.querySelectorAll("details")];
  if (folds.length) {
    const bar = element(document.body, "div", "", "toolbar");
    folds[0].before(bar);
    element(bar, "button", "Unfold all").onclick = () => folds.forEach((fold) => (fold.open = true));
    element(bar, "button", "Fold all").onclick = () => folds.forEach((fold) => (fold.open = false));
    element(bar, "span", "What is unfolded is printed.");
  }
  document.querySelectorAll("[data-plot]").forEach((root, i) => {
    const spec = data.plots[root.dataset.plot];
    if (spec.charts) linked(root, spec, `linked-${i}`);
    else if (spec.curves) xy(root, spec);
    else effort(root, spec, data.plots.find((other) => other.names));
  });
})();
