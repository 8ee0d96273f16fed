// A Trip is one answer, as far as it is valid, and what it pays above the lower bound.
//
// Step i leads from place i of the walk to place i + 1. The bound pays once for the square of each gap between
// neighbouring ranks. A step's excess is its cost less the gaps that it is the first to cross, so the excesses add
// up to the cost less the bound. It has two parts: returns, the gaps crossed before, and leaps, all the rest.

const STEPS_PER_SUBTOTAL = 1024; // so many steps' costs add up exactly in a double
const STRETCHES = 200; // a long walk's dearest places are sought among so many equal parts
const LEAST_SHARE = 0.001; // of the excess, below which a place is not worth a look

class Trip {
  constructor(data, atlas, index) {
    this.name = data.name;
    this.letter = "AB"[index];
    this.colour = TRIP_COLOURS[index];
    this.fault = data.fault;
    this.faultCity = data.faultCity;
    this.faultAtEnd = data.faultAtEnd;
    this.overLimit = data.overLimit;
    this.prestiges = Int32Array.from(data.prestiges);
    this.steps = data.turns.length;
    this.walk = new Int32Array(data.start < 0 ? 0 : this.steps + 1).fill(data.start);
    data.turns.forEach((turn, step) => { this.walk[step + 1] = atlas.near[atlas.first[this.walk[step]] + turn]; });
    let place = 0;
    this.dayEnds = Int32Array.from(data.daySteps, steps => place += steps);
    this.days = this.dayEnds.length;
    this.rankCities();
    this.addUpCosts();
    this.findExcess();
    this.cost = this.costUpTo(this.steps);
    this.score = BigInt(this.days) * this.cost;
  }

  // Equal prestiges share the lowest of their ranks, so that a step between them does not look like a leap.
  // They share a shade too: their middle rank, from 0 for the lowest prestige to 1 for the highest.
  rankCities() {
    const {walk, prestiges} = this, count = prestiges.length;
    this.byRank = Int32Array.from(prestiges.keys()).sort((a, b) => prestiges[a] - prestiges[b]);
    this.ranks = new Int32Array(count);
    const middles = new Float64Array(count);
    for (let from = 0, to = 0; from < count; from = to) {
      while (to < count && prestiges[this.byRank[to]] === prestiges[this.byRank[from]]) to++;
      for (const city of this.byRank.subarray(from, to)) {
        this.ranks[city] = from;
        middles[city] = (from + to) / 2;
      }
    }
    const lowest = middles[this.byRank[0]], highest = middles[this.byRank.at(-1)];
    this.shades = middles.map(middle => (middle - lowest) / (highest - lowest || 1));
    this.walkRanks = walk.map(city => this.ranks[city]);
  }

  // factors splits score ÷ bound in three. Leaps and returns share the cost's factor as they share its excess.
  factors(atlas) {
    const costRatio = Number(this.cost) / Number(atlas.costBound) || 1, leapShare = this.leaps / (this.leaps + this.returns || 1);
    return {days: this.days / atlas.daysBound, leaps: costRatio ** leapShare, returns: costRatio ** (1 - leapShare)};
  }

  earnsPoints() { return !this.fault && !this.overLimit; }

  addUpCosts() {
    this.subtotals = [0n];
    for (let end = STEPS_PER_SUBTOTAL; end <= this.steps; end += STEPS_PER_SUBTOTAL) {
      this.subtotals.push(this.subtotals.at(-1) + this.costBetween(end - STEPS_PER_SUBTOTAL, end));
    }
  }

  findExcess() {
    const {byRank, prestiges, walkRanks} = this;
    const below = new Float64Array(byRank.length); // the squared gaps under each rank
    for (let rank = 1; rank < byRank.length; rank++) {
      below[rank] = below[rank - 1] + (prestiges[byRank[rank]] - prestiges[byRank[rank - 1]]) ** 2;
    }
    this.excess = new Float64Array(this.steps);
    this.leaps = this.returns = 0;
    let lowest = below[walkRanks[0]], highest = lowest;
    for (let step = 0; step < this.steps; step++) {
      const here = below[walkRanks[step]], there = below[walkRanks[step + 1]];
      const crossed = Math.abs(there - here), fresh = Math.max(0, there - highest, lowest - there);
      lowest = Math.min(lowest, there);
      highest = Math.max(highest, there);
      this.excess[step] = this.stepCost(step) - fresh;
      this.leaps += this.stepCost(step) - crossed;
      this.returns += crossed - fresh;
    }
  }

  stepCost(step) { return (this.prestiges[this.walk[step + 1]] - this.prestiges[this.walk[step]]) ** 2; }

  costBetween(from, to) {
    let sum = 0;
    for (let step = from; step < to; step++) sum += this.stepCost(step);
    return BigInt(sum);
  }

  costUpTo(place) {
    const whole = Math.floor(place / STEPS_PER_SUBTOTAL);
    return this.subtotals[whole] + this.costBetween(whole * STEPS_PER_SUBTOTAL, place);
  }

  // dayAt returns the first day, from 0, that reaches a place.
  dayAt(place) {
    let low = 0, high = this.days - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.dayEnds[middle] < place) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  // daysIn returns the days, from 0, that list a city.
  daysIn(city) {
    const days = [];
    for (let place = this.walk.indexOf(city); place >= 0; place = this.walk.indexOf(city, place + 1)) {
      let day = this.dayAt(place);
      days.push(day);
      while (this.dayEnds[day] === place && day + 1 < this.days) days.push(++day);
    }
    return days;
  }

  // dearest returns up to count stretches of the walk with the most excess, each with its worst step.
  dearest(count) {
    const length = Math.ceil(this.steps / STRETCHES), stretches = [];
    for (let from = 0; from < this.steps; from += length) {
      const stretch = {from, to: Math.min(from + length, this.steps), excess: 0, worst: from};
      for (let step = from; step < stretch.to; step++) {
        stretch.excess += this.excess[step];
        if (this.excess[step] > this.excess[stretch.worst]) stretch.worst = step;
      }
      if (stretch.excess > LEAST_SHARE * (this.leaps + this.returns)) stretches.push(stretch);
    }
    return stretches.sort((a, b) => b.excess - a.excess).slice(0, count);
  }
}
