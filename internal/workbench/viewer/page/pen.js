// A Pen draws cities and steps as one camera sees them, in as much detail as there is room for.
// A camera is {x, y, scale, width, height}: the point of the map in the middle, pixels per road, and the view's size.

const LARGEST_RADIUS = 15;
const ARROW_RADIUS = 4; // from this radius of a city on, steps are arrows and cities are discs
const LABEL_RADIUS = 8; // and from this one on, cities show their numbers

class Pen {
  constructor(state, camera) {
    this.state = state;
    this.atlas = state.atlas;
    this.camera = camera;
    this.radius = LARGEST_RADIUS;
  }

  x(city) { return (this.atlas.x[city] - this.camera.x) * this.camera.scale + this.camera.width / 2; }

  y(city) { return (this.atlas.y[city] - this.camera.y) * this.camera.scale + this.camera.height / 2; }

  sees(city) {
    const x = this.x(city), y = this.y(city), rim = LARGEST_RADIUS;
    return x > -rim && x < this.camera.width + rim && y > -rim && y < this.camera.height + rim;
  }

  // suit makes the cities as large as the roads' length and the crowd in view allow.
  suit(citiesInView) {
    const {scale, width, height} = this.camera;
    this.radius = clamp(Math.min(0.26 * scale, 0.15 * Math.sqrt(width * height / citiesInView)), 0.6, LARGEST_RADIUS);
  }

  // lengthInView returns how many pixels of the line between two cities are in view (Liang and Barsky).
  lengthInView(a, b) {
    const x = this.x(a), y = this.y(a), dx = this.x(b) - x || 1e-9, dy = this.y(b) - y || 1e-9;
    const left = -x / dx, right = (this.camera.width - x) / dx, top = -y / dy, bottom = (this.camera.height - y) / dy;
    const enters = Math.max(0, Math.min(left, right), Math.min(top, bottom));
    const leaves = Math.min(1, Math.max(left, right), Math.max(top, bottom));
    return leaves > enters ? (leaves - enters) * Math.sqrt(dx * dx + dy * dy) : 0;
  }

  // line adds a road to the context's path.
  line(context, a, b) {
    context.moveTo(this.x(a), this.y(a));
    context.lineTo(this.x(b), this.y(b));
  }

  // step adds a step to the context's path. An arrow keeps to the right, and each answer to a lane of its own.
  step(context, trip, step) {
    const a = trip.walk[step], b = trip.walk[step + 1], radius = this.radius;
    const dx = this.x(b) - this.x(a), dy = this.y(b) - this.y(a), length = Math.sqrt(dx * dx + dy * dy);
    if (radius < ARROW_RADIUS || length <= 2 * radius) return this.line(context, a, b);
    const lane = radius * (0.17 + 0.3 * Math.max(0, this.state.shown.indexOf(trip))), head = 0.4 * radius;
    const at = (along, aside) => [this.x(a) + (dx * along - dy * aside) / length, this.y(a) + (dy * along + dx * aside) / length];
    context.moveTo(...at(radius, lane));
    context.lineTo(...at(length - radius, lane));
    context.lineTo(...at(length - radius - 1.5 * head, lane + head));
  }

  stepWidth() { return this.radius < ARROW_RADIUS ? 1 / devicePixelRatio : 0.8 + this.radius / 12; }

  // city draws a city in the colour of its prestige in the first answer shown.
  city(context, city) {
    const x = this.x(city), y = this.y(city), radius = this.radius;
    const share = this.state.shown[0].shades[city];
    context.fillStyle = rankColour(Math.round(share * 64) / 64, radius < LABEL_RADIUS ? 50 : 82); // few colours parse faster
    if (radius < 2) return context.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.fill();
    if (radius < LABEL_RADIUS) return;
    const label = String(city + 1);
    context.font = `${Math.min(1.1 * radius, 12, 3.1 * radius / label.length)}px system-ui, sans-serif`;
    Object.assign(context, {fillStyle: INK, textAlign: "center", textBaseline: "middle"});
    context.fillText(label, x, y + 0.5);
  }

  ring(context, city, colour, gap, width) {
    Object.assign(context, {strokeStyle: colour, lineWidth: width});
    context.beginPath();
    context.arc(this.x(city), this.y(city), this.radius + gap, 0, 2 * Math.PI);
    context.stroke();
  }

  // flag writes a few words above a city, or below it if the rise is negative. It takes the other side
  // where that one is off the view.
  flag(context, city, words, colour, rise) {
    if (!this.sees(city)) return;
    Object.assign(context, {font: "600 12px system-ui, sans-serif", textAlign: "center", textBaseline: "middle"});
    Object.assign(context, {fillStyle: colour, strokeStyle: "white", lineWidth: 4, lineJoin: "round"});
    const {width, height} = this.camera, margin = 4, half = Math.min(context.measureText(words).width / 2 + margin, width / 2);
    const lift = Math.sign(rise) * this.radius + rise, inView = y => clamp(y, FLAG_HEIGHT / 2, height - FLAG_HEIGHT / 2);
    const wanted = this.y(city) - lift, y = inView(wanted) === wanted ? wanted : inView(this.y(city) + lift);
    const x = clamp(this.x(city), half, width - half);
    context.strokeText(words, x, y, width - 2 * margin);
    context.fillText(words, x, y, width - 2 * margin);
  }
}
