function stepSummary(step) {
  const shares = plan.arcs.map((arc) => utilisation(arc, step));
  return [
    counted(sum(Object.values(plan.changes).map((counts) => counts[step])), "change"),
    `${counted(shares.filter(isOver).length, "arc")} ${overText}`,
    `busiest at ${percent(largest(shares))}`,
  ].join(" · ");
}

function startSlider() {
  const [slider, play] = [byId("step"), byId("play")];
  let timer = null;
  slider.max = plan.steps;
  slider.disabled = play.disabled = plan.steps === 1;
  slider.addEventListener("input", () => selection.set({ step: slider.valueAsNumber - 1 }));
  play.addEventListener("click", () => {
    clearInterval(timer);
    timer = timer ? null : setInterval(() => selection.set({ step: (selection.step + 1) % plan.steps }), Math.min(800, Math.max(80, 15000 / plan.steps)));
    play.textContent = timer ? "Pause" : "Play";
  });
  selection.listeners.push(() => {
    slider.value = selection.step + 1;
    byId("step-label").textContent = `Step ${selection.step + 1} of ${plan.steps}${plan.labels[selection.step] ? ` · ${plan.labels[selection.step]}` : ""}`;
    byId("step-summary").textContent = stepSummary(selection.step);
  });
}

startSlider();
startMap();
startService();
startCharts();
startCommodities();
startBottlenecks();
selection.set({ step: 0, commodity: null, arc: null, redraw: true });
addEventListener("resize", () => selection.set({ redraw: true }));
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => selection.set({ redraw: true }));
document.body.dataset.ready = "true";
