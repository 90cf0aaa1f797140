// The upload page. After each change it sends the file and the answers, and shows how the host understands a log.

const form = document.getElementById("upload");
const preview = document.getElementById("preview");
const refused = document.getElementById("preview-refused");
let asking;

async function ask() {
  asking?.abort();
  const own = asking = new AbortController();
  preview.ariaBusy = "true";
  let refusal = "";
  try {
    const request = { method: "POST", headers: { Accept: "application/problem+json" }, body: new FormData(form), signal: own.signal };
    const response = await fetch(form.dataset.preview, request);
    const answer = await response.text();
    if (response.ok) {
      const focused = document.activeElement?.name;
      preview.innerHTML = answer;
      if (focused) form.elements.namedItem(focused)?.focus?.({ preventScroll: true });
    } else {
      refusal = JSON.parse(answer).detail;
    }
  } catch {
    if (own.signal.aborted) return;
    refusal = document.body.dataset.noAnswer;
  }
  preview.ariaBusy = null;
  refused.textContent = refusal;
  refused.hidden = !refusal;
  form.querySelector("[data-for-log]").hidden = !preview.childElementCount;
}

form.addEventListener("change", ({ target }) => {
  for (const old of form.querySelectorAll(".refusal")) old.remove();

  // The answers about one file do not hold for another.
  if (target.type === "file") preview.replaceChildren();
  if (form.elements.readings.files.length > 0) ask();
});
