// The page's text: the heading, a card for each answer, and the tip under the pointer.

const DEAREST_PLACES = 10; // listed in all, shared between the answers
const DAYS_IN_TIP = 12;

function writeHeading({atlas, trips}) {
  const write = (id, text) => { document.getElementById(id).textContent = text; };
  document.title = `${atlas.name} · taxi`;
  write("test-name", atlas.name);
  write("test-size", `${counted(atlas.cities, "city", "cities")} · ${counted(atlas.roads.to.length, "road")}`);
  write("bound", `Lower bound ${grouped(atlas.bound)}`);
  write("bound-factors", `${counted(atlas.daysBound, "day")} × cost ${grouped(atlas.costBound)}`);
  if (trips.length > 1) write("winner", compare(...trips));
}

// compare says which of two answers wins, and by how much.
function compare(a, b) {
  if (!a.earnsPoints() && !b.earnsPoints()) return "Neither answer earns points.";
  const [winner, loser] = !b.earnsPoints() || a.earnsPoints() && a.score < b.score ? [a, b] : [b, a];
  if (!loser.earnsPoints()) return `${winner.letter} wins: ${loser.letter} earns nothing.`;
  if (a.score === b.score) return "A tie: both score the same.";
  const ratio = (Number(loser.score) + 1) / (Number(winner.score) + 1), points = 100 * (1 - Math.sqrt(1 - 1 / ratio));
  const margin = winner.score > 0n ? ` (${times(Number(loser.score) / Number(winner.score))})` : "";
  return `${winner.letter} wins by ${grouped(loser.score - winner.score)}${margin}. Against it, ${loser.letter} earns ${points.toFixed(1)} points.`;
}

class Card {
  constructor(state, trip) {
    this.state = state;
    this.trip = trip;
    this.root = document.getElementById("card").content.firstElementChild.cloneNode(true);
    this.root.style.setProperty("--colour", trip.colour);
    document.getElementById("cards").append(this.root);

    const alone = state.trips.length === 1, box = this.part("input");
    this.write(".name", alone ? trip.name : `${trip.letter}: ${trip.name}`);
    box.hidden = box.disabled = this.part(".swatch").hidden = alone;
    box.addEventListener("change", () => state.show(trip, box.checked));
    state.on(["shown"], () => { box.checked = state.shown.includes(trip); });
    if (trip.fault) this.writeFault();
    else this.writeScore();
    this.listDearest();
    this.writeProgress();
    state.on(["clock"], () => this.writeProgress());
  }

  part(selector) { return this.root.querySelector(selector); }

  write(selector, text) { Object.assign(this.part(selector), {textContent: text, hidden: !text}); }

  writeFault() {
    const {trip} = this;
    const cities = [trip.walk.at(-1), trip.faultCity].filter(city => city >= 0);
    this.part(".rating").hidden = this.part(".excess").hidden = true;
    this.write(".fault", `Wrong answer: ${trip.fault}`);
    this.part(".fault").addEventListener("click", () => this.state.goTo({trip, from: trip.steps, to: trip.steps, cities}, trip.steps));
  }

  // The score is the bound times three factors. Their bars have one logarithmic scale on all cards.
  writeScore() {
    const {trip} = this, {atlas} = this.state, optimal = trip.score === atlas.bound;
    const ratio = Number(trip.score) / Number(atlas.bound);
    this.write(".score", grouped(trip.score));
    this.write(".to-bound", optimal ? "optimal" : `= bound ${times(ratio)}`);
    this.write(".factors", `${counted(trip.days, "day")} × cost ${grouped(trip.cost)}`);
    this.write(".over-limit", trip.overLimit && `Earns nothing: ${trip.overLimit}`);
    this.part(".excess").hidden = optimal;
    if (optimal) return;
    const largest = Math.max(...this.state.trips.filter(other => !other.fault).flatMap(other => Object.values(other.factors(atlas))));
    for (const [row, factor] of Object.entries(trip.factors(atlas))) {
      this.write(`.${row} td`, times(factor));
      this.part(`.${row} meter`).value = Math.log(factor) / Math.log(largest) || 0;
    }
  }

  listDearest() {
    const {trip, state} = this, list = this.part(".dearest"), stretches = trip.dearest(DEAREST_PLACES / state.trips.length);
    list.hidden = stretches.length === 0;
    for (const {from, to, excess, worst} of stretches) {
      const button = document.createElement("button"), share = document.createElement("span");
      const cities = [trip.walk[worst], trip.walk[worst + 1]];
      share.textContent = `${(100 * excess / (trip.leaps + trip.returns)).toFixed(1)}%`;
      button.append(to - from > 1 ? `steps ${grouped(from + 1)} to ${grouped(to)}` : `step ${to}, city ${cities[0] + 1} → ${cities[1] + 1}`, share);
      button.addEventListener("click", () => state.goTo({trip, from, to, cities}, worst + 1));
      list.append(button);
    }
  }

  writeProgress() {
    const {trip, state} = this, place = state.placeIn(trip);
    if (trip.walk.length === 0) return this.write(".so-far", "The taxi never sets out.");
    const where = `Day ${grouped(state.dayIn(trip) + 1)}, city ${trip.walk[place] + 1}`;
    const last = place > 0 ? `, last step ${brief(trip.stepCost(place - 1))}` : "";
    this.write(".so-far", `${where}${last}\nCost so far ${grouped(trip.costUpTo(place))}\nThis city: ${standing(trip, trip.walk[place])}`);
  }
}

function standing(trip, city) { return `prestige ${grouped(trip.prestiges[city])} · rank ${grouped(trip.ranks[city] + 1)}`; }

// followPointer keeps the tip beside the pointer, with the facts of the city under it.
function followPointer(state) {
  const tip = document.getElementById("tip"), gap = 14;
  const describe = (trip, city) => {
    const days = trip.daysIn(city).map(day => day + 1);
    const more = days.length > DAYS_IN_TIP ? ` and ${grouped(days.length - DAYS_IN_TIP)} more` : "";
    const never = trip.fault && !trip.faultAtEnd ? "not reached before the fault" : "not visited";
    const visits = days.length === 0 ? never : `${days.length === 1 ? "day" : "days"} ${days.slice(0, DAYS_IN_TIP).join(", ")}${more}`;
    const prefix = state.trips.length > 1 ? trip.letter + ": " : "";
    return `${prefix}${standing(trip, city)}\n${prefix}${visits}`;
  };
  state.on(["point"], () => {
    const city = state.pointed;
    tip.hidden = city < 0;
    if (city < 0) return;
    const title = `City ${city + 1} · ${counted(state.atlas.neighbours(city).length, "road")}`;
    tip.textContent = [title, ...state.shown.map(trip => describe(trip, city))].join("\n");
  });
  document.addEventListener("scroll", () => state.point(-1), {capture: true});
  for (const name of ["pointermove", "pointerup"]) {
    document.addEventListener(name, event => {
      if (tip.hidden) return;
      tip.style.left = `${Math.max(0, Math.min(event.clientX + gap, innerWidth - tip.offsetWidth - gap))}px`;
      tip.style.top = `${Math.min(event.clientY + gap, innerHeight - tip.offsetHeight)}px`;
    });
  }
}
