/** The plan, read from what PageData.cs writes. Steps count from 0 here, and from 1 on the page. */
const plan = (() => {
  const data = JSON.parse(byId("data").textContent);
  const kinds = { "endpoint-moved": "forced", "path-lost": "forced", congestion: "congestion", "ahead-of-loss": "early", other: "other" };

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
  const commodities = data.commodities.map(([id, demand, list, initialPath]) => {
    const stretches = list.map(([first, end, origin, path, cause, arc, step, length, shortest]) =>
      ({ first, end, origin, arcs: data.paths[path], cause: data.causes[cause], kind: kinds[data.causes[cause]], arc: arcs[arc], step, length, shortest }));
    const changes = stretches.filter((stretch) => stretch.kind).length;
    const detour = stretches.reduce((most, { length, shortest }) => Math.max(most, length - shortest), 0);
    return { id, demand: series(demand), stretches, initialPath, changes, detour };
  });

  const changes = Object.fromEntries(Object.values(kinds).map((kind) => [kind, new Array(data.steps).fill(0)]));
  for (const { stretches } of commodities) {
    for (const { kind, first } of stretches) if (kind) changes[kind][first]++;
  }

  /** The arcs that still join a path's nodes. An initial path is given by name, since its nodes may be gone. */
  const indexOfName = new Map(nodes.map(({ name }, index) => [name, index]));
  const arcsAlong = (names) => names.slice(1).flatMap((name, hop) => arcsBetween.get(keyOf(indexOfName.get(names[hop]), indexOfName.get(name)))?.[0] ?? []);

  const { steps, directed, inKilometres, layout, land, overflow, allowance, trace } = data;
  return { steps, directed, inKilometres, layout, land, overflow, allowance, trace, nodes, arcs, commodities, changes, arcsAlong };
})();

/** Load over capacity; NaN where the arc is absent. */
const utilisation = (arc, step) => (arc.load(step) === 0 && arc.capacity(step) === 0 ? 0 : arc.load(step) / arc.capacity(step));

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
