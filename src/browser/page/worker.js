// The worker, after the bindings of wasm-bindgen. It takes a turn after each message, and for as long as there is work.

let tab, timer;
// The number of the latest message that has been dealt with.
let answered = 0;
// A timer would wait 4 ms between the slices of a long run.
const soon = new MessageChannel();
let isDue = false;

async function start({ engine, start }) {
  const packed = atob(engine), bytes = new Uint8Array(packed.length);
  for (let at = 0; at < packed.length; at++) bytes[at] = packed.charCodeAt(at);
  const unpacked = new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("gzip")));
  await wasm_bindgen({ module_or_path: await unpacked.arrayBuffer() });
  guarded(() => (tab = new wasm_bindgen.Worker(JSON.stringify(start))));
}

function guarded(act) {
  try {
    act();
    postMessage({ kept: tab.keep() });
    const frame = JSON.parse(tab.turn());
    postMessage({ frame, kept: tab.keep(), answered });
    clearTimeout(timer);
    if (frame.wait > 0) timer = setTimeout(() => guarded(() => {}), frame.wait);
    if (frame.wait === 0 && !isDue) {
      isDue = true;
      soon.port2.postMessage(null);
    }
  } catch (error) {
    // Firefox has an error of its own for a full stack.
    postMessage({ trap: ["RangeError", "InternalError"].includes(error.name) ? "stack" : "fault" });
    close();
  }
}

soon.port1.onmessage = () => guarded(() => (isDue = false));

let started;
onmessage = async ({ data }) => {
  if (data.start) return void (started = start(data).catch(() => postMessage({ trap: "fault" })));
  await started;
  answered = data.number ?? answered;
  guarded(() => (data.file ? tab.open_file(data.file, data.bytes) : tab.handle(JSON.stringify(data.event))));
};
