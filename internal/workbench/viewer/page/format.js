// Numbers as text, and the page's colours.

const INK = "#1f2937", MUTED = "#64748b", FAINT = "#e2e8f0", ALARM = "#dc2626", TAXI = "#facc15";
const TRIP_COLOURS = ["#2563eb", "#ea580c"];
const DAY_COLOURS = ["#2563eb", "#ea580c", "#059669", "#c026d3", "#ca8a04", "#0891b2", "#be123c", "#65a30d", "#6d28d9", "#92400e"];

const BRIEF = new Intl.NumberFormat("en", {notation: "compact", maximumSignificantDigits: 3});
const GROUPED = new Intl.NumberFormat("en");

function grouped(number) { return GROUPED.format(number); }

// Billions are G, as in the SVG picture.
function brief(number) { return BRIEF.format(number).replace("K", "k").replace("B", "G"); }

function counted(number, one, many = one + "s") { return `${grouped(number)} ${number === 1 ? one : many}`; }

function times(ratio) { return "× " + (ratio < 1000 ? ratio.toFixed(3) : brief(ratio)); }

function clamp(value, low, high) { return Math.min(Math.max(value, low), high); }

// rankColour runs from blue for the lowest prestige (share 0) through green to amber for the highest (share 1).
function rankColour(share, lightness) { return `hsl(${250 - 215 * share} 62% ${lightness}%)`; }

// ticks returns about so many round whole numbers from low to high.
function ticks(low, high, count) {
  const rough = Math.max(1, (high - low) / Math.max(1, count));
  const power = 10 ** Math.floor(Math.log10(rough));
  const gap = power * [1, 2, 5, 10].find(factor => factor * power >= rough);
  const list = [];
  for (let tick = Math.ceil(low / gap) * gap; tick <= high; tick += gap) list.push(tick || 0); // never -0
  return list;
}
