// What every page shares: confirmations, hot keys, forms sent in place, and parts that keep themselves fresh.

import "./polyfills.js";
import { chooseFormulas, dataOf, submit, submitterOf } from "./old-browsers.js";
import { backedOff, csrfToken, fetchHtml, poll, request, toast } from "./requests.js";

chooseFormulas();

// A page may make a form wait (for unsaved cells), add to its data, and act on its outcome.
export const formHooks = { before: async () => {}, after: async () => {} };

export async function sendForm(form, data) {
  try {
    await formHooks.before(form, data);
    const response = await request(form.getAttribute("action"), data, 120_000);
    const answer = response.status === 204 ? {} : await response.json();
    if (answer.location) return location.assign(answer.location);
    if (answer.detail) toast(answer.detail);
    await formHooks.after(form, true, answer);
    // Such an answer has brought all that changed.
    if (answer.changes) return;
  } catch (error) {
    toast(error.message);
    await formHooks.after(form, false);
  }
  for (const part of document.querySelectorAll("[data-live]")) refreshLive(part);
}

// A form that leads to another page waits for this one too.
async function leaveBy(form) {
  try {
    await formHooks.before(form, new FormData());
    const token = { type: "hidden", name: "csrfmiddlewaretoken", value: csrfToken() };
    form.append(Object.assign(document.createElement("input"), token));
    form.submit();
  } catch (error) {
    toast(error.message);
  }
  // Or choosing the same file again would be no change.
  form.reset();
}

// A double click would send a form twice. Not for good, since a download leaves the page in place.
const sentAt = new WeakMap();

function isSecondClick(form, now) {
  if (now - sentAt.get(form) < 2000) return true;
  sentAt.set(form, now);
  return false;
}

document.addEventListener("submit", async (event) => {
  const form = event.target;
  if ("leaves" in form.dataset) {
    event.preventDefault();
    return leaveBy(form);
  }
  if (!("inline" in form.dataset)) {
    if (isSecondClick(form, event.timeStamp)) event.preventDefault();
    return;
  }
  event.preventDefault();
  const submitter = submitterOf(event);
  const data = dataOf(form, submitter);
  form.reset();
  submitter?.toggleAttribute("disabled", true);
  await sendForm(form, data);
  submitter?.toggleAttribute("disabled", false);
});

document.addEventListener("change", ({ target }) => {
  if ("send" in target.dataset && target.files.length) submit(target.form);
});

document.addEventListener("click", (event) => {
  const button = event.target.closest("[data-confirm], [data-print]");
  if (!button) return;
  if ("print" in button.dataset) print();
  else if (!confirm(button.dataset.confirm)) event.preventDefault();
});

// By `code`, so that the keys work on a Russian layout too.
document.addEventListener("keydown", (event) => {
  const typing = event.target.matches("textarea, select, input:not([type=radio], [type=checkbox])");
  if (typing || event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
  document.querySelector(`[data-hotkey="${event.code}"]`)?.click();
});

for (const zone of document.querySelectorAll("[data-moment]")) {
  const { moment, offset } = zone.dataset;
  zone.hidden = new Date(moment * 1000).getTimezoneOffset() * -60 === Number(offset);
}

// A live part is fetched again for as long as something in it says after how many seconds.
const liveParts = new WeakMap();

function scheduleLive(part) {
  const seconds = part.querySelector("[data-again]")?.dataset.again;
  const state = liveParts.get(part);
  clearTimeout(state.timer);
  if (seconds || !state.html)
    state.timer = setTimeout(() => refreshLive(part, poll), backedOff((seconds ?? 5) * 1000));
}

async function refreshLive(part, ask = request) {
  const state = liveParts.get(part);
  if (!document.hidden || !state.html) {
    const html = await fetchHtml(part.dataset.live, ask);
    if (html && html !== state.html) {
      state.html = html;
      part.innerHTML = html;
    }
  }
  scheduleLive(part);
}

for (const part of document.querySelectorAll("[data-live]")) {
  const html = part.innerHTML.trim();
  liveParts.set(part, { html });
  if (html) scheduleLive(part);
  else refreshLive(part);
}
