const pathText = (names) => names.join(" › ") || "Unserved";
const namesOf = (stretch) => (stretch.isServed ? nodesOf(stretch).map((node) => plan.nodes[node].name) : []);

function reasonText({ cause, arc, step }) {
  switch (cause) {
    case "endpoint-moved": return "Its origin or destination moved.";
    case "path-lost": return arc ? `${arcName(arc)} is gone.` : "The old path cannot be used any more.";
    case "congestion": return `Staying would overload ${arcName(arc)} at ${stepText(step)}.`;
    case "ahead-of-loss": return `Made early: ${arc ? `${arcName(arc)} is gone` : "the old path passes the delay limit"} at ${stepText(step)}.`;
    case "delay-limit": return "The old path's delay is above the limit.";
    case "hop-limit": return "The old path has more hops than the limit.";
    case "avoided-group": return `${arcName(arc)} is in a group that it avoids.`;
    case "avoided-node": return "The old path crosses a node that it avoids.";
    case "must-be-served": return "It may not stay unserved.";
    case "resumed": return "It might have stayed unserved, at its penalty.";
    case "lower-delay": return "The old path had room, but costs more in delay.";
    default: return "The old path had room; this change may not be needed.";
  }
}

function distanceText(value) {
  if (plan.lengthUnit === "delay") return amount(value);
  return `${value.toLocaleString("en")} ${plan.lengthUnit === "kilometres" ? "km" : value === 1 ? "hop" : "hops"}`;
}

/** The shortest is among the paths that last as long as this one is held, whether or not they have room. */
function lengthText({ length, shortest, delay, limit }) {
  if (plan.lengthUnit !== "delay") return distanceText(length) + (length > shortest ? `; the shortest is ${distanceText(shortest)}` : ", the shortest");
  const against = limit === undefined ? "" : ` · ${delay === length ? "" : `${amount(delay)} against a `}limit of ${amount(limit)}`;
  return `Delay ${amount(length)}${length > shortest ? `; the least is ${amount(shortest)}` : ", the least"}${against}`;
}

function stretchCard(stretch) {
  const { first, end, kind } = stretch;
  const badges = {
    forced: "forced", rule: "forced by a rule", congestion: "relieves congestion", early: "made early",
    resumed: "served again", faster: "less delay", other: "not forced",
  };
  const card = element("div", "stretch", element("b", "", (end - first > 1 ? `Steps ${first + 1}–${end}` : `Step ${end}`) + labelText(first, end)));
  if (kind) card.append(element("span", `badge ${kind}`, badges[kind]), element("div", "muted", reasonText(stretch)));
  card.append(element("div", stretch.isServed ? "" : "over", pathText(namesOf(stretch))));
  if (stretch.isServed) card.append(element("div", "muted length", lengthText(stretch)));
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
      if (commodity?.rules.length) panel.append(element("p", "muted rules", commodity.rules.join(" · ")));
      if (commodity?.initialPath) panel.append(element("div", "stretch muted", element("b", "", "Before step 1"), element("div", "", pathText(commodity.initialPath))));
      if (commodity?.stretches.length === 0) panel.append("Never active.");
      cards.forEach((card) => panel.append(card));
    }
    const held = stretchAt(commodity, step);
    cards.forEach((card, index) => card.classList.toggle("chosen", commodity.stretches[index] === held));
    const chosen = panel.querySelector(".chosen");
    if (chosen && (chosen.offsetTop < panel.scrollTop || chosen.offsetTop + chosen.offsetHeight > panel.scrollTop + panel.clientHeight)) {
      panel.scrollTop = Math.min(chosen.offsetTop, chosen.offsetTop + chosen.offsetHeight - panel.clientHeight + 4);
    }
  });
}

function findCommodities(ordered) {
  const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const hasKind = (...kinds) => ({ stretches }) => stretches.some((stretch) => kinds.includes(stretch.kind));
  const filters = {
    all: () => true,
    changed: ({ changes }) => changes > 0,
    forced: hasKind("forced", "rule"),
    rule: hasKind("rule"),
    unserved: ({ stretches }) => stretches.some(({ isServed }) => !isServed),
    "unserved-now": (commodity) => stretchAt(commodity, selection.step)?.isServed === false,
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
    const touches = ({ origin, destination, arcs }) => isMatch[origin] || isMatch[destination] || arcs.some((arc) => isMatch[plan.arcs[arc].from] || isMatch[plan.arcs[arc].to]);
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
    row.cells[1].title = row.cells[1].textContent = stretch ? `${plan.nodes[stretch.origin].name} → ${plan.nodes[stretch.destination].name}` : "inactive";
    row.cells[2].textContent = amount(commodity.demand(selection.step));
    row.cells[2].classList.toggle("dropped", stretch?.isServed === false);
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
    if (selection.arc) byId("arc-filter").textContent = `× Only those on ${arcName(selection.arc)} at ${stepText(selection.step)}`;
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
    if ("arc" in changes || ("step" in changes && (selection.arc || byId("filter").value.endsWith("now")))) search();
    else rows.forEach(({ update }) => update());
  });
  startRoute();
}
