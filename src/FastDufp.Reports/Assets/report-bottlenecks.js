function summariseArc(arc) {
  const summary = { arc, price: 0, peak: 0, peakStep: 0, stepsOver: 0 };
  for (let step = 0; step < plan.steps; step++) {
    const share = utilisation(arc, step);
    summary.price += arc.price(step);
    if (isOver(share)) summary.stepsOver++;
    if (share > summary.peak) Object.assign(summary, { peak: share, peakStep: step });
  }
  return summary;
}

/** The arcs by their price over all steps, and those without a price by their peak load. */
function startBottlenecks() {
  const mostRows = 50;
  const top = plan.arcs.map(summariseArc).filter(({ price, peak }) => price > 0 || peak > 0).sort((a, b) => b.price - a.price || b.peak - a.peak).slice(0, mostRows);

  // A price for one bit a second is too small to read, so it is given for a round amount near the capacities.
  const unit = 1000 ** Math.floor(Math.log10(Math.max(1, top[0]?.arc.capacity(top[0].peakStep) || 1)) / 3);
  byId("bottleneck-note").textContent = top[0]?.price > 0
    ? `Where more capacity would help. The price is the rate at which the bound falls, for each ${unit === 1 ? "unit" : amount(unit)} of capacity added at every step.`
    : "No arc has a price in this solution, so these are the arcs with the highest load.";
  if (plan.ceiling !== 1) byId("bottleneck-note").append(` Loads are shares of the whole capacity, and overflow is what lies ${overText}.`);
  const rows = top.map(({ arc, price, peak, peakStep, stepsOver }) => {
    const row = element("tr", "",
      element("td", "", arcName(arc)),
      element("td", "number", price > 0 ? amount(price * unit * plan.ceiling) : "–"),
      element("td", isOver(peak) ? "number over" : "number", percent(peak)),
      element("td", "number", `${stepsOver}`));
    row.title = `${arcName(arc)}: ${loadText(arc, peakStep)} at ${stepText(peakStep)}`;
    return clickable(row, () => {
      selection.set({ arc, step: peakStep });
      byId("network").scrollIntoView({ block: "nearest", behavior: "smooth" });
    });
  });
  byId("bottleneck-rows").append(...rows);
  selection.listeners.push(() => rows.forEach((row, index) => row.classList.toggle("chosen", top[index].arc === selection.arc)));
}
