// An Atlas is the test: where the cities lie, the roads, and the lower bound. Cities count from 0.
class Atlas {
  constructor(content) {
    this.name = content.name;
    this.daysBound = content.daysBound;
    this.costBound = BigInt(content.costBound);
    this.bound = BigInt(this.daysBound) * this.costBound;
    this.cities = content.x.length;
    this.x = Float64Array.from(content.x).map(x => x / content.roadLength); // so the median road has length 1
    this.y = Float64Array.from(content.y).map(y => y / content.roadLength);
    this.roads = Atlas.unpackRoads(content.roads, this.cities);
    this.listNeighbours();
  }

  // Road i joins from[i] to the higher city to[i]. They come sorted.
  static unpackRoads(gaps, cities) {
    const from = new Int32Array(gaps.length - cities), to = new Int32Array(from.length);
    let city = 0, other = 0, road = 0;
    for (const gap of gaps) {
      if (gap === 0) {
        other = ++city;
      } else {
        other += gap;
        from[road] = city;
        to[road++] = other;
      }
    }
    return {from, to};
  }

  // City c's neighbours are near[first[c]] to near[first[c + 1] - 1], ascending.
  listNeighbours() {
    const {from, to} = this.roads;
    this.first = new Int32Array(this.cities + 1);
    for (let road = 0; road < from.length; road++) {
      this.first[from[road] + 1]++;
      this.first[to[road] + 1]++;
    }
    for (let city = 0; city < this.cities; city++) this.first[city + 1] += this.first[city];
    const next = this.first.slice();
    this.near = new Int32Array(2 * from.length);
    for (let road = 0; road < from.length; road++) {
      this.near[next[from[road]]++] = to[road];
      this.near[next[to[road]]++] = from[road];
    }
  }

  neighbours(city) { return this.near.subarray(this.first[city], this.first[city + 1]); }

  // box returns the middle and the size of the rectangle around some cities.
  box(cities) {
    let left = Infinity, right = -Infinity, top = Infinity, bottom = -Infinity;
    for (const city of cities) {
      left = Math.min(left, this.x[city]);
      right = Math.max(right, this.x[city]);
      top = Math.min(top, this.y[city]);
      bottom = Math.max(bottom, this.y[city]);
    }
    return {x: (left + right) / 2, y: (top + bottom) / 2, width: right - left, height: bottom - top};
  }
}
