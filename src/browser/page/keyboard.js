// Keys. Text comes through a hidden field, where the system composes it: dead keys, AltGr, Option and a phone's keyboard.

// A phone reports no Backspace in an empty field.
const PADDING = "  ";
const NAMED = "ArrowLeft ArrowRight ArrowUp ArrowDown Home End PageUp PageDown Enter Escape Tab Backspace Delete".split(" ");
const isMac = /Mac|iPhone|iPad/.test(navigator.platform);
const isTouched = matchMedia("(pointer: coarse)");
const typing = element("typing");
let isComposing = false;

// There is none for a key that types text, or that is one of the browser's shortcuts.
function keystroke({ key, ctrlKey, metaKey, altKey, shiftKey: shift }) {
  const [command, other] = isMac ? [metaKey, ctrlKey] : [ctrlKey, metaKey], letter = key.toLowerCase();
  if (!command && !other && !altKey) return NAMED.includes(key) ? { name: key, shift } : null;
  if (command && !altKey && (letter === "z" && cursor || !shift && (["s", "o"].includes(letter) || letter === "y" && cursor))) {
    return { name: letter, shift };
  }
  if (!cursor) return null;
  // What is left moves the cursor or deletes, as in the system's own fields.
  const byWords = isMac ? altKey && !command : command && !altKey;
  if (byWords && ["ArrowLeft", "ArrowRight", "Backspace", "Delete", "Home", "End"].includes(key)) return { name: key, control: true };
  if (isMac && other && ["a", "e", "k"].includes(letter)) return { name: letter };
  const far = { ArrowLeft: ["Home", false], ArrowRight: ["End", false], ArrowUp: ["Home", true], ArrowDown: ["End", true] }[key];
  return isMac && command && !altKey && far ? { name: far[0], control: far[1] } : null;
}

function takeTyped() {
  if (isComposing) return;
  let kept = 0;
  while (kept < PADDING.length && typing.value[kept] === PADDING[kept]) kept++;
  const text = typing.value.slice(kept);
  for (let lost = kept; lost < PADDING.length; lost++) act({ key: { name: "Backspace" } });
  // A phone's keyboard pastes as if it typed, and pasted text must not be taken for keys.
  if (text) act(text.length > 1 && text.includes("\n") ? { paste: text } : { text });
  typing.value = PADDING;
  typing.setSelectionRange(PADDING.length, PADDING.length);
}

// On a touch screen this brings up the keyboard.
function focusTyping() {
  typing.focus({ preventScroll: true });
  takeTyped();
}

// Whatever is being composed is typed first.
function finishComposing() {
  if (!isComposing) return;
  typing.blur();
  setComposing(false);
  focusTyping();
}

function setComposing(state) {
  typing.classList.toggle("composing", (isComposing = state));
  takeTyped();
}

typing.value = PADDING;
typing.addEventListener("input", takeTyped);
typing.addEventListener("compositionstart", () => setComposing(true));
typing.addEventListener("compositionend", () => setComposing(false));

addEventListener("keydown", event => {
  // Safari marks the key that ends a composition only by this code.
  if (element("sharing").open || event.isComposing || event.keyCode === 229 || event.target.matches("select")) return;
  const stroke = keystroke(event), isShortcut = event.metaKey || (event.ctrlKey && !event.altKey);
  if (stroke) {
    event.preventDefault();
    // While something is being typed, Ctrl-O is the yes of a question.
    if (stroke.name === "o" && !cursor) element("chooser").click();
    else act({ key: stroke });
  } else if (event.key === "a" && (isMac ? event.metaKey : isShortcut)) {
    event.preventDefault();
    typing.blur();
    getSelection().selectAllChildren(element("screen"));
  } else if (isShortcut ? event.key === "v" : event.key.length === 1 || event.key === "Dead") {
    focusTyping();
  }
});

addEventListener("paste", event => {
  if (element("sharing").open) return;
  event.preventDefault();
  act({ paste: event.clipboardData.getData("text/plain") });
});
