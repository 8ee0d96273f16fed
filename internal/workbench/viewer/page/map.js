// A MapView shows the backdrop through a camera, and on top of it what changes quickly: the taxis and their trails,
// the faults, and the city under the pointer.

const MAP_MARGIN = 36; // pixels around a fitted map, for the flags
const CLOSEST_SCALE = 50000; // pixels per road; enough to part the leaves of a large star
const FOCUS_SCALE = 70; // pixels per road at a place gone to, unless the whole map is larger still
const TRAIL_STEPS = 1000; // the most steps drawn behind a taxi
const TRAIL_PIXELS = 12000; // and their greatest length, or on a tangled map they would hide the taxi
const FLAG_HEIGHT = 14;

class MapView {
  constructor(state) {
    this.state = state;
    this.surface = new Surface("map", this, state);
    this.backdrop = new Backdrop(state, this.surface);
    this.whole = state.atlas.box(state.atlas.x.keys());
    this.aim = null; // {x, y, scale}, or null for the whole map
    state.on(["shown"], () => this.backdrop.discard());
    state.on(["focus"], () => this.lookAt(state.focus.cities));
    state.on(["clock"], () => this.follow());
    state.on(["shown", "focus", "clock", "point"], () => this.surface.refresh());
  }

  scaleFor(box) {
    const room = size => Math.max(size - 2 * MAP_MARGIN, size / 2);
    return Math.min(room(this.surface.width) / Math.max(box.width, 1), room(this.surface.height) / Math.max(box.height, 1));
  }

  camera() {
    const {x, y, scale} = this.aim ?? {...this.whole, scale: this.scaleFor(this.whole)};
    return {x, y, scale, width: this.surface.width, height: this.surface.height};
  }

  fit() { this.aim = null; }

  pan(dx, dy) {
    const {x, y, scale} = this.camera();
    this.aim = {x: x - dx / scale, y: y - dy / scale, scale};
  }

  zoom(factor, atX, atY) {
    const old = this.camera(), scale = clamp(old.scale * factor, this.scaleFor(this.whole) / 2, CLOSEST_SCALE);
    const shift = 1 / old.scale - 1 / scale;
    this.aim = {x: old.x + (atX - old.width / 2) * shift, y: old.y + (atY - old.height / 2) * shift, scale};
  }

  lookAt(cities) {
    if (cities.length === 0) return;
    const box = this.state.atlas.box(cities), scale = Math.min(this.scaleFor(box), FOCUS_SCALE);
    this.aim = scale > this.scaleFor(this.whole) ? {x: box.x, y: box.y, scale} : null;
  }

  // follow moves a close camera to a followed taxi when none is in its view.
  follow() {
    const {atlas} = this.state, pen = new Pen(this.state, this.camera());
    const taxis = this.state.followed().map(trip => trip.walk[this.state.placeIn(trip)]).filter(city => city !== undefined);
    if (!this.aim || taxis.length === 0 || taxis.some(city => pen.sees(city))) return;
    this.aim = {x: atlas.x[taxis[0]], y: atlas.y[taxis[0]], scale: this.aim.scale};
  }

  // pen returns a pen for the present camera, with cities of the size that the backdrop gave them.
  pen() {
    const pen = new Pen(this.state, this.camera());
    pen.radius = this.backdrop.sheet().pen?.radius ?? pen.radius;
    return pen;
  }

  cityAt(x, y) {
    const pen = this.pen();
    let nearest = -1, least = Math.max(pen.radius, POINTER_REACH) ** 2;
    for (let city = 0; city < this.state.atlas.cities; city++) {
      const distance = (pen.x(city) - x) ** 2 + (pen.y(city) - y) ** 2;
      if (distance < least) [nearest, least] = [city, distance];
    }
    return nearest;
  }

  // click takes the followed taxi to its next visit to a city, going round at the end.
  click(x, y) {
    const [trip] = this.state.followed(), city = this.cityAt(x, y);
    const next = trip.walk.indexOf(city, this.state.placeIn(trip) + 1), place = next >= 0 ? next : trip.walk.indexOf(city);
    if (place >= 0) this.state.send(trip, place);
  }

  draw(context) {
    const {state, surface} = this;
    const final = this.backdrop.draw(context, this.camera()), pen = this.pen();
    surface.canvas.ariaBusy = String(!final);
    if (!final) surface.refresh();
    document.getElementById("map-hint").textContent = this.hint();
    if (!state.finished()) {
      context.fillStyle = "rgb(255 255 255 / 72%)";
      context.fillRect(0, 0, surface.width, surface.height);
      for (const trip of state.shown) this.drawTrail(context, pen, trip);
    }
    state.shown.forEach((trip, lane) => this.drawMarks(context, pen, trip, lane));
    if (state.pointed >= 0) this.drawPointed(context, pen, state.pointed);
  }

  hint() {
    const {shown, trips} = this.state;
    const lines = this.backdrop.sheet().thinned ? "Too dense to draw every line. " : "";
    const steps = this.state.coloursDays() ? "A colour a day. " : "";
    return `Prestige${trips.length > 1 ? " in " + shown[0].letter : ""} rises from blue to amber. ${steps}${lines}`;
  }

  drawTrail(context, pen, trip) {
    const end = this.state.placeIn(trip);
    let start = end;
    for (let pixels = 0; start > Math.max(0, end - TRAIL_STEPS) && pixels < TRAIL_PIXELS; start--) {
      pixels += pen.lengthInView(trip.walk[start - 1], trip.walk[start]);
    }
    for (let step = start; step < end; step++) {
      context.lineWidth = step === end - 1 ? 3.5 : pen.stepWidth();
      context.strokeStyle = this.state.colourOf(trip, trip.dayAt(step + 1));
      context.beginPath();
      pen.step(context, trip, step);
      context.stroke();
    }
    for (const city of new Set(trip.walk.subarray(start, end + 1))) {
      if (pen.sees(city)) pen.city(context, city);
    }
  }

  // drawMarks draws a trip's nights, start, taxi and fault.
  drawMarks(context, pen, trip, lane) {
    const {state} = this, place = state.placeIn(trip), taxi = trip.walk[place];
    const prefix = state.trips.length > 1 ? trip.letter + ": " : "", start = trip.walk[0];
    const side = pen.y(trip.walk[1]) < pen.y(start) ? -1 : 1; // the start's flag keeps clear of the first step
    if (state.shown.length === 1 && pen.radius >= ARROW_RADIUS) this.drawNights(context, pen, trip);
    if (taxi !== undefined) {
      pen.ring(context, start, INK, 1, 2);
      pen.flag(context, start, prefix + "start", INK, side * (12 + FLAG_HEIGHT * lane));
      pen.ring(context, taxi, trip.colour, 4, 7);
      pen.ring(context, taxi, TAXI, 4, 4);
    }
    const faulty = trip.faultCity >= 0 ? trip.faultCity : trip.walk.at(-1);
    if (trip.fault && faulty !== undefined) {
      this.drawMissingRoad(context, pen, trip);
      pen.ring(context, faulty, ALARM, 9, 3);
      pen.flag(context, faulty, prefix + trip.fault, ALARM, (faulty === start ? -side : 1) * (22 + FLAG_HEIGHT * lane));
    }
  }

  // drawMissingRoad draws the step that a wrong answer takes where the map has no road.
  drawMissingRoad(context, pen, trip) {
    const from = trip.walk.at(-1), to = trip.faultCity;
    if (from === undefined || to < 0 || trip.faultAtEnd || this.state.atlas.neighbours(from).includes(to)) return;
    Object.assign(context, {strokeStyle: ALARM, lineWidth: 2.5});
    context.setLineDash([7, 5]);
    context.beginPath();
    pen.line(context, from, to);
    context.stroke();
    context.setLineDash([]);
    for (const city of [from, to]) pen.city(context, city);
  }

  // drawNights rings each city where a day has ended, in the colour of the latest such day.
  drawNights(context, pen, trip) {
    const latest = new Map(), today = this.state.dayIn(trip);
    for (let day = 0; day < today; day++) {
      const city = trip.walk[trip.dayEnds[day]];
      if (pen.sees(city)) latest.set(city, day);
    }
    for (const [city, day] of latest) pen.ring(context, city, this.state.colourOf(trip, day), 1, 2);
  }

  drawPointed(context, pen, city) {
    const mostRoads = 200; // a hub's would hide the map
    Object.assign(context, {strokeStyle: INK, lineWidth: 1});
    context.beginPath();
    for (const other of this.state.atlas.neighbours(city).subarray(0, mostRoads)) pen.line(context, city, other);
    context.stroke();
    pen.city(context, city);
    pen.ring(context, city, INK, 1, 2);
  }
}
