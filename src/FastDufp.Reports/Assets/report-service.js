/** Each commodity that is ever unserved, with those stretches and the demand that they drop; and that demand by step. */
const unserved = { byStep: new Array(plan.steps).fill(0), entries: [] };
for (const commodity of plan.commodities) {
  const entry = { commodity, stretches: commodity.stretches.filter(({ isServed }) => !isServed), dropped: 0 };
  for (const { first, end } of entry.stretches) {
    for (let step = first; step < end; step++) {
      entry.dropped += commodity.demand(step);
      unserved.byStep[step] += commodity.demand(step);
    }
  }
  if (entry.stretches.length > 0) unserved.entries.push(entry);
}

function drawUnserved() {
  const layers = [{ colour: "bad", label: "dropped demand", values: unserved.byStep }];
  return unserved.entries.length > 0 ? drawByStep("unserved", layers, { whenEmpty: "None of them has any demand" }) : () => {};
}

/** Fills one of the two cards, and shows it. A row leads to the commodity's route; more come as the list is scrolled. */
function showService(id, entries, note, cellsOf) {
  const [rows, frame] = [byId(`${id}-rows`), byId(`${id}-rows`).closest(".scroll")];
  const rowOf = (entry) => clickable(element("tr", "", element("td", "", entry.commodity.id), ...cellsOf(entry)), () => {
    selection.set({ commodity: entry.commodity, step: entry.stretches[0].first });
    byId("commodities").scrollIntoView({ block: "nearest", behavior: "smooth" });
  });
  const showMore = () => rows.append(...entries.slice(rows.children.length, rows.children.length + 100).map(rowOf));
  frame.addEventListener("scroll", () => frame.scrollTop + 2 * frame.clientHeight > frame.scrollHeight && showMore());
  showMore();
  byId(`${id}-note`).textContent = note;
  byId(`${id}-card`).hidden = entries.length === 0;
  if (entries.length > 0) byId("service").hidden = false;
}

function startUnserved() {
  const entries = unserved.entries.sort((a, b) => b.dropped - a.dropped);
  showService("unserved", entries, `${counted(entries.length, "commodity", "commodities")}, by the demand dropped`, ({ stretches, dropped }) => {
    const when = element("td", "", stretches.map(({ first, end }) => spanText(first, end)).join(", "));
    when.title = when.textContent;
    return [when, element("td", "number", amount(dropped))];
  });
}

/** Each commodity with a limit, by the path on which it comes nearest to it. */
function startDelays() {
  const shareOf = ({ delay, limit }) => (limit > 0 ? delay / limit : 1);
  const entries = plan.commodities
    .map((commodity) => ({ commodity, stretches: commodity.stretches.filter(({ limit }) => limit !== undefined).sort((a, b) => shareOf(b) - shareOf(a)) }))
    .filter(({ stretches }) => stretches.length > 0)
    .sort((a, b) => shareOf(b.stretches[0]) - shareOf(a.stretches[0]));
  const tight = entries.filter(({ stretches }) => shareOf(stretches[0]) > 0.95).length;
  showService("delay", entries, `${tight.toLocaleString("en")} of ${entries.length.toLocaleString("en")} come within 5% of it`, ({ stretches: [worst] }) => [
    element("td", "", spanText(worst.first, worst.end)),
    ...[amount(worst.delay), amount(worst.limit), percent(Math.min(1, shareOf(worst)))].map((text) => element("td", "number", text)),
  ]);
}

function startService() {
  startUnserved();
  startDelays();
  const unused = [...(unserved.entries.length > 0 ? [] : ["unserved", "unserved-now"]), ...(largest(plan.changes.rule) > 0 ? [] : ["rule"])];
  unused.forEach((value) => byId("filter").querySelector(`[value="${value}"]`).remove());
}
