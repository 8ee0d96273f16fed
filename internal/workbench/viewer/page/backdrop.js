// A Backdrop is the picture of every road, step and city. A large one takes many frames to paint, so it is painted
// off screen, a slice a frame, while the last finished one is moved and stretched to stand in for it.

const SLICE_MS = 12; // of painting in one frame
const REST_MS = 120; // a slow picture is not begun until the camera has been still for so long
const LINES_PER_PAUSE = 400;
const MOST_COATS = 6; // lines are thinned once they would cover the view so many times over

class Backdrop {
  constructor(state, surface) {
    this.state = state;
    this.surface = surface;
    // Reading often keeps a canvas off the graphics card, which is slow at paths of many thin lines.
    const sheet = () => ({context: document.createElement("canvas").getContext("2d", {willReadFrequently: true})});
    this.front = sheet(); // {context, pen, thinned}; it has a pen once it is begun
    this.back = sheet();
    this.wanted = null; // the camera of the latest picture asked for
    this.askedAt = 0;
    this.painting = null; // a generator, while that picture is unfinished
    this.slices = 0; // that it has taken so far
    this.slow = false; // the last picture took more than two
  }

  discard() { this.wanted = null; }

  // draw works on the picture for a camera, shows the best there is, and returns whether that is the final one.
  draw(context, camera) {
    if (!this.wanted || Object.keys(camera).some(key => camera[key] !== this.wanted[key])) {
      Object.assign(this, {wanted: camera, askedAt: performance.now(), painting: this.paint(this.back, camera), slices: 0});
    }
    if (this.painting && (!this.slow || performance.now() - this.askedAt > REST_MS)) this.paintSlice();
    const {context: {canvas}, pen} = this.sheet();
    const old = pen.camera, stretch = camera.scale / old.scale;
    const left = (old.x - camera.x) * camera.scale + (camera.width - old.width * stretch) / 2;
    const top = (old.y - camera.y) * camera.scale + (camera.height - old.height * stretch) / 2;
    context.drawImage(canvas, left, top, old.width * stretch, old.height * stretch);
    return !this.painting;
  }

  // sheet returns the picture on show. The very first is shown while it grows.
  sheet() { return this.front.pen ? this.front : this.back; }

  paintSlice() {
    const deadline = performance.now() + SLICE_MS;
    this.slices++;
    do {
      if (this.painting.next().done) {
        Object.assign(this, {front: this.back, back: this.front, painting: null, slow: this.slices > 2});
        return;
      }
      this.back.context.getImageData(0, 0, 1, 1); // makes the browser do the drawing now, so that the clock sees it
    } while (performance.now() < deadline);
  }

  *paint(sheet, camera) {
    const {atlas, shown} = this.state;
    const context = this.surface.blank(sheet.context), pen = new Pen(this.state, camera);
    const cities = Int32Array.from(atlas.x.keys()).filter(city => pen.sees(city));
    pen.suit(cities.length);
    Object.assign(sheet, {pen, thinned: false});

    const {from, to} = atlas.roads;
    context.lineWidth = 1 / devicePixelRatio;
    yield* this.paintLines(sheet, from, to, () => "#cbd5e1", road => pen.line(context, from[road], to[road]));
    context.lineWidth = pen.stepWidth();
    for (const trip of shown) {
      const colourOf = step => this.state.colourOf(trip, trip.dayAt(step + 1));
      yield* this.paintLines(sheet, trip.walk, trip.walk.subarray(1), colourOf, step => pen.step(context, trip, step));
    }
    for (let i = 0; i < cities.length; i++) {
      pen.city(context, cities[i]);
      if (i % LINES_PER_PAUSE === 0) yield;
    }
  }

  // paintLines draws those of the lines from[i] to to[i] that are in view, the fainter the more they crowd it.
  *paintLines(sheet, from, to, colourOf, trace) {
    const {context, pen} = sheet, inView = [];
    let length = 0;
    for (let i = 0; i < to.length; i++) {
      const seen = pen.lengthInView(from[i], to[i]);
      length += seen;
      if (seen > 0) inView.push(i);
      if (i % (100 * LINES_PER_PAUSE) === 0) yield; // to measure is far quicker than to draw
    }
    const coats = length / (pen.camera.width * pen.camera.height), stride = Math.max(1, coats / MOST_COATS);
    sheet.thinned ||= stride > 1;
    context.globalAlpha = clamp(0.25 * stride / coats, 0.05, 0.9);
    for (let next = 0; next < inView.length;) {
      const colour = colourOf(inView[Math.floor(next)]);
      context.beginPath();
      for (let count = 0; count < LINES_PER_PAUSE && next < inView.length; count++, next += stride) {
        const i = inView[Math.floor(next)];
        if (colourOf(i) !== colour) break;
        trace(i);
      }
      context.strokeStyle = colour;
      context.stroke();
      yield;
    }
    context.globalAlpha = 1;
  }
}
