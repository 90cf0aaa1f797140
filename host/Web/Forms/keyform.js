// A form with data-keyed (see KeyForm.cs) is sent after every change, and the page that comes back is worked into the present one.
// What has been typed is kept for this tab until it is saved, so that it survives a reload.

const form = document.querySelector("form[data-keyed]");
const draftName = `draft ${location.pathname}${location.search}`;
const draftVersion = form.elements.version?.value ?? "";
const isTick = control => control.type === "checkbox" || control.type === "radio";
const stateOf = control => (isTick(control) ? control.checked : control.value);
const controls = () => [...form.querySelectorAll("input:not([type=hidden]), select, textarea")];
let before = new Map();
let queue = Promise.resolve();
let isLeaving = false;
let press = Promise.withResolvers();
press.resolve();

function keep() {
  const secrets = new Set([...form.querySelectorAll("[type=password]")].map(control => control.name));
  const fields = [...new FormData(form)].filter(([name]) => !secrets.has(name));
  if (!isLeaving) sessionStorage.setItem(draftName, JSON.stringify({ version: draftVersion, fields }));
}

function identity(node) {
  const value = isTick(node) || node.nodeName === "OPTION" ? node.getAttribute("value") : "";
  return node.nodeType === Node.ELEMENT_NODE
    ? [node.nodeName, node.getAttribute("id"), node.getAttribute("name"), node.getAttribute("type"), value].join()
    : node.nodeName;
}

// Nodes stay in place, so that the phone's keyboard stays open and nothing that was typed since the request is lost.
function morph(old, fresh, sent) {
  if (old.nodeType !== Node.ELEMENT_NODE) return void (old.data = fresh.data);
  if (old.id === "restored" || old.hasAttribute("data-own")) return;
  const isControl = old.matches("input, select, textarea");
  const state = isControl && stateOf(sent.has(old) && sent.get(old) !== stateOf(old) ? old : fresh);
  for (const name of old.getAttributeNames()) {
    if (!fresh.hasAttribute(name) && name !== "open") old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  const spare = [...old.childNodes];
  const pairs = [...fresh.childNodes].map(node => {
    const index = spare.findIndex(other => identity(other) === identity(node));
    return [index < 0 ? null : spare.splice(index, 1)[0], node];
  });
  for (const node of spare) node.remove();
  pairs.forEach(([kept, node], index) => {
    if (kept) morph(kept, node, sent);
    if (old.childNodes[index] !== (kept ?? node)) old.insertBefore(kept ?? node, old.childNodes[index] ?? null);
  });
  if (isControl && stateOf(old) !== state) old[isTick(old) ? "checked" : "value"] = state;
}

function refuse(text) {
  form.querySelector(".refusal")?.remove();
  const notice = Object.assign(document.createElement("p"), { className: "notice bad lines refusal", role: "alert", textContent: text });
  form.append(notice);
  return notice;
}

function showResult(action, step) {
  const complaint = [...form.querySelectorAll("#problems, .complaint")].filter(element => element.checkVisibility());
  if (action.startsWith("add:")) {
    const added = [...form.querySelectorAll("[data-added] input[type=text]")].filter(input => !input.value && input.checkVisibility());
    (added.find(input => input.required) ?? added[0])?.focus();
  } else if (step !== form.dataset.step) {
    scrollTo(0, 0);
    form.querySelector("[aria-current=step]")?.focus();
  } else if (action && !action.startsWith("remove:")) {
    (complaint[1] ?? complaint[0])?.scrollIntoView({ block: "center" });
  }
}

async function send(action, fields) {
  const [sent, step] = [new Map(controls().map(control => [control, stateOf(control)])), form.dataset.step];
  const body = new URLSearchParams(fields ?? new FormData(form));
  body.set("do", action);
  const response =
    await fetch(form.getAttribute("action") ?? "", { method: "POST", headers: { Accept: "application/problem+json" }, body });
  if (response.redirected) {
    isLeaving = true;
    sessionStorage.removeItem(draftName);
    return location.assign(response.url);
  }
  if (!response.ok) return refuse((await response.json()).detail).scrollIntoView({ block: "center" });
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  const fresh = page.querySelector("form[data-keyed]");
  if (!fresh) {
    sessionStorage.removeItem(draftName);
    return document.querySelector("main").replaceWith(page.querySelector("main"));
  }

  // A button that moved while it is held down would miss its click.
  await press.promise;

  // The host trims a text, which must not move the caret of someone who is typing it.
  if (!action && !fields && document.activeElement.matches("input[type=text], input:not([type]), textarea"))
    sent.set(document.activeElement, null);
  morph(form, fresh, sent);
  before = valuesByName();
  keep();
  showResult(action, step);
  form.dispatchEvent(new CustomEvent("shown", { detail: action }));
}

let waiting = 0;

// One request at a time, so that each sends what the one before has brought.
export function ask(action, fields) {
  waiting++;
  form.dataset.waiting = action;
  queue = queue.then(() => isLeaving || send(action, fields)).catch(() => {
    const notice = refuse(document.body.dataset.noAnswer);
    if (action) notice.scrollIntoView({ block: "center" });
  }).finally(() => {
    if (--waiting === 0 && !isLeaving) delete form.dataset.waiting;
    else form.dataset.waiting ??= "";
  });
  return queue;
}

function valuesByName() {
  return new Map(new FormData(form));
}

// A later row's field follows the first row's for as long as the two are equal.
function lead(control) {
  const now = valuesByName();
  for (const follower of form.querySelectorAll(`[data-follows="${CSS.escape(control.name)}"]`)) {
    const name = follower.querySelector("[name]").name;
    const own = form.elements[name];
    const isOffered = !own.options || [...own.options].some(option => option.value === control.value);
    const wasEqual = (now.get(name) ?? "") === (before.get(control.name) ?? "");
    if (wasEqual && isOffered && !follower.querySelector(".range")) own.value = control.value;
  }
  before = valuesByName();
}

form.addEventListener("pointerdown", ({ target }) => {
  if (!target.closest("button, summary, label, a")) return;
  press.resolve();
  press = Promise.withResolvers();
  setTimeout(press.resolve, 1000);
});

for (const end of ["click", "pointercancel"]) addEventListener(end, () => setTimeout(press.resolve));

form.addEventListener("input", keep);

form.addEventListener("change", ({ target }) => {
  lead(target);
  keep();
  ask("");
});

let pressed = null;

// This comes after forms.js, which may have asked first.
document.addEventListener("submit", event => {
  if (event.target !== form || event.defaultPrevented) return;
  event.preventDefault();
  const action = event.submitter?.value ?? "";
  if (pressed === action && !action.startsWith("add:")) return;
  pressed = action;
  ask(action).then(() => (pressed = null));
});

form.addEventListener("click", ({ target }) => {
  if (target.matches("[data-returns]")) target.search = new URLSearchParams({ next: location.pathname + location.search });
  if (!target.matches("[data-afresh]")) return;
  isLeaving = true;
  sessionStorage.removeItem(draftName);
  location.reload();
});

before = valuesByName();
const draft = JSON.parse(sessionStorage.getItem(draftName));
if (draft?.version === draftVersion) {
  form.inert = true;
  ask("", draft.fields).then(() => {
    form.inert = false;
    form.querySelector("#restored").hidden = false;
  });
}
