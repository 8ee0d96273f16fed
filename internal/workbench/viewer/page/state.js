// A State is what the user has chosen. The views change it only through its methods, and follow its events:
//
//   "shown"  other answers are shown
//   "clock"  the taxis have moved
//   "focus"  a stretch of a walk, or a fault, is to be brought into view
//   "point"  the pointer is over another city
class State {
  constructor(atlas, trips) {
    this.atlas = atlas;
    this.trips = trips;
    this.shown = trips;
    this.unit = "step"; // or "day"
    this.clock = this.clockEnd(); // in that unit
    this.focus = null; // {trip, from, to, cities}: places of the walk, and what the map must show
    this.chosen = null; // the trip whose taxi was last sent somewhere
    this.pointed = -1;
    this.events = new EventTarget();
  }

  on(names, listener) { for (const name of names) this.events.addEventListener(name, listener); }

  // Whatever else changes, the city under the pointer may be another by now.
  announce(name) {
    if (name !== "point") this.point(-1);
    this.events.dispatchEvent(new Event(name));
  }

  mostSteps() { return Math.max(...this.shown.map(trip => trip.steps)); }

  clockEnd() { return this.unit === "step" ? this.mostSteps() : Math.max(...this.shown.map(trip => trip.days)); }

  finished() { return this.clock === this.clockEnd(); }

  // followed returns the trips of which a close view should keep one taxi in sight: the chosen one, or else those that still drive.
  followed() {
    if (this.shown.includes(this.chosen)) return [this.chosen];
    const driving = this.shown.filter(trip => this.placeIn(trip) < trip.steps);
    return driving.length > 0 ? driving : this.shown;
  }

  // placeIn returns how many steps of a trip are driven.
  placeIn(trip) {
    if (this.unit === "step") return Math.min(this.clock, trip.steps);
    return trip.dayEnds[Math.min(this.clock, trip.days) - 1] ?? 0;
  }

  // dayIn returns the day, from 0, that a trip has reached.
  dayIn(trip) {
    if (this.unit === "day") return Math.max(0, Math.min(this.clock, trip.days) - 1);
    return this.clock >= trip.steps ? trip.days - 1 : trip.dayAt(this.clock);
  }

  // colourOf tells days apart for one answer, and the answers apart for two.
  colourOf(trip, day) {
    return this.coloursDays() ? DAY_COLOURS[day % DAY_COLOURS.length] : trip.colour;
  }

  // With more days than this, their colours would be mere confetti.
  coloursDays() { return this.shown.length === 1 && this.shown[0].days <= 6 * DAY_COLOURS.length; }

  setClock(clock, unit = this.unit) {
    this.unit = unit;
    this.clock = clamp(clock, 0, this.clockEnd());
    this.announce("clock");
  }

  // setUnit keeps the followed taxi where it is, or takes it to the end of its day.
  setUnit(unit) {
    const [trip] = this.followed();
    if (this.finished()) this.setClock(Infinity, unit);
    else this.setClock(unit === "step" ? this.placeIn(trip) : this.clock && this.dayIn(trip) + 1, unit);
  }

  // show shows or hides a trip. Hiding the last one brings back the other.
  show(trip, wanted) {
    const shown = this.trips.filter(other => other === trip ? wanted : this.shown.includes(other));
    const clock = this.finished() ? Infinity : this.clock;
    this.shown = shown.length > 0 ? shown : this.trips.filter(other => other !== trip);
    this.announce("shown");
    this.setClock(clock);
  }

  // send takes a trip's taxi to a place, and follows that taxi from then on.
  send(trip, place) {
    this.chosen = trip;
    this.setClock(place, "step");
  }

  goTo(focus, place) {
    if (!this.shown.includes(focus.trip)) this.show(focus.trip, true);
    this.focus = focus;
    this.send(focus.trip, place);
    this.announce("focus");
  }

  point(city) {
    if (city === this.pointed) return;
    this.pointed = city;
    this.announce("point");
  }
}
