// The grid of typed readings. It keeps every field in the browser, and asks the host for the results after each change.

const form = document.getElementById("grid");
const unreachable = document.getElementById("unreachable");
const refused = document.getElementById("refused");
const fields = [...form.querySelectorAll("input:not([type=hidden]), select")];
const cells = fields.filter(field => field.closest(".cells"));
const kept = JSON.parse(localStorage.getItem(form.dataset.kept) ?? "{}");
let timer, asking, finishing;

function showUnits() {
  for (const label of form.querySelectorAll("[data-unit]"))
    label.textContent = form.elements.namedItem(label.dataset.unit)?.value ?? label.textContent;
}

// The day is kept with the first reading, so that readings which are sent tomorrow still have today's date.
function keep() {
  for (const field of fields) kept[field.name] = field.value;
  if (cells.some(cell => cell.value)) localStorage.setItem(form.dataset.kept, JSON.stringify(kept));
  else localStorage.removeItem(form.dataset.kept);
}

// A number that is still being typed, such as "-", gets no complaint yet.
function showRefusal({ detail = "", fields: problems = [] } = {}, alsoInFocus = false) {
  for (const complaint of form.querySelectorAll(".complaint")) complaint.remove();
  for (const field of fields) field.ariaInvalid = null;
  const placed = problems.filter(({ name, message }) => {
    const field = fields.find(one => one.name === name);
    if (field && (alsoInFocus || field !== document.activeElement)) {
      field.ariaInvalid = "true";
      field.closest("details")?.setAttribute("open", "");
      field.closest("label").after(Object.assign(document.createElement("b"), { className: "complaint", textContent: message }));
    }
    return field;
  });
  refused.textContent = placed.length > 0 && placed.length === problems.length ? "" : detail;
  refused.hidden = !refused.textContent;
}

function showResults(html) {
  const answer = new DOMParser().parseFromString(html, "text/html");
  for (const place of form.querySelectorAll("[data-result]")) {
    const result = answer.querySelector(`[data-result="${place.dataset.result}"]`)?.innerHTML ?? "";
    if (place.innerHTML !== result) place.innerHTML = result;
  }
  form.classList.remove("changed");
}

function post(address, signal) {
  const body = new URLSearchParams([...new FormData(form)].filter(([, value]) => value));
  return fetch(address, { method: "POST", headers: { Accept: "application/problem+json" }, body, signal });
}

async function ask() {
  const own = asking = new AbortController();
  try {
    const response = await post(`${form.getAttribute("action")}/results`, AbortSignal.any([own.signal, AbortSignal.timeout(20_000)]));
    const answer = await response.text();
    showResults(response.ok ? answer : "");
    showRefusal(response.ok ? {} : JSON.parse(answer));
    unreachable.hidden = true;
  } catch {
    if (own.signal.aborted) return;
    unreachable.hidden = false;
    askAfter(3000);
  }
}

function askAfter(milliseconds) {
  clearTimeout(timer);
  asking?.abort();
  timer = setTimeout(ask, milliseconds);
}

function changed() {
  keep();
  showUnits();
  form.classList.add("changed");
  askAfter(500);
}

form.addEventListener("input", changed);

form.addEventListener("click", ({ target }) => {
  if (!target.matches("[data-sign]")) return;
  const cell = target.closest(".field").querySelector("input");
  cell.value = /^[-−]/.test(cell.value) ? cell.value.slice(1) : `-${cell.value}`;
  cell.focus();
  changed();
});

// Enter goes to the next cell. It must not finish a calibration that has only begun.
form.addEventListener("keydown", event => {
  if (event.key !== "Enter" || !cells.includes(event.target)) return;
  event.preventDefault();
  (cells.slice(cells.indexOf(event.target) + 1).find(cell => cell.checkVisibility()) ?? form.querySelector(".primary")).focus();
});

form.addEventListener("submit", async event => {
  event.preventDefault();
  if (finishing) return;
  clearTimeout(timer);
  asking?.abort();
  finishing = form.ariaBusy = "true";
  try {
    const response = await post(form.getAttribute("action"));
    if (response.redirected && new URL(response.url).pathname.startsWith("/runs/")) {
      localStorage.removeItem(form.dataset.kept);
      return location.assign(response.url);
    }
    showRefusal(await response.json(), true);
    unreachable.hidden = true;
  } catch {
    showRefusal({ detail: document.body.dataset.noAnswer });
  }
  finishing = form.ariaBusy = null;
  (form.querySelector("[aria-invalid]") ?? refused).scrollIntoView({ block: "center" });
});

for (const field of fields.filter(one => kept[one.name])) {
  field.value = kept[field.name];
  if (cells.includes(field)) field.closest("details")?.setAttribute("open", "");
}
showUnits();
if (cells.some(cell => cell.value)) ask();
