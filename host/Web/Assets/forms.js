// What Fields.cs describes: forms that are sent in the background, and buttons that ask first.

function refuse(form, text) {
  const notice = Object.assign(document.createElement("p"), { className: "notice bad lines refusal", role: "alert", textContent: text });
  form.append(notice);
  notice.scrollIntoView({ block: "nearest" });
}

// Puts each problem beside its field. Returns whether all of them have one.
function complain(form, problems = []) {
  const placed = problems.filter(({ name, message }) => {
    const control = form.elements.namedItem(name);
    if (!control?.closest?.(".field") || !control.checkVisibility()) return false;
    const complaint = Object.assign(document.createElement("b"), { className: "complaint refusal", role: "alert", textContent: message });
    control.closest("label").after(complaint);
    control.ariaInvalid = "true";
    return true;
  });
  form.querySelector("[aria-invalid]")?.focus();
  return placed.length > 0 && placed.length === problems.length;
}

// Returns the refusal, if there is one.
async function send(form, button) {
  const data = new FormData(form, button);
  const response = await fetch(button?.getAttribute("formaction") ?? form.getAttribute("action") ?? "", {
    method: "POST",
    headers: { Accept: "application/problem+json" },
    body: form.enctype === "multipart/form-data" ? data : new URLSearchParams(data),
  });
  const type = response.headers.get("Content-Type") ?? "";
  if (response.redirected) {
    location.assign(response.url);
  } else if (type.startsWith("text/html")) {
    document.querySelector("main").replaceWith(new DOMParser().parseFromString(await response.text(), "text/html").querySelector("main"));
    scrollTo(0, 0);
  } else if (!response.ok) {
    const refusal = await response.json();
    if (!complain(form, refusal.fields)) return refusal.detail;
  }
}

document.addEventListener("submit", async event => {
  const { target: form, submitter: button } = event;
  if (button?.dataset.ask && !confirm(button.dataset.ask)) return event.preventDefault();
  if (!form.hasAttribute("data-quiet")) return;
  event.preventDefault();
  const busy = button?.hasAttribute("data-urgent") ? button : form;
  if (busy.ariaBusy) return;
  busy.ariaBusy = "true";
  for (const refusal of form.querySelectorAll(".refusal")) refusal.remove();
  for (const control of form.querySelectorAll("[aria-invalid]")) control.ariaInvalid = null;
  const part = form.parentElement;
  const refusal = await send(form, button).catch(() => document.body.dataset.noAnswer);
  busy.ariaBusy = null;

  // A live page may have replaced the form meanwhile.
  if (refusal) refuse(form.isConnected ? form : part.querySelector("form") ?? part, refusal);
});

document.addEventListener("click", async event => {
  const copier = event.target.closest("[data-copy]");
  if (!copier) return;
  await navigator.clipboard.writeText(document.getElementById(copier.dataset.copy).textContent);
  copier.textContent = document.body.dataset.copied;
});

document.addEventListener("click", event => {
  if (!event.target.closest("[data-back]") || history.length < 2) return;
  event.preventDefault();
  history.back();
});
