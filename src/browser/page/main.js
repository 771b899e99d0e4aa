// Starts the worker, passes it events, and starts another if it ends.

// A worker that has not answered Esc for this long is in a step that cannot be stopped.
const PATIENCE_MS = 3000;
// With more than these in a row, starting again will not help.
const MOST_TRAPS = 2;
const script = URL.createObjectURL(new Blob([element("worker").textContent], { type: "text/javascript" }));
let worker, traps = [], hasStarted;
// The numbers of the latest message, and of the latest that the worker has answered.
let posted = 0, answered = 0;

function start() {
  const id = `${Date.now()}-${Math.random().toString(36).slice(2)}`;
  worker = new Worker(script);
  hasStarted = false;
  worker.onmessage = ({ data }) => receive(data);
  worker.onerror = () => restart("fault");
  worker.postMessage({
    engine: element("engine").textContent,
    start: {
      id,
      traps,
      languages: navigator.languages,
      window: fitWindow(),
      address: location.href,
      embedded: element("embedded").content,
      stored: Object.fromEntries(stored),
      resumed: place,
    },
  });
}

function restart(trap) {
  worker.onmessage = worker.onerror = null;
  worker.terminate();
  traps.push(trap);
  if (traps.length <= MOST_TRAPS) return start();
  element("screen").hidden = true;
  element("failure").hidden = false;
}

function receive({ kept, frame, trap, answered: number }) {
  if (kept) keep(JSON.parse(kept));
  if (trap) return restart(trap);
  if (!frame) return;
  [hasStarted, answered] = [true, number];
  if (isTouched.matches && !cursor !== !frame.cursor) frame.cursor ? focusTyping() : typing.blur();
  showScreen(frame);
  showButtons(frame);
  for (const [kind, request] of frame.requests.flatMap(Object.entries)) requests[kind](request);
}

// What the user has done.
function post(message) {
  traps = [];
  worker.postMessage({ ...message, number: ++posted });
}

function act(event) {
  // Half of a surrogate pair is no text to the worker.
  post({ event: JSON.parse(JSON.stringify(event), (_, value) => value?.toWellFormed?.() ?? value) });
  if (hasStarted && (event.key?.name === "Escape" || event.button === "escape")) {
    const [asked, number] = [worker, posted];
    setTimeout(() => worker === asked && answered < number && restart("busy"), PATIENCE_MS);
  }
}

// What has happened by itself.
function send(event) {
  worker.postMessage({ event });
}

function followWindow() {
  // The keyboard of an iPhone covers the page, and does not shrink it.
  document.body.style.height = `${Math.round(visualViewport.height * visualViewport.scale)}px`;
  send({ window: fitWindow() });
}

start();
new ResizeObserver(followWindow).observe(stage);
visualViewport.addEventListener("resize", followWindow);
dark.addEventListener("change", followWindow);
addEventListener("hashchange", () => location.hash && act({ address: location.href }));
element("sharing").addEventListener("close", () => isTouched.matches || focusTyping());
if (!isTouched.matches) focusTyping();
