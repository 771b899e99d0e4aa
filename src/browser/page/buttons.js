// The buttons that a frame offers, and the list of views among those for touch.

const SMALL = ["escape", "edit", "command", "enter", "one", "two", "three", "four"], BRINGS_KEYBOARD = ["edit", "command"];
const views = Object.assign(document.createElement("select"), { id: "views", className: "small" });
let shownButtons = "";

function buttonFor({ button: name, label, about }) {
  const button = Object.assign(document.createElement("button"), { id: `${name}-button`, textContent: label, title: about });
  button.classList.toggle("small", SMALL.includes(name));
  // The keys must still go to the screen, and a phone's keyboard must stay.
  button.onmousedown = event => event.preventDefault();
  button.onclick = () => {
    finishComposing();
    if (name === "open") return element("chooser").click();
    // A phone opens its keyboard only during a tap.
    if (BRINGS_KEYBOARD.includes(name)) focusTyping();
    act({ button: name });
  };
  return button;
}

function showButtons(frame) {
  const offered = JSON.stringify([frame.buttons, frame.views]);
  if (offered !== shownButtons) {
    shownButtons = offered;
    views.replaceChildren(...frame.views.map(([name, title]) => new Option(title, name)));
    element("menu").replaceChildren(...frame.buttons.filter(button => !button.is_for_touch).map(buttonFor));
    element("touch").replaceChildren(...frame.buttons.filter(button => button.is_for_touch).map(buttonFor));
    if (frame.views.length > 0) element("touch").prepend(views);
  }
  if (document.activeElement !== views) views.value = frame.view;
}

views.addEventListener("change", () => {
  act({ view: views.value });
  views.blur();
});
