"use strict";

const byId = (id) => document.getElementById(id);

/** Strings among the children become text nodes, so a user's name is never read as markup. */
function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

/** Makes a row work like a button, for the keyboard too. */
function clickable(row, act) {
  row.tabIndex = 0;
  row.addEventListener("click", act);
  row.addEventListener("keydown", (event) => event.key === "Enter" && act());
  return row;
}

function showLegend(id, entries) {
  byId(id).replaceChildren(...entries.map(({ colour, label }) => {
    const swatch = element("i", "");
    swatch.style.background = `var(--${colour})`;
    return element("span", "", swatch, label);
  }));
}

const plainFormat = new Intl.NumberFormat("en", { maximumSignificantDigits: 4, maximumFractionDigits: 0, roundingPriority: "morePrecision" });
const compactFormat = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 4 });

/** Large amounts take the prefixes that rates have: 2.5G. */
function amount(value) {
  if (Number.isNaN(value)) return "–";
  if (value >= 1e15 || (value > 0 && value < 1e-3)) return value.toExponential(2);
  return value >= 1e5 ? compactFormat.format(value).replace("B", "G").replace("K", "k") : plainFormat.format(value);
}

const percent = (share) => (share === Infinity ? "∞" : `${(100 * share).toFixed(share > 1 && share < 1.01 ? 1 : 0)}%`);
const counted = (count, one, many = `${one}s`) => `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
const largest = (values, start = 0) => values.reduce((most, value) => (value > most ? value : most), start);
const smallest = (values) => values.reduce((least, value) => (value < least ? value : least), Infinity);
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** What the reader has chosen. Each part of the page listens, and redraws itself. */
const selection = {
  step: 0,
  commodity: null,
  arc: null,
  listeners: [],
  set(changes) {
    Object.assign(this, changes);
    this.listeners.forEach((listener) => listener(changes));
  },
};
