// Keeps the parts of a page as LiveStream.cs sends them, and says so when it cannot.

const root = document.querySelector("[data-live]");
const silenceMilliseconds = 7000;
const shown = new Map();
let source, watch;

function setLost(lost) {
  document.getElementById("lost").hidden = !lost;
  root.classList.toggle("lost", lost);
}

function addCard(id) {
  const card = Object.assign(document.createElement("a"), { id, className: "card", href: `/benches/${id.slice("bench-".length)}` });
  root.insertBefore(card, [...root.children].find(other => other.id.toUpperCase() > id.toUpperCase()) ?? null);
  return card;
}

function show(id, markup) {
  const part = document.getElementById(id) ?? addCard(id);
  const next = Object.assign(document.createElement("template"), { innerHTML: markup });
  if (next.innerHTML === (shown.get(id) ?? part.innerHTML)) return;
  shown.set(id, next.innerHTML);
  const wasTyping = part.contains(document.activeElement);
  part.replaceChildren(next.content);
  if (wasTyping) part.querySelector("input[inputmode]")?.focus();

  // A finger that was on its way to the last button must not land on a new one. Stop asks first, and is never held back.
  for (const button of part.querySelectorAll("button:enabled:not([data-urgent])")) {
    button.disabled = true;
    setTimeout(() => button.disabled = false, 700);
  }
  if (id === "prompt" && part.firstElementChild && navigator.userActivation?.hasBeenActive) navigator.vibrate?.(200);
}

function expectNews() {
  clearTimeout(watch);
  watch = setTimeout(() => { setLost(true); connect(); }, silenceMilliseconds);
}

function connect() {
  source?.close();
  source = new EventSource(root.dataset.live);
  source.onmessage = event => {
    for (const [id, markup] of Object.entries(JSON.parse(event.data))) show(id, markup);
    setLost(false);
    expectNews();
  };
  source.onerror = async () => {
    setLost(true);
    // Only an answer that is no stream closes it for good, as when the login has ended.
    if (source.readyState === EventSource.CLOSED && (await fetch("/", { redirect: "manual" }).catch(() => null))?.status === 401) location.reload();
  };
  expectNews();
}

// A hidden page gives its connection back, since a browser has only six for each host. It is grey until it has news again.
document.addEventListener("visibilitychange", () => {
  if (!document.hidden) return connect();
  source.close();
  clearTimeout(watch);
  root.classList.add("lost");
});

root.addEventListener("click", event => {
  const field = event.target.closest("[data-sign]")?.form.elements.value;
  if (!field) return;
  field.value = /^[-−]/.test(field.value) ? field.value.slice(1) : `-${field.value}`;
  field.focus();
});

connect();
