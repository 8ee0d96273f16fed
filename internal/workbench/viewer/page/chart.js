// A Chart shows rank against the place in the walk, and under it the nights and the excess cost.
// Zoom and pan choose the places, and the ranks' axis fits itself to what they hold.

const CHART_LEFT = 62, CHART_RIGHT = 18, CHART_TOP = 8, CHART_BOTTOM = 22; // pixels for the axes
const EXCESS_SHARE = 0.24; // of the height
const NIGHT_HEIGHT = 7;
const FEWEST_STEPS = 8; // in view
const DOT_SPACING = 7; // pixels per step from which each visit gets a dot

class Chart {
  constructor(state) {
    this.state = state;
    this.surface = new Surface("chart", this, state);
    this.fit();
    state.on(["shown"], () => this.span === this.steps ? this.fit() : this.setView(this.from, this.span));
    state.on(["focus"], () => this.lookAt(state.focus));
    state.on(["clock"], () => this.follow());
    state.on(["shown", "focus", "clock", "point"], () => this.surface.refresh());
  }

  fit() { this.setView(0, Infinity); }

  setView(from, span) {
    this.steps = Math.max(1, this.state.mostSteps());
    this.span = Math.min(span, this.steps);
    this.from = clamp(from, 0, this.steps - this.span);
  }

  width() { return Math.max(1, this.surface.width - CHART_LEFT - CHART_RIGHT); }

  x(place) { return CHART_LEFT + (place - this.from) / this.span * this.width(); }

  placeAt(x) { return this.from + (x - CHART_LEFT) / this.width() * this.span; }

  pan(dx) { this.setView(this.from - dx / this.width() * this.span, this.span); }

  zoom(factor, x) {
    const span = Math.min(Math.max(this.span / factor, FEWEST_STEPS), this.steps), pivot = this.placeAt(x);
    this.setView(pivot - (pivot - this.from) * span / this.span, span);
  }

  lookAt({from, to}) {
    const span = Math.max(3 * (to - from), 5 * FEWEST_STEPS);
    this.setView((from + to - span) / 2, span);
  }

  follow() {
    const places = this.state.followed().map(trip => this.state.placeIn(trip));
    if (places.every(place => place < this.from || place > this.from + this.span)) this.setView(places[0] - this.span / 2, this.span);
  }

  click(x, y) {
    const visit = this.visitAt(x, y);
    if (visit) this.state.send(visit.trip, visit.place);
    else this.state.setClock(Math.round(this.placeAt(x)), "step");
  }

  // placesIn returns the first and last place of a trip that reach into the view.
  placesIn(trip) { return [Math.floor(this.from), Math.min(Math.ceil(this.from + this.span), trip.walk.length - 1)]; }

  // axes returns the vertical layout: the ranks in view, and where each part lies.
  axes() {
    let low = Infinity, high = 0;
    for (const trip of this.state.shown) {
      const [first, last] = this.placesIn(trip);
      for (let place = first; place <= last; place++) {
        low = Math.min(low, trip.walkRanks[place]);
        high = Math.max(high, trip.walkRanks[place]);
      }
    }
    low = Math.min(low, high);
    const floor = this.surface.height - CHART_BOTTOM, excessTop = floor - EXCESS_SHARE * floor;
    const nightsTop = excessTop - NIGHT_HEIGHT * this.state.shown.length - 6, bottom = nightsTop - 8;
    return {low, high, floor, excessTop, nightsTop, y: rank => bottom - (rank - low) / Math.max(1, high - low) * (bottom - CHART_TOP)};
  }

  cityAt(x, y) {
    const visit = this.visitAt(x, y);
    return visit ? visit.trip.walk[visit.place] : -1;
  }

  // visitAt returns the trip and the place that are drawn nearest to a point, or null. The tip and a click both go by it.
  visitAt(x, y) {
    const axes = this.axes(), reach = Math.max(POINTER_REACH, this.width() / this.span / 2);
    let nearest = null, least = Infinity;
    for (const trip of this.state.shown) {
      const last = Math.min(this.placeAt(x + reach), trip.walk.length - 1);
      for (let place = Math.max(0, Math.ceil(this.placeAt(x - reach))); place <= last; place++) {
        const distance = (this.x(place) - x) ** 2 + (axes.y(trip.walkRanks[place]) - y) ** 2;
        if (distance < least) [nearest, least] = [{trip, place}, distance];
      }
    }
    return nearest;
  }

  draw(context) {
    const axes = this.axes(), {shown, focus} = this.state;
    const excesses = shown.map(trip => this.excessBars(trip));
    const tallest = Math.max(1, ...excesses.flat().map(bar => bar.excess));
    this.drawAxes(context, axes, tallest);
    context.save();
    context.beginPath();
    context.rect(CHART_LEFT - 6, 0, this.width() + 12, axes.floor);
    context.clip();
    if (focus && shown.includes(focus.trip)) {
      context.fillStyle = "#fef3c7";
      context.fillRect(this.x(focus.from) - 1, 0, this.x(focus.to) - this.x(focus.from) + 2, axes.floor);
    }
    context.globalAlpha = shown.length > 1 ? 0.7 : 1;
    shown.forEach((trip, lane) => {
      this.drawWalk(context, axes, trip);
      this.drawNights(context, axes.nightsTop + lane * NIGHT_HEIGHT, trip);
      this.drawExcess(context, axes, trip, excesses[lane], tallest);
    });
    context.globalAlpha = 1;
    for (const trip of shown) this.drawMarks(context, axes, trip);
    context.restore();
  }

  drawAxes(context, axes, tallest) {
    Object.assign(context, {font: "11px system-ui, sans-serif", textAlign: "right", textBaseline: "middle"});
    const write = (words, x, y) => {
      context.fillStyle = MUTED;
      context.fillText(words, x, y);
    };
    const rule = y => {
      context.fillStyle = FAINT;
      context.fillRect(CHART_LEFT, Math.round(y), this.width(), 1);
    };
    for (const rank of ticks(axes.low + 1, axes.high + 1, axes.nightsTop / 36)) {
      rule(axes.y(rank - 1));
      write(grouped(rank), CHART_LEFT - 9, axes.y(rank - 1));
    }
    write("nights", CHART_LEFT - 9, (axes.nightsTop + axes.excessTop) / 2 - 3);
    write(brief(tallest), CHART_LEFT - 9, axes.excessTop + 6);
    write("excess", CHART_LEFT - 9, axes.floor - 6);
    rule(axes.excessTop);
    rule(axes.floor);
    write("step", CHART_LEFT - 22, axes.floor + 12);
    context.textAlign = "center";
    for (const place of ticks(this.from, this.from + this.span, this.width() / 90)) {
      write(grouped(place), Math.min(this.x(place), this.surface.width - 26), axes.floor + 12);
    }
  }

  // drawWalk draws a line a step or, where steps are narrower than a pixel, the range of ranks in each column.
  drawWalk(context, axes, trip) {
    const [first, last] = this.placesIn(trip), ranks = trip.walkRanks, spacing = this.width() / this.span;
    const stride = Math.ceil(1 / spacing);
    context.lineWidth = spacing < DOT_SPACING ? 1.2 : 2;
    for (let place = first - first % stride; place < last; place += stride) {
      const end = Math.min(place + stride, last);
      context.strokeStyle = context.fillStyle = this.state.colourOf(trip, trip.dayAt(place + 1));
      if (stride === 1) {
        context.beginPath();
        context.moveTo(this.x(place), axes.y(ranks[place]));
        context.lineTo(this.x(end), axes.y(ranks[end]));
        context.stroke();
        if (spacing >= DOT_SPACING) context.fillRect(this.x(end) - 2, axes.y(ranks[end]) - 2, 4, 4);
        continue;
      }
      let low = ranks[place], high = low;
      for (let inner = place + 1; inner <= end; inner++) {
        low = Math.min(low, ranks[inner]);
        high = Math.max(high, ranks[inner]);
      }
      const left = Math.floor(this.x(place));
      context.fillRect(left, axes.y(high) - 0.8, Math.max(1, Math.floor(this.x(end)) - left), axes.y(low) - axes.y(high) + 1.6);
    }
  }

  // drawNights draws a tick in each column where a day ends, the darker the more of them do.
  drawNights(context, top, trip) {
    const [first, last] = this.placesIn(trip), counts = new Map();
    for (let day = trip.dayAt(first); day < trip.days - 1 && trip.dayEnds[day] <= last; day++) {
      const column = Math.round(this.x(trip.dayEnds[day]));
      counts.set(column, (counts.get(column) ?? 0) + 1);
    }
    const most = Math.max(...counts.values());
    context.save();
    context.fillStyle = this.state.trips.length > 1 ? trip.colour : INK;
    for (const [column, count] of counts) {
      context.globalAlpha = 0.15 + 0.85 * count / most;
      context.fillRect(column, top, 1, NIGHT_HEIGHT - 1);
    }
    context.restore();
  }

  // excessBars sums the excess over runs of steps that are a few pixels wide.
  excessBars(trip) {
    const [first, last] = this.placesIn(trip), stride = Math.ceil(3 * this.span / this.width()), bars = [];
    for (let from = first - first % stride; from < last; from += stride) {
      const bar = {from, to: Math.min(from + stride, trip.steps), excess: 0};
      for (let step = from; step < bar.to; step++) bar.excess += trip.excess[step];
      bars.push(bar);
    }
    return bars;
  }

  drawExcess(context, axes, trip, bars, tallest) {
    context.fillStyle = this.state.trips.length > 1 ? trip.colour : MUTED;
    for (const {from, to, excess} of bars) {
      const height = excess / tallest * (axes.floor - axes.excessTop);
      context.fillRect(this.x(from), axes.floor - height, 0.85 * (this.x(to) - this.x(from)), height);
    }
  }

  // drawMarks draws the visits to the city under the pointer, the fault and the taxi.
  drawMarks(context, axes, trip) {
    const dot = (place, fill, rim) => {
      Object.assign(context, {fillStyle: fill, strokeStyle: rim, lineWidth: 1.5});
      context.beginPath();
      context.arc(this.x(place), axes.y(trip.walkRanks[place]), 4.5, 0, 2 * Math.PI);
      context.fill();
      context.stroke();
    };
    const upright = (place, colour, width) => {
      context.fillStyle = colour;
      context.fillRect(this.x(place) - width / 2, 0, width, axes.floor);
    };
    const {pointed} = this.state, [first, last] = this.placesIn(trip), taxi = this.state.placeIn(trip);
    let visit = trip.walk.indexOf(pointed, first);
    while (visit >= 0 && visit <= last) {
      dot(visit, "white", INK);
      visit = trip.walk.indexOf(pointed, visit + Math.ceil(4 * this.span / this.width())); // a hub's would overlap
    }
    if (!this.state.finished()) upright(taxi, MUTED, 1);
    if (trip.fault) upright(trip.steps, ALARM, 3);
    if (trip.walk.length > 0) dot(taxi, TAXI, trip.colour);
  }
}
