// What Fields.cs describes: forms that are sent in the background, and buttons that ask first.

function refuse(form, text) {
  const notice = Object.assign(document.createElement("p"), { className: "notice bad refusal", role: "alert", textContent: text });
  form.append(notice);
  notice.scrollIntoView({ block: "nearest" });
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
    return (type.includes("json") && (await response.json()).detail) || `The host answered ${response.status}.`;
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
  form.querySelector(".refusal")?.remove();
  const part = form.parentElement;
  const refusal = await send(form, button).catch(() => "The host did not answer. Look whether this was done before you try again.");
  busy.ariaBusy = null;

  // A live page may have replaced the form meanwhile.
  if (refusal) refuse(form.isConnected ? form : part.querySelector("form") ?? part, refusal);
});

document.addEventListener("click", async event => {
  const copier = event.target.closest("[data-copy]");
  if (!copier) return;
  await navigator.clipboard.writeText(document.getElementById(copier.dataset.copy).textContent);
  copier.textContent = "Copied";
});

document.addEventListener("click", event => {
  if (!event.target.closest("[data-back]") || history.length < 2) return;
  event.preventDefault();
  history.back();
});
