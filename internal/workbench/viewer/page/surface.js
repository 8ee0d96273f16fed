// A Surface is a canvas that keeps to its size on the page, redraws at most once a frame, and turns the mouse,
// fingers, keys and its three buttons into calls on a view:
//
//   draw(context)  pan(dx, dy)  zoom(factor, x, y)  fit()  cityAt(x, y)  click(x, y)

const BUTTON_ZOOM = 2;
const WHEEL_PER_DOUBLING = 250; // pixels of scrolling
const KEY_PAN = 60; // pixels
const POINTER_REACH = 8; // a city so many pixels away still counts as pointed at
const CLICK_SLACK = 4; // a press that moves by fewer pixels is a click

class Surface {
  constructor(id, view, state) {
    this.canvas = document.getElementById(id);
    this.context = this.canvas.getContext("2d");
    this.view = view;
    this.state = state;
    this.requested = false;
    this.presses = new Map(); // where each finger or button is down
    this.travel = 0; // of the latest press
    this.measure();
    new ResizeObserver(() => { this.measure(); this.refresh(); }).observe(this.canvas);

    const listen = (target, name, act) => target.addEventListener(name, event => { act(event); this.refresh(); });
    const button = (name, act) => listen(document.getElementById(`${id}-${name}`), "click", act);
    button("in", () => view.zoom(BUTTON_ZOOM, this.width / 2, this.height / 2));
    button("out", () => view.zoom(1 / BUTTON_ZOOM, this.width / 2, this.height / 2));
    button("fit", () => view.fit());
    listen(this.canvas, "wheel", event => this.scroll(event));
    listen(this.canvas, "keydown", event => this.type(event));
    listen(this.canvas, "pointerdown", event => this.press(event));
    listen(this.canvas, "pointermove", event => this.move(event));
    listen(this.canvas, "pointerup", event => this.release(event));
    listen(this.canvas, "pointercancel", event => this.presses.delete(event.pointerId));
    listen(this.canvas, "pointerleave", event => { if (event.pointerType !== "touch") state.point(-1); });
  }

  measure() {
    this.width = Math.max(1, this.canvas.clientWidth);
    this.height = Math.max(1, this.canvas.clientHeight);
  }

  // blank gives a canvas this surface's size, and returns its context, white and scaled to page pixels.
  blank(context) {
    const width = Math.round(this.width * devicePixelRatio), height = Math.round(this.height * devicePixelRatio);
    if (context.canvas.width !== width || context.canvas.height !== height) Object.assign(context.canvas, {width, height});
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.globalAlpha = 1;
    context.fillStyle = "white";
    context.fillRect(0, 0, this.width, this.height);
    return context;
  }

  refresh() {
    if (this.requested) return;
    this.requested = true;
    requestAnimationFrame(() => {
      this.requested = false;
      this.view.draw(this.blank(this.context));
    });
  }

  type(event) {
    const zoom = factor => this.view.zoom(factor, this.width / 2, this.height / 2);
    const act = {
      ArrowLeft: () => this.view.pan(KEY_PAN, 0), ArrowRight: () => this.view.pan(-KEY_PAN, 0),
      ArrowUp: () => this.view.pan(0, KEY_PAN), ArrowDown: () => this.view.pan(0, -KEY_PAN),
      "+": () => zoom(BUTTON_ZOOM), "=": () => zoom(BUTTON_ZOOM), "-": () => zoom(1 / BUTTON_ZOOM), "0": () => this.view.fit(),
    }[event.key];
    if (!act || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    act();
    this.state.point(-1);
  }

  // On a page that scrolls, the wheel is the page's, unless Ctrl is held.
  scroll(event) {
    this.state.point(-1);
    if (document.documentElement.scrollHeight > innerHeight && !event.ctrlKey) return;
    event.preventDefault();
    const pixelsPerLine = 30;
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : pixelsPerLine);
    this.view.zoom(2 ** (-pixels / WHEEL_PER_DOUBLING), event.offsetX, event.offsetY);
  }

  press(event) {
    if (event.button !== 0) return;
    this.canvas.setPointerCapture(event.pointerId);
    this.presses.set(event.pointerId, {x: event.offsetX, y: event.offsetY});
    this.travel = 0;
  }

  move(event) {
    const from = this.presses.get(event.pointerId), to = {x: event.offsetX, y: event.offsetY};
    if (!from) {
      this.state.point(this.view.cityAt(to.x, to.y));
      return;
    }
    this.state.point(-1);
    this.presses.set(event.pointerId, to);
    const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
    this.travel += distance(from, to);
    const other = [...this.presses.values()].find(press => press !== to);
    if (other) this.view.zoom(Math.max(1, distance(to, other)) / Math.max(1, distance(from, other)), other.x, other.y);
    else this.view.pan(to.x - from.x, to.y - from.y);
  }

  release(event) {
    const wasPressed = this.presses.delete(event.pointerId);
    if (!wasPressed || this.travel >= CLICK_SLACK) return;
    this.view.click(event.offsetX, event.offsetY);
    this.state.point(this.view.cityAt(event.offsetX, event.offsetY));
  }
}
