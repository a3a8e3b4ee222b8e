// Draws the plots of a report from the JSON that the page carries.
(() => {
  "use strict";
  const data = JSON.parse(document.getElementById("data").textContent);
  const COLOURS = ["#1565c0", "#e07b00"];
  const FRICTION = ["#7b1fa2", "#8d6e00"];
  const GREY = "#7c8796";
  const GRID = { stroke: "#e9edf2", width: 1 };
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

  // A flat line gets a range of one unit each way, not uPlot's hundred.
  const padded = (plot, min, max) => (min == null || min === max ? [min - 1, max + 1] : uPlot.rangeNum(min, max, 0.1, true));

  function fit(plot, parent) {
    const resize = () => plot.setSize({ width: parent.clientWidth, height: plot.height });
    new ResizeObserver(resize).observe(parent);
    return plot;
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

  function drawStops(plot, stops, named) {
    const { ctx, bbox } = plot;
    const ratio = devicePixelRatio;
    let freeFrom = -Infinity;
    ctx.save();
    ctx.strokeStyle = ctx.fillStyle = "#5b6676";
    ctx.lineWidth = ratio;
    ctx.setLineDash([2 * ratio, 3 * ratio]);
    ctx.font = `${12 * ratio}px system-ui, sans-serif`;
    ctx.textAlign = "left";
    ctx.textBaseline = "bottom";
    for (const stop of stops) {
      const x = plot.valToPos(stop.x, "x", true);
      if (x < bbox.left - 2 || x > bbox.left + bbox.width + 2) continue;
      ctx.beginPath();
      ctx.moveTo(x, bbox.top);
      ctx.lineTo(x, bbox.top + bbox.height);
      ctx.stroke();
      const width = ctx.measureText(stop.name).width;
      const left = Math.min(Math.max(x - width / 2, bbox.left), bbox.left + bbox.width - width);
      if (named && left > freeFrom) {
        ctx.fillText(stop.name, left, bbox.top - 2 * ratio);
        freeFrom = left + width + 6 * ratio;
      }
    }
    ctx.restore();
  }

  function linked(root, spec) {
    const toolbar = element(root, "div", "", "toolbar");
    const holder = element(root, "div");
    const views = {
      Distance: { label: "Position, km", sign: spec.direction, of: (t) => t.position_m.map((m) => (m == null ? -Infinity : (spec.direction * m) / 1000)) },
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
      const stops = (spec.stops || []).map((s) => ({ name: s.name, x: view.of({ position_m: [s.position_m], t_s: [s.t_s] })[0] })).filter((s) => Number.isFinite(s.x));
      extent = { min: xs[0], max: xs[xs.length - 1] };
      plots.forEach((plot) => plot.destroy());
      holder.replaceChildren();
      plots = spec.charts.map((chart, index) => {
        const box = element(holder, "div", "", "chart");
        element(box, "h3", chart.title);
        const looks = chart.series.map((s) => STYLES[s.style](s.trace));
        const columns = chart.series.map((s, i) => {
          const ys = spec.traces[s.trace][s.column].map((y) => (y == null ? y : y * (looks[i].sign || 1)));
          return resample(own[s.trace], ys, xs);
        });
        const levels = chart.levels;
        const named = levels && { splits: () => levels.map((level, i) => i), values: () => levels, size: 100, labelSize: 0 };
        const valued = levels && { value: (plot, v) => (v == null ? "" : levels[Math.round(v)]) };
        const options = {
          width: holder.clientWidth,
          height: chart.height,
          padding: [index === 0 ? 20 : 8, 16, 0, 0],
          scales: { x: { time: false }, y: { range: levels ? [-0.3, levels.length - 0.7] : padded } },
          cursor: { y: false, sync: { key: root.id } },
          axes: [axis(null, view.sign, { size: 28 }), axis(chart.unit, 1, { size: 84, space: 24, ...named })],
          series: [
            { label: view.label, value: (plot, x) => (x == null ? "" : number(view.sign * x, 3)) },
            ...chart.series.map((s, i) => ({ ...series(s.label, looks[i]), ...valued })),
          ],
          hooks: { draw: [(plot) => drawStops(plot, stops, index === 0)] },
        };
        return fit(new uPlot(options, [xs, ...columns], box), box);
      });
      buttons.forEach((button) => button.setAttribute("aria-pressed", button.textContent === name));
      window.locospeedPlots = plots; // For the browser's console, and for tests.
    }

    const buttons = Object.keys(views).map((name) => {
      const button = element(toolbar, "button", name);
      button.onclick = () => show(name);
      return button;
    });
    element(toolbar, "button", "Zoom out").onclick = () => zoom(extent);
    element(toolbar, "span", "Drag across a plot to zoom them all. Click a legend entry to hide it.");
    show(spec.time_first ? "Time" : Object.keys(views)[0]);
  }

  const clock = (s) => (s == null ? "" : new Date(1000 * s).toISOString().slice(11, 19));
  const CLOCK_AXIS = { incrs: [10, 30, 60, 120, 300, 600, 1800, 3600, 7200], space: 70, values: (plot, ticks) => ticks.map((s) => clock(s).replace(/:00$/, "")) };

  function drawLevels(plot, levels) {
    const { ctx, bbox } = plot;
    let freeFrom = Infinity;
    ctx.save();
    Object.assign(ctx, { strokeStyle: GREY, fillStyle: "#5b6676", lineWidth: devicePixelRatio, font: `${12 * devicePixelRatio}px system-ui, sans-serif`, textAlign: "left", textBaseline: "bottom" });
    ctx.setLineDash([2 * devicePixelRatio, 3 * devicePixelRatio]);
    for (const level of [...levels].sort((a, b) => a.y - b.y)) {
      const y = plot.valToPos(level.y, "y", true);
      if (y < bbox.top || y > bbox.top + bbox.height) continue;
      ctx.beginPath();
      ctx.moveTo(bbox.left, y);
      ctx.lineTo(bbox.left + bbox.width, y);
      ctx.stroke();
      if (y > freeFrom) continue;
      ctx.fillText(level.label, bbox.left + 6 * devicePixelRatio, y - devicePixelRatio);
      freeFrom = y - 13 * devicePixelRatio;
    }
    ctx.restore();
  }

  // Curves over any x. A curve may be drawn as dots, or as the dashed edge of a band.
  function xy(root, spec) {
    const palette = [...COLOURS, "#2e7d32", "#c62828", "#7b1fa2", "#00838f", "#6d4c41", "#455a64"];
    const looks = spec.curves.map((curve) => {
      const stroke = palette[curve.colour % palette.length];
      const look = series(curve.label, { stroke, width: curve.style === "dashed" ? 1 : 1.8, dash: curve.style === "dashed" ? [5, 4] : [], spanGaps: true });
      if (curve.style === "area") return { ...look, spanGaps: false, fill: stroke + "33" };
      if (curve.style === "bars") return { ...look, width: 1, fill: stroke + "55", paths: uPlot.paths.bars({ size: [0.95, 200] }) };
      return curve.style === "dots" ? { ...look, paths: () => null, points: { show: true, size: curve.x.length === 1 ? 10 : curve.x.length < 100 ? 7 : 4, stroke, fill: stroke } } : look;
    });
    const tables = spec.curves.map((curve) => [rising(curve.x), curve.y]);
    const options = {
      width: root.clientWidth,
      height: 360,
      legend: { show: spec.curves.some((curve) => curve.label) },
      scales: { x: { time: false, distr: spec.log_x ? 3 : 1 }, y: { range: padded } },
      cursor: { y: false },
      axes: [axis(spec.x_label, 1, { size: 28, ...(spec.clock_x && CLOCK_AXIS) }), axis(spec.y_label, 1, { size: 56 })],
      series: [{ label: spec.x_label, value: (plot, v) => (spec.clock_x ? clock(v) : number(v, 2)) }, ...looks],
      hooks: { draw: [(plot) => drawLevels(plot, spec.levels)] },
    };
    root.className = "chart";
    fit(new uPlot(options, uPlot.join(tables), root), root);
  }

  function effort(root, spec, journey) {
    const firstPath = 4;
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
          if (known) ctx[joined ? "lineTo" : "moveTo"](plot.valToPos(speed, "x", true), plot.valToPos(trace.force_kn[i], "y", true));
          joined = known;
        });
        ctx.stroke();
      });
      ctx.restore();
    }
    const options = {
      width: root.clientWidth,
      height: 380,
      scales: { x: { time: false } },
      cursor: { y: false },
      axes: [axis("Speed, km/h", 1, { size: 28 }), axis("kN", 1, { size: 52 })],
      series: [
        { label: "Speed, km/h", value: (plot, v) => number(v, 1) },
        series("Traction envelope", { stroke: "#1c2430", width: 1.5 }),
        series("Dynamic-brake envelope", { stroke: GREY, width: 1.5 }),
        series("Resistance on the level", { stroke: "#5d7a3a", width: 1.2, dash: [6, 3] }),
        ...journey.names.map((name, run) => series(name, { stroke: COLOURS[run] })),
      ],
      hooks: { draw: [drawPaths] },
    };
    const blank = spec.speed_kmh.map(() => null);
    const columns = [spec.speed_kmh, spec.traction_kn, spec.brake_kn.map((kn) => -kn), spec.resistance_kn];
    root.className = "chart";
    fit(new uPlot(options, [...columns, ...journey.names.map(() => blank)], root), root);
  }

  for (const id of Object.keys(data).filter((key) => key.startsWith("linked"))) {
    linked(document.getElementById(id), data[id]);
  }
  for (const id of Object.keys(data).filter((key) => key.startsWith("xy"))) {
    xy(document.getElementById(id), data[id]);
  }
  if (data.effort) effort(document.getElementById("effort"), data.effort, data.linked);
})();
