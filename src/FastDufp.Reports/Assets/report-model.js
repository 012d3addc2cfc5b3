/** The plan, read from what PageData.cs writes. Steps count from 0 here, and from 1 on the page. */
const plan = (() => {
  const data = JSON.parse(byId("data").textContent);
  const kinds = {
    "endpoint-moved": "forced", "path-lost": "forced",
    "delay-limit": "rule", "hop-limit": "rule", "avoided-group": "rule", "avoided-node": "rule", "must-be-served": "rule",
    congestion: "congestion", "ahead-of-loss": "early", resumed: "resumed", "lower-delay": "faster", other: "other",
  };

  /** Undoes the runs of a series, and gives a function of the step. NaN stands for absent or inactive. */
  function series(runs) {
    if (runs.length === 1) return () => runs[0] ?? NaN;
    const values = new Array(data.steps).fill(NaN);
    let step = 0;
    for (const run of runs) {
      const length = run < 0 ? -run : 1;
      values.fill(run < 0 ? values[step - 1] : run ?? NaN, step, step + length);
      step += length;
    }
    values.fill(values[step - 1], step);
    return (at) => values[at];
  }

  const nodes = data.nodes.map(([name, positions, isTerminal, isGuessed]) => ({ name, positions, isTerminal, isGuessed }));
  const arcsBetween = new Map();
  const keyOf = (from, to) => (data.directed || from < to ? from * nodes.length + to : to * nodes.length + from);
  const arcs = data.arcs.map(([from, to, capacity, load, price], index) => {
    const key = keyOf(from, to);
    const siblings = arcsBetween.get(key) ?? arcsBetween.set(key, []).get(key);
    const arc = { index, from, to, siblings, rank: siblings.length, capacity: series(capacity), load: series(load), price: series(price) };
    siblings.push(arc);
    return arc;
  });
  const commodities = data.commodities.map(([id, demand, list, rules, initialPath]) => {
    const stretches = list.map(([first, end, origin, destination, path, cause, arc, step, length, shortest, delay, limit]) => ({
      first, end, origin, destination, isServed: path >= 0, arcs: data.paths[path] ?? [],
      cause: data.causes[cause], kind: kinds[data.causes[cause]], arc: arcs[arc], step, length, shortest, delay, limit,
    }));
    const changes = stretches.filter((stretch) => stretch.kind).length;
    const detour = stretches.reduce((most, { length, shortest }) => Math.max(most, length - shortest), 0);
    return { id, demand: series(demand), stretches, rules, initialPath, changes, detour };
  });

  const changes = Object.fromEntries(Object.values(kinds).map((kind) => [kind, new Array(data.steps).fill(0)]));
  for (const { stretches } of commodities) {
    for (const { kind, first } of stretches) if (kind) changes[kind][first]++;
  }

  /** The arcs that still join a path's nodes. An initial path is given by name, since its nodes may be gone. */
  const indexOfName = new Map(nodes.map(({ name }, index) => [name, index]));
  const arcsAlong = (names) => names.slice(1).flatMap((name, hop) => arcsBetween.get(keyOf(indexOfName.get(names[hop]), indexOfName.get(name)))?.[0] ?? []);

  const { steps, directed, lengthUnit, ceiling, labels, layout, land, overflow, allowance, trace } = data;
  return { steps, directed, lengthUnit, ceiling, labels, layout, land, overflow, allowance, trace, nodes, arcs, commodities, changes, arcsAlong };
})();

/** Load over capacity; NaN where the arc is absent. */
const utilisation = (arc, step) => (arc.load(step) === 0 && arc.capacity(step) === 0 ? 0 : arc.load(step) / arc.capacity(step));

/** Loads come with six digits, so one that fills a ceiling exactly may seem to pass it. */
const isOver = (share) => share > plan.ceiling * (plan.ceiling === 1 ? 1 : 1 + 1e-5);
const overText = plan.ceiling === 1 ? "over capacity" : `over the ceiling of ${amount(100 * plan.ceiling)}%`;
const loadText = (arc, step) => `${amount(arc.load(step))} of ${amount(arc.capacity(step))}`;

/** Labels that all begin with one date are shown without it where room is short. */
const shortLabels = (() => {
  const date = plan.labels[0]?.match(/^\d{4}-\d\d-\d\d[T ]/)?.[0];
  const skipped = date && plan.labels.every((label) => label.startsWith(date)) ? date.length : 0;
  return plan.labels.map((label) => (label.length > skipped + 25 ? `${label.slice(skipped, skipped + 24)}…` : label.slice(skipped)));
})();

/** Such as "38–40", or "09:15 – 09:45" where steps have labels. */
function spanText(first, end) {
  if (!shortLabels[first] || !shortLabels[end - 1]) return end - first > 1 ? `${first + 1}–${end}` : `${end}`;
  return end - first > 1 ? `${shortLabels[first]} – ${shortLabels[end - 1]}` : shortLabels[first];
}

const labelText = (first, end = first + 1) => (shortLabels[first] && shortLabels[end - 1] ? ` (${spanText(first, end)})` : "");
const stepText = (step) => `step ${step + 1}${labelText(step)}`;

const arcName = (arc) =>
  `${plan.nodes[arc.from].name} ${plan.directed ? "→" : "–"} ${plan.nodes[arc.to].name}${arc.siblings.length > 1 ? ` (arc ${arc.index})` : ""}`;

const stretchAt = (commodity, step) => commodity?.stretches.find(({ first, end }) => first <= step && step < end);

function nodesOf(stretch) {
  const nodes = [stretch.origin];
  for (const index of stretch.arcs) {
    const { from, to } = plan.arcs[index];
    nodes.push(from === nodes.at(-1) ? to : from);
  }
  return nodes;
}
