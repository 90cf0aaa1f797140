// What a job's form adds to keyform.js: the estimate of the uncertainty, and the browser's Back button between its steps.

import { ask } from "./keyform.js";

const form = document.querySelector("form.job");
let estimating = new AbortController();

async function estimate() {
  const place = form.querySelector("[data-estimate]:not([data-asked])");
  if (!place) return;
  place.dataset.asked = "";
  estimating.abort();
  estimating = new AbortController();
  const body = new URLSearchParams([...new FormData(form), ["do", ""]]);
  const request = { method: "POST", headers: { Accept: "application/problem+json" }, body, signal: estimating.signal };
  const card = await fetch("/jobs/estimate", request).then(response => (response.ok ? response.text() : null)).catch(() => null);

  // Without an estimate, any warning that the page came with stays.
  if (card === null) place.lastElementChild.remove();
  else place.replaceChildren(...new DOMParser().parseFromString(card, "text/html").body.childNodes);
}

history.replaceState({ step: form.dataset.step }, "");

form.addEventListener("shown", ({ detail: action }) => {
  const state = { step: form.dataset.step };
  if (history.state?.step !== state.step) history[action ? "pushState" : "replaceState"](state, "");
  estimate();
});

addEventListener("popstate", ({ state }) => state?.step && ask(`step:${state.step}`));

estimate();
