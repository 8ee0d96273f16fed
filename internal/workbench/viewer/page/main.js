// The page's start. The data becomes an Atlas and a Trip for each answer. A State holds the user's choices, and the
// map, the chart, the player and the cards each follow it, knowing nothing of one another.

async function unpack(base64) {
  const packed = atob(base64), bytes = new Uint8Array(packed.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = packed.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

async function start() {
  const content = await unpack(document.getElementById("data").textContent);
  const atlas = new Atlas(content);
  const state = new State(atlas, content.trips.map((data, index) => new Trip(data, atlas, index)));
  writeHeading(state);
  followPointer(state);
  state.on(["focus"], () => document.querySelector("main").scrollIntoView({block: "nearest"})); // on a narrow page
  const cards = state.trips.map(trip => new Card(state, trip));
  return {state, cards, player: new Player(state), map: new MapView(state), chart: new Chart(state)};
}

const viewer = start();
viewer.catch(error => { document.getElementById("test-name").textContent = `This browser cannot open the page: ${error}`; });
