/** The load bands, in the order of drawing. Width grows with load too, for readers who cannot tell the colours apart. */
const loadBands = [
  { upTo: 0, colour: "idle", width: 0.7, label: "idle" },
  { upTo: 0.5 * plan.ceiling, colour: "light", width: 1.4 },
  { upTo: 0.9 * plan.ceiling, colour: "medium", width: 2 },
  { upTo: plan.ceiling, colour: "heavy", width: 2.8 },
  { upTo: Infinity, colour: "bad", width: 3.6, label: overText },
].map((band) => ({ label: `up to ${percent(band.upTo)}`, ...band }));

/** Takes positions to pixels. */
class Viewport {
  constructor(canvas) {
    this.canvas = canvas;
    const along = (axis) => plan.nodes.flatMap(({ positions }) => positions.filter((_, i) => i % 2 === axis));
    [this.xRange, this.yRange] = [along(0), along(1)].map((values) => (values.length ? [smallest(values), largest(values, -Infinity)] : [0, 0]));

    // Away from the equator, a degree of longitude is shorter than one of latitude.
    this.squeeze = plan.layout === "map" ? Math.max(0.3, Math.cos((sum(this.yRange) / 360) * Math.PI)) : 1;
    this.fit();
  }

  fit() {
    Object.assign(this, { zoom: 1, x: sum(this.xRange) / 2, y: sum(this.yRange) / 2 });
    this.measure();
  }

  measure() {
    const margin = 28;
    const span = ([low, high]) => high - low || 1e-3;
    [this.width, this.height] = [this.canvas.clientWidth, this.canvas.clientHeight];
    this.scale = this.zoom * Math.min((this.width - 2 * margin) / (span(this.xRange) * this.squeeze), (this.height - 2 * margin) / span(this.yRange));
  }

  project(x, y) {
    return [this.width / 2 + (x - this.x) * this.scale * this.squeeze, this.height / 2 - (y - this.y) * this.scale];
  }

  pan(right, down) {
    this.x -= right / (this.scale * this.squeeze);
    this.y += down / this.scale;
  }

  /** Zooms, and keeps the given pixel where it is. */
  zoomBy(factor, x = this.width / 2, y = this.height / 2) {
    this.pan(this.width / 2 - x, this.height / 2 - y);
    this.zoom = Math.min(500, Math.max(0.5, this.zoom * factor));
    this.measure();
    this.pan(x - this.width / 2, y - this.height / 2);
  }

  /** The width of the whole globe, or Infinity where nothing wraps around. */
  get wrap() {
    return plan.layout === "map" ? 360 * this.scale * this.squeeze : Infinity;
  }
}

/** Paints one step of the network, and knows what lies under the pointer. */
class MapPainter {
  constructor(canvas, view) {
    Object.assign(this, { canvas, view, pen: canvas.getContext("2d"), points: [], drawn: [] });
  }

  paint() {
    const { canvas, view, pen } = this;
    view.measure();
    [canvas.width, canvas.height] = [view.width * devicePixelRatio, view.height * devicePixelRatio];
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.lineJoin = "round";
    const style = getComputedStyle(canvas);
    this.colour = (name) => style.getPropertyValue(`--${name}`);
    this.points = plan.nodes.map(({ positions }) => {
      const at = positions.length > 2 ? 2 * selection.step : 0;
      return view.project(positions[at], positions[at + 1]);
    });
    this.drawn = plan.arcs.filter((arc) => arc.capacity(selection.step) >= 0);

    // A crowded picture needs finer lines.
    this.weight = Math.min(1, Math.max(0.35, view.zoom * Math.sqrt(400 / this.drawn.length)));
    if (byId("land").checked) this.paintLand();
    const stretch = stretchAt(selection.commodity, selection.step);
    this.paintArcs(stretch);
    this.paintNodes(stretch ? [...nodesOf(stretch), stretch.destination] : []);
  }

  /** Each ring lists steps from the point before, in fiftieths of a degree. */
  paintLand() {
    const { pen, view } = this;
    const outline = new Path2D();
    for (const ring of plan.land) {
      for (let i = 0, x = 0, y = 0; i < ring.length; i += 2) {
        outline[i === 0 ? "moveTo" : "lineTo"](...view.project((x += ring[i]) / 50, (y += ring[i + 1]) / 50));
      }
    }
    Object.assign(pen, { fillStyle: this.colour("land"), strokeStyle: this.colour("coast"), lineWidth: 0.8 });
    for (const turn of plan.land.length ? [-1, 0, 1] : []) {
      pen.save();
      pen.translate(turn * view.wrap, 0);
      pen.fill(outline, "evenodd");
      pen.stroke(outline);
      pen.restore();
    }
  }

  /** Parallel arcs lie side by side, and a directed one keeps to the right. One that crosses the date line comes in two pieces. */
  linesOf(arc) {
    const [start, end] = plan.directed || arc.from < arc.to ? [arc.from, arc.to] : [arc.to, arc.from];
    const [[x1, y1], [x2, y2]] = [this.points[start], this.points[end]];
    const jump = Math.abs(x2 - x1) > this.view.wrap / 2 ? Math.sign(x2 - x1) * this.view.wrap : 0;
    const lane = plan.directed ? arc.rank + 0.5 : arc.rank - (arc.siblings.length - 1) / 2;
    const side = (lane * Math.min(4, 24 / arc.siblings.length) * this.weight) / (Math.hypot(x2 - jump - x1, y2 - y1) || 1);
    const [dx, dy] = [(y1 - y2) * side, (x2 - jump - x1) * side];
    const line = [x1 + dx, y1 + dy, x2 - jump + dx, y2 + dy];
    return jump ? [line, [line[0] + jump, line[1], line[2] + jump, line[3]]] : [line];
  }

  // Short strokes paint far faster one by one than as one path that crosses itself.
  stroke(arcs, colour, width, opacity = 1) {
    const { pen } = this;
    Object.assign(pen, { strokeStyle: this.colour(colour), lineWidth: width, globalAlpha: opacity });
    for (const [x1, y1, x2, y2] of arcs.flatMap((arc) => this.linesOf(arc))) {
      pen.beginPath();
      pen.moveTo(x1, y1);
      pen.lineTo(x2, y2);
      pen.stroke();
    }
    pen.globalAlpha = 1;
  }

  paintArcs(stretch) {
    const bands = loadBands.map(() => []);
    for (const arc of this.drawn) {
      const share = utilisation(arc, selection.step);
      bands[loadBands.findIndex((band) => (isOver(share) ? share : Math.min(share, plan.ceiling)) <= band.upTo)].push(arc);
    }
    if (selection.arc) this.stroke([selection.arc], "accent", 14, 0.35);
    loadBands.forEach((band, index) => this.stroke(bands[index], band.colour, band.width * this.weight, index === 0 ? this.weight : 1));
    if (!stretch) return;

    const arcsOf = (held) => held.arcs.map((index) => plan.arcs[index]);
    const before = stretch.kind && stretchAt(selection.commodity, stretch.first - 1);
    this.pen.setLineDash([4, 4]);
    this.stroke(before ? arcsOf(before) : plan.arcsAlong((stretch.first === 0 && selection.commodity.initialPath) || []), "route", 2);
    this.pen.setLineDash([]);
    this.stroke(arcsOf(stretch), "card", 7);
    this.stroke(arcsOf(stretch), "route", 4);
  }

  paintNodes(onRoute) {
    const { pen, view, points } = this;
    const visible = [...points.keys()].filter((node) => points[node][0] > 0 && points[node][0] < view.width && points[node][1] > 0 && points[node][1] < view.height);
    Object.assign(pen, { strokeStyle: this.colour("ink"), lineWidth: 1 });
    const [ink, card] = [this.colour("ink"), this.colour("card")];
    // Thousands of satellites would hide the land, the stations and the loaded links.
    const presence = Math.min(1, Math.max(0.25, 1000 / visible.length));
    for (const node of visible) {
      const { isTerminal, isGuessed } = plan.nodes[node];
      const [x, y] = points[node];
      const radius = isTerminal ? Math.max(2, 4 * this.weight) : 3 * this.weight * Math.sqrt(presence);
      pen.globalAlpha = isTerminal ? 1 : presence;
      pen.beginPath();
      if (isTerminal) pen.rect(x - radius, y - radius, 2 * radius, 2 * radius);
      else pen.arc(x, y, radius, 0, 2 * Math.PI);
      pen.fillStyle = isGuessed ? card : ink;
      pen.fill();
      if (isGuessed) pen.stroke();
    }
    pen.globalAlpha = 1;
    const ends = selection.arc ? [selection.arc.from, selection.arc.to] : [];
    this.paintLabels(new Set([...onRoute.slice(0, 1), ...onRoute.slice(-1), ...ends, ...(visible.length <= (view.width * view.height) / 5000 ? [...onRoute, ...visible] : [])]));
  }

  /** Earlier labels come first; one that would cover another is left out. */
  paintLabels(nodes) {
    const { pen } = this;
    const taken = [];
    Object.assign(pen, { font: `11px ${getComputedStyle(this.canvas).fontFamily}`, fillStyle: this.colour("ink"), strokeStyle: this.colour("card"), lineWidth: 3 });
    for (const node of nodes) {
      const text = plan.nodes[node].name.slice(0, 30);
      const width = pen.measureText(text).width;
      const [x, y] = [Math.min(this.points[node][0] + 5, this.view.width - width - 2), this.points[node][1] - 5];
      if (this.points[node][0] > this.view.width || taken.some((box) => x < box.x + box.width + 2 && box.x < x + width + 2 && Math.abs(y - box.y) < 11)) continue;
      taken.push({ x, y, width });
      pen.strokeText(text, x, y);
      pen.fillText(text, x, y);
    }
  }

  /** The node or else the arc within a few pixels. */
  find(x, y) {
    const node = this.points.findIndex((point) => Math.hypot(point[0] - x, point[1] - y) < 5 * this.weight);
    if (node >= 0) return { node: plan.nodes[node] };
    let nearest = { distance: 6 };
    for (const arc of this.drawn) {
      for (const [x1, y1, x2, y2] of this.linesOf(arc)) {
        const along = Math.min(1, Math.max(0, ((x - x1) * (x2 - x1) + (y - y1) * (y2 - y1)) / ((x2 - x1) ** 2 + (y2 - y1) ** 2)));
        const distance = Math.hypot(x1 + along * (x2 - x1) - x, y1 + along * (y2 - y1) - y);
        if (distance < nearest.distance) nearest = { distance, arc };
      }
    }
    return nearest;
  }
}

function showTooltip({ node, arc }, x, y, view) {
  const tooltip = byId("tooltip");
  const { step } = selection;
  tooltip.hidden = !node && !arc;
  if (node) tooltip.textContent = `${node.name}${node.isTerminal ? "\nterminal" : ""}${node.isGuessed ? "\nhas no position; drawn beside its neighbours" : ""}`;
  if (arc) {
    tooltip.textContent = `${arcName(arc)}\n${loadText(arc, step)} (${percent(utilisation(arc, step))})`
      + (plan.ceiling === 1 ? "" : `\nceiling ${amount(plan.ceiling * arc.capacity(step))}`)
      + (arc.price(step) > 0 ? `\nprice ${amount(arc.price(step))}` : "");
  }
  Object.assign(tooltip.style, { left: `${Math.min(x + 12, view.width - tooltip.offsetWidth)}px`, top: `${y + 14}px` });
}

function startMap() {
  const canvas = byId("map");
  const view = new Viewport(canvas);
  const painter = new MapPainter(canvas, view);
  const thenPaint = (change) => (event) => {
    change(event);
    painter.paint();
  };
  let dragged = 0;
  canvas.addEventListener("pointerdown", (event) => {
    dragged = 0;
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("pointermove", (event) => {
    showTooltip(event.buttons ? {} : painter.find(event.offsetX, event.offsetY), event.offsetX, event.offsetY, view);
    if (!event.buttons) return;
    dragged += Math.hypot(event.movementX, event.movementY);
    view.pan(event.movementX, event.movementY);
    painter.paint();
  });
  canvas.addEventListener("pointerleave", () => (byId("tooltip").hidden = true));
  canvas.addEventListener("click", (event) => dragged < 4 && selection.set({ arc: painter.find(event.offsetX, event.offsetY).arc ?? null }));
  canvas.addEventListener("dblclick", thenPaint((event) => view.zoomBy(2, event.offsetX, event.offsetY)));

  // The plain wheel is left to scroll the page. A pinch on a touchpad arrives with the Ctrl key set.
  canvas.addEventListener("wheel", (event) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    view.zoomBy(Math.exp(-event.deltaY / 300), event.offsetX, event.offsetY);
    painter.paint();
  }, { passive: false });
  byId("zoom-in").addEventListener("click", thenPaint(() => view.zoomBy(1.6)));
  byId("zoom-out").addEventListener("click", thenPaint(() => view.zoomBy(1 / 1.6)));
  byId("zoom-fit").addEventListener("click", thenPaint(() => view.fit()));
  byId("land").addEventListener("change", () => painter.paint());
  byId("land-choice").hidden = plan.layout !== "map";
  selection.listeners.push(() => painter.paint());
  showLegend("map-legend", [...loadBands, { colour: "route", label: "chosen route (dashed: the one before)" }]);
  if (plan.layout === "hops") byId("map-legend").append("No positions: laid out by hops.");
}
