// The browser's storage. It may be full or forbidden, so a copy here serves a worker that starts again.

const PREFIX = "pcfdb/";
const stored = new Map();
let place = null, isUnsaved = false, storageFailure = null;

function attempt(action) {
  try {
    return action();
  } catch {
    return null;
  }
}

attempt(() => {
  for (const [key, value] of Object.entries(localStorage)) if (key.startsWith(PREFIX)) stored.set(key.slice(PREFIX.length), value);
});

// Each entry of the tab's history has a place of its own, so that both reloading and going back carry on from there.
function placeKey() {
  if (!history.state) attempt(() => history.replaceState(`${PREFIX}${Date.now()}`, ""));
  return history.state ?? PREFIX;
}

place = attempt(() => JSON.parse(sessionStorage.getItem(placeKey())));

function keep(kept) {
  let failure = null;
  for (const [key, value] of kept.changes) {
    value === null ? stored.delete(key) : stored.set(key, value);
    try {
      // An old copy stays if its new one could not be made.
      if (value !== null) localStorage.setItem(PREFIX + key, value);
      else if (!failure) localStorage.removeItem(PREFIX + key);
    } catch (error) {
      failure = error.name;
    }
  }
  isUnsaved = kept.is_unsaved;
  if (kept.place) {
    place = kept.place;
    attempt(() => sessionStorage.removeItem(placeKey()));
    attempt(() => sessionStorage.setItem(placeKey(), JSON.stringify(place)));
  }
  if (kept.changes.length > 0 && failure !== storageFailure) send({ "storage-failure": (storageFailure = failure) });
}

addEventListener("storage", ({ key, newValue }) => {
  // With no key, all of it has been cleared.
  const keys = key === null ? [...stored.keys()] : key.startsWith(PREFIX) ? [key.slice(PREFIX.length)] : [];
  for (const own of keys) {
    newValue === null ? stored.delete(own) : stored.set(own, newValue);
    send({ stored: [own, newValue] });
  }
});

addEventListener("beforeunload", event => isUnsaved && storageFailure && event.preventDefault());
