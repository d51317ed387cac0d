// Talking to the server, and telling the user how it went.

export class Unreachable extends Error {}
export class SignedOut extends Error {}
export class Refused extends Error {}

// Read afresh each time: signing in again in another tab changes it.
const csrfToken = () => document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? "";

function signalAfter(milliseconds) {
  const controller = new AbortController();
  setTimeout(() => controller.abort(), milliseconds);
  return controller.signal;
}

export async function request(url, body, timeout = 15_000) {
  const post = {
    method: "POST",
    body,
    headers: { Accept: "application/json", "X-CSRFToken": csrfToken() },
  };
  let response;
  try {
    response = await fetch(url, {
      ...(body && post),
      redirect: "manual",
      signal: signalAfter(timeout),
    });
  } catch {
    throw new Unreachable(document.body.dataset.offline);
  }
  if (response.ok) return response;
  if (response.type === "opaqueredirect" || [403, 404].includes(response.status)) {
    throw new SignedOut(document.body.dataset.signedOut);
  }
  const problem = await response.json().catch(() => null);
  throw problem?.detail
    ? new Refused(problem.detail)
    : new Unreachable(document.body.dataset.offline);
}

// The page part at `url`, or null if it cannot be had now.
export async function fetchHtml(url) {
  try {
    return await (await request(url)).text();
  } catch {
    return null;
  }
}

let toastTimer;

export function toast(text) {
  const box = document.getElementById("toast");
  box.textContent = text;
  box.hidden = false;
  const hide = () => {
    box.hidden = true;
  };
  box.onclick = hide;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(hide, 5000 + 60 * text.length);
}

export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

// Calls `task` one run at a time; calls made during a run are served by one more run.
export function serially(task) {
  let running = Promise.resolve();
  let next = null;
  return () => {
    next ??= running
      .catch(() => {})
      .then(() => {
        running = next;
        next = null;
        return task();
      });
    return next;
  };
}
