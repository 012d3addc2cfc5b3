const pathText = (names) => names.join(" › ");
const namesOf = (stretch) => nodesOf(stretch).map((node) => plan.nodes[node].name);

function reasonText({ cause, arc, step }) {
  switch (cause) {
    case "endpoint-moved": return "Its origin or destination moved.";
    case "path-lost": return arc ? `${arcName(arc)} is gone.` : "The old path cannot be used any more.";
    case "congestion": return `Staying would overload ${arcName(arc)} at step ${step + 1}.`;
    case "ahead-of-loss": return `Made early: ${arcName(arc)} is gone at step ${step + 1}.`;
    default: return "The old path had room; this change may not be needed.";
  }
}

function distanceText(value) {
  return `${value.toLocaleString("en")} ${plan.inKilometres ? "km" : value === 1 ? "hop" : "hops"}`;
}

/** The shortest is among the paths that last as long as this one is held, whether or not they have room. */
function lengthText({ length, shortest }) {
  return distanceText(length) + (length > shortest ? `; the shortest is ${distanceText(shortest)}` : ", the shortest");
}

function stretchCard(stretch) {
  const { first, end, kind } = stretch;
  const badges = { forced: "forced", congestion: "relieves congestion", early: "made early", other: "not forced" };
  const card = element("div", "stretch", element("b", "", end - first > 1 ? `Steps ${first + 1}–${end}` : `Step ${end}`));
  if (kind) card.append(element("span", `badge ${kind}`, badges[kind]), element("div", "muted", reasonText(stretch)));
  card.append(element("div", "", pathText(namesOf(stretch))), element("div", "muted length", lengthText(stretch)));
  return clickable(card, () => selection.set({ step: first }));
}

/** Shows every path of the chosen commodity, and marks the one that it holds at the chosen step. */
function startRoute() {
  const panel = byId("route");
  let cards = [];
  selection.listeners.push((changes) => {
    const { commodity, step } = selection;
    if ("commodity" in changes) {
      cards = commodity?.stretches.map(stretchCard) ?? [];
      panel.replaceChildren(commodity ? element("h3", "", `Route of ${commodity.id}`) : element("span", "muted", "Choose a commodity to see its route, or an arc to see what crosses it."));
      if (commodity?.initialPath) panel.append(element("div", "stretch muted", element("b", "", "Before step 1"), element("div", "", pathText(commodity.initialPath))));
      if (commodity?.stretches.length === 0) panel.append("Never active.");
      cards.forEach((card) => panel.append(card));
    }
    const held = stretchAt(commodity, step);
    cards.forEach((card, index) => card.classList.toggle("chosen", commodity.stretches[index] === held));
  });
}

function findCommodities(ordered) {
  const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const hasKind = (kind) => ({ stretches }) => stretches.some((stretch) => stretch.kind === kind);
  const filters = {
    all: () => true,
    changed: ({ changes }) => changes > 0,
    forced: hasKind("forced"),
    congestion: hasKind("congestion"),
    detour: ({ detour }) => detour > 0,
    now: ({ stretches }) => stretches.some(({ kind, first }) => kind && first === selection.step),
  };
  let found = ordered.filter(filters[byId("filter").value]);
  if (selection.arc) found = found.filter((commodity) => stretchAt(commodity, selection.step)?.arcs.includes(selection.arc.index));

  // Every word must be in the id or in a node of some path. Matches of the id come first.
  const query = folded(byId("search").value).trim();
  if (!query) return found;
  for (const word of query.split(/\s+/)) {
    const isMatch = plan.nodes.map(({ name }) => folded(name).includes(word));
    const touches = ({ origin, arcs }) => isMatch[origin] || arcs.some((arc) => isMatch[plan.arcs[arc].from] || isMatch[plan.arcs[arc].to]);
    found = found.filter(({ id, stretches }) => folded(id).includes(word) || stretches.some(touches));
  }
  const closeness = new Map(found.map((commodity) => [commodity, (folded(commodity.id) === query) + folded(commodity.id).includes(query)]));
  return found.sort((a, b) => closeness.get(b) - closeness.get(a));
}

function commodityRow(commodity) {
  const row = element("tr", "", element("td", "", commodity.id), element("td", "muted"), element("td", "number"));
  row.append(element("td", "number", `${commodity.changes}`));
  row.append(element("td", "number", commodity.detour > 0 ? `+${distanceText(commodity.detour)}` : ""));
  row.title = commodity.id;
  clickable(row, () => selection.set({ commodity: commodity === selection.commodity ? null : commodity }));
  const update = () => {
    const stretch = stretchAt(commodity, selection.step);
    const names = stretch && namesOf(stretch);
    row.cells[1].title = row.cells[1].textContent = names ? `${names[0]} → ${names.at(-1)}` : "inactive";
    row.cells[2].textContent = amount(commodity.demand(selection.step));
    row.classList.toggle("chosen", commodity === selection.commodity);
  };
  return { row, update };
}

/** The list, by changes or by detour. It grows a page at a time, since there may be a hundred thousand. */
function startCommodities() {
  const pageSize = 100;
  const orders = ["changes", "detour"];
  let ordered = [];
  let found = [];
  let rows = [];

  function showMore() {
    const page = found.slice(rows.length, rows.length + pageSize).map(commodityRow);
    page.forEach(({ update }) => update());
    rows.push(...page);
    byId("commodity-rows").append(...page.map(({ row }) => row));
    byId("more").hidden = rows.length === found.length;
  }

  function search() {
    [found, rows] = [findCommodities(ordered), []];
    byId("commodity-rows").replaceChildren();
    byId("list").scrollTop = 0;
    byId("matches").textContent = `${found.length.toLocaleString("en")} of ${ordered.length.toLocaleString("en")}`;
    byId("arc-filter").hidden = !selection.arc;
    if (selection.arc) byId("arc-filter").textContent = `× Only those on ${arcName(selection.arc)} at step ${selection.step + 1}`;
    showMore();
  }

  function sortBy(order) {
    ordered = [...plan.commodities].sort((a, b) => b[order] - a[order]);
    orders.forEach((each) => byId(`by-${each}`).setAttribute("aria-sort", each === order ? "descending" : "none"));
  }

  sortBy("changes");
  for (const order of orders) {
    clickable(byId(`by-${order}`), () => {
      sortBy(order);
      search();
    });
  }
  byId("search").addEventListener("input", search);
  byId("filter").addEventListener("change", search);
  byId("more").addEventListener("click", showMore);
  byId("arc-filter").addEventListener("click", () => selection.set({ arc: null }));
  selection.listeners.push((changes) => {
    if ("arc" in changes || ("step" in changes && (selection.arc || byId("filter").value === "now"))) search();
    else rows.forEach(({ update }) => update());
  });
  startRoute();
}
