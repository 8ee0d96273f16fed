// A Player is the bar that moves the clock: the slider, and play.

const PLAY_SECONDS = 20; // for a whole long walk, at the usual speed
const SLOWEST_PER_SECOND = {step: 4, day: 1}; // for a short one

class Player {
  constructor(state) {
    const element = id => document.getElementById(id);
    this.state = state;
    this.button = element("play");
    this.slider = element("slider");
    this.unit = element("unit");
    this.speed = element("speed");
    this.label = element("clock");
    this.frame = null; // the animation frame asked for, while playing

    const move = clock => {
      this.pause();
      state.setClock(clock);
    };
    this.button.addEventListener("click", () => this.frame === null ? this.play() : this.pause());
    this.slider.addEventListener("input", () => move(this.slider.valueAsNumber));
    this.unit.addEventListener("change", () => state.setUnit(this.unit.value));
    element("back").addEventListener("click", () => move(state.clock - 1));
    element("forward").addEventListener("click", () => move(state.clock + 1));
    state.on(["focus"], () => this.pause());
    state.on(["clock"], () => this.update());
    this.update();
  }

  update() {
    const {unit, clock} = this.state;
    this.unit.value = unit;
    this.slider.max = this.state.clockEnd();
    this.slider.value = clock;
    this.label.value = `${unit} ${grouped(clock)} of ${grouped(this.state.clockEnd())}`;
  }

  play() {
    const {state} = this;
    if (state.finished()) state.setClock(0);
    this.button.textContent = "Pause";
    let before = null, due = 0;
    const advance = now => {
      const perSecond = Math.max(SLOWEST_PER_SECOND[state.unit], state.clockEnd() / PLAY_SECONDS) * this.speed.value;
      due += (now - (before ?? now)) / 1000 * perSecond;
      before = now;
      if (due >= 1) state.setClock(state.clock + Math.floor(due));
      due %= 1;
      if (state.finished()) this.pause();
      else this.frame = requestAnimationFrame(advance);
    };
    this.frame = requestAnimationFrame(advance);
  }

  pause() {
    cancelAnimationFrame(this.frame);
    this.frame = null;
    this.button.textContent = "Play";
  }
}
