/** Axes and marks in one SVG element. */
class Chart {
  constructor(id, [xLow, xHigh], [yLow, yHigh], leastTick = 0) {
    this.svg = byId(id);
    this.svg.replaceChildren();
    [this.left, this.right, this.top, this.bottom] = [52, this.svg.clientWidth - 14, 10, this.svg.clientHeight - 18];
    this.x = (value) => this.left + ((value - xLow) / (xHigh - xLow)) * (this.right - this.left);
    this.y = (value) => this.bottom - ((value - yLow) / (yHigh - yLow)) * (this.bottom - this.top);
    for (const tick of Chart.ticks(yLow, yHigh, 4, leastTick)) {
      this.line(`M${this.left} ${this.y(tick)}H${this.right}`, "line", 1);
      this.text(amount(tick), this.left - 6, this.y(tick) + 4, "end");
    }
  }

  /** At most about `count` round values. */
  static ticks(low, high, count, leastTick) {
    const rough = Math.max((high - low) / count, leastTick);
    const tick = [1, 2, 5, 10].map((factor) => factor * 10 ** Math.floor(Math.log10(rough))).find((size) => size >= rough);
    const first = Math.abs(Math.ceil(low / tick));
    return Array.from({ length: Math.floor(high / tick) - first + 1 }, (_, index) => (first + index) * tick);
  }

  add(tag, attributes) {
    const mark = this.svg.appendChild(document.createElementNS(this.svg.namespaceURI, tag));
    Object.entries(attributes).forEach(([name, value]) => mark.setAttribute(name, value));
    return mark;
  }

  line(d, colour, width) {
    return this.add("path", { d, fill: "none", stroke: `var(--${colour})`, "stroke-width": width });
  }

  text(text, x, y, anchor = "middle") {
    this.add("text", { x, y, "text-anchor": anchor }).textContent = text;
  }

  remark(text) {
    this.text(text, (this.left + this.right) / 2, (this.top + this.bottom) / 2 - 6);
  }
}

/** Round numbers, or evenly spaced labels from the first on. */
function drawSteps(chart) {
  const mark = (text, step) => chart.text(text, chart.x(step + 0.5), chart.bottom + 14);
  if (shortLabels.length === 0) {
    Chart.ticks(1, plan.steps, Math.min(14, chart.right / 50), 1).forEach((step) => mark(amount(step), step - 1));
    return;
  }

  // Times of day fall on round values when the stride divides a day's steps.
  const width = 6.5 * largest(shortLabels.map((label) => label.length)) + 20;
  const least = width / (chart.x(1) - chart.x(0));
  const stride = [1, 2, 4, 6, 8, 12, 24, 48, 96, 144, 288].find((size) => size >= least) ?? 288 * Math.ceil(least / 288);
  for (let step = 0; step < plan.steps; step += stride) {
    if (chart.x(step + 0.5) + width / 2 < chart.right + 24) mark(shortLabels[step], step);
  }
}

/** Stacked bars by step, with an optional level to compare them with. Returns what moves the marker of the chosen step. */
function drawByStep(id, layers, { level, leastTick, whenEmpty }) {
  const totals = layers[0].values.map((_, step) => sum(layers.map(({ values }) => values[step])));
  const chart = new Chart(id, [0, plan.steps], [0, 1.05 * largest(level?.values ?? [], largest(totals)) || 1], leastTick);
  const slot = chart.x(1) - chart.x(0);
  const width = slot > 4 ? Math.min(0.75 * slot, 60) : Math.max(slot, 1);
  const marker = chart.add("rect", { y: 0, width: Math.max(slot, 2), height: chart.bottom, fill: "var(--accent)", opacity: slot > 8 ? 0.12 : 0.4 });
  const base = totals.map(() => 0);
  for (const { colour, values } of layers) {
    const bar = (value, step) => `M${chart.x(step + 0.5) - width / 2} ${chart.y(base[step])}h${width}V${chart.y((base[step] += value))}h${-width}z`;
    chart.add("path", { d: values.map((value, step) => (value > 0 ? bar(value, step) : "")).join(""), fill: `var(--${colour})` });
  }
  if (level) chart.line(level.values.map((value, step) => `${step ? "L" : "M"}${chart.x(step)} ${chart.y(value)}H${chart.x(step + 1)}`).join(""), level.colour, 1);
  if (largest(totals) === 0) chart.remark(whenEmpty);
  drawSteps(chart);
  showLegend(`${id}-legend`, [...layers.filter(({ values }) => largest(values) > 0), ...(level ? [level] : [])]);

  const stepAt = (event) => Math.min(plan.steps - 1, Math.max(0, Math.floor((event.clientX - chart.svg.getBoundingClientRect().left - chart.left) / slot)));
  const hint = chart.add("title", {});
  chart.svg.onclick = (event) => selection.set({ step: stepAt(event) });
  chart.svg.onpointermove = (event) => {
    const step = stepAt(event);
    hint.textContent = [`Step ${step + 1}${labelText(step)}`, ...[...layers, ...(level ? [level] : [])].map(({ label, values }) => `${label}: ${amount(values[step])}`)].join("\n");
  };
  return () => marker.setAttribute("x", chart.x(selection.step));
}

function drawChanges() {
  const labels = {
    forced: "forced", rule: "forced by a rule", congestion: "to relieve congestion", early: "ahead of a loss",
    resumed: "served again", faster: "for less delay", other: "other",
  };
  const layers = Object.entries(plan.changes).map(([kind, values]) => ({ colour: kind, label: labels[kind], values }));
  return drawByStep("changes", layers, { leastTick: 1, whenEmpty: "No path changes" });
}

function drawOverflow() {
  const free = plan.overflow.map((value, step) => Math.min(value, plan.allowance[step]));
  const layers = [
    { colour: "light", label: "within the allowance", values: free },
    { colour: "bad", label: "excess", values: plan.overflow.map((value, step) => value - free[step]) },
  ];
  return drawByStep("overflow", layers, { level: { colour: "ink", label: "allowance", values: plan.allowance }, whenEmpty: "No overflow" });
}

function drawProgress() {
  if (plan.trace.length === 0) {
    new Chart("progress", [0, 1], [0, 1], 10).remark("The solution holds no record of its solve");
    return;
  }

  // A first plan can be many times worse than the last. Early values run off the chart, so that the gap at the end stays visible.
  const [seconds, best, lastBound] = plan.trace.at(-1);
  const reach = Math.max(3 * (best - (lastBound ?? 0)), 0.1 * best) || Infinity;
  const low = Math.max(smallest(plan.trace.map(([, objective, bound]) => bound ?? objective)), (lastBound ?? 0) - reach);
  const high = Math.min(largest(plan.trace.map((point) => point[1])), best + reach);
  const pad = 0.08 * (high - low) || 0.05 * high || 1;
  const chart = new Chart("progress", [0, seconds || 1e-3], [Math.max(0, low - pad), high + pad]);
  const curves = [{ colour: "accent", label: "best plan", column: 1 }, { colour: "good", label: "lower bound", column: 2 }];
  for (const { colour, column } of curves) {
    const points = plan.trace.filter((point) => point[column] !== null).map((point) => [chart.x(point[0]), Math.max(-5, chart.y(point[column]))]);
    if (points.length === 0) continue;
    const entry = points.findIndex(([, y]) => y <= chart.bottom + 1);
    const start = `M${points[entry][0]} ${entry > 0 ? chart.bottom : points[0][1]}`;
    chart.line(start + points.slice(entry).map(([x, y]) => `H${x}V${y}`).join(""), colour, 2);
    chart.add("circle", { cx: points.at(-1)[0], cy: points.at(-1)[1], r: 3, fill: `var(--${colour})` });
  }
  Chart.ticks(0, seconds || 1e-3, 6, 0).forEach((tick) => chart.text(`${amount(tick)} s`, chart.x(tick), chart.bottom + 14));
  showLegend("progress-legend", curves);
  byId("progress-legend").append(`first plan: ${amount(plan.trace[0][1])} after ${plan.trace[0][0].toFixed(2)} s`);
}

function startCharts() {
  let markers;
  selection.listeners.push((changes) => {
    if (changes.redraw) {
      markers = [drawChanges(), drawOverflow(), drawUnserved()];
      drawProgress();
    }
    markers.forEach((move) => move());
  });
}
