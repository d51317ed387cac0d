// Talking to the server, and telling the user how it went.

export class Unreachable extends Error {}
export class SignedOut extends Error {}
export class Refused extends Error {}

// Read afresh each time: signing in again in another tab changes it.
export const csrfToken = () => document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? "";

function signalAfter(milliseconds) {
  const controller = new AbortController();
  setTimeout(() => controller.abort(), milliseconds);
  return controller.signal;
}

async function send(url, body, timeout, headers) {
  const post = {
    method: "POST",
    body,
    headers: { ...headers, Accept: "application/json", "X-CSRFToken": csrfToken() },
  };
  let response;
  try {
    response = await fetch(url, {
      headers,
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
  const error = problem?.detail
    ? new Refused(problem.detail)
    : new Unreachable(document.body.dataset.offline);
  throw Object.assign(error, { retryAfter: Number(response.headers.get("Retry-After")) || 0 });
}

export const request = (url, body, timeout = 15_000) => send(url, body, timeout, {});

let lastPollTook = 0;
let quietUntil = 0;

// A request that nobody is waiting for, and that a busy server may turn away.
export async function poll(url, body) {
  const start = performance.now();
  try {
    const response = await send(url, body, 15_000, { "X-Poll": "1" });
    lastPollTook = performance.now() - start;
    return response;
  } catch (error) {
    // At random, or a whole class would come back at once.
    quietUntil = performance.now() + (error.retryAfter ?? 0) * 1000 * (1 + Math.random());
    throw error;
  }
}

// Milliseconds before the server wants to be polled again, however keen the page is.
export const quietFor = () => Math.max(0, quietUntil - performance.now());

// The pause before the next poll: `usual`, or more while the server is slow or has asked for it.
export function backedOff(usual) {
  const slowness = Math.min(8, Math.max(1, lastPollTook / 300));
  return Math.max(Math.min(usual * slowness, Math.max(usual, 60_000)), quietFor());
}

// The page part at `url`, or null if it cannot be had now.
export async function fetchHtml(url, ask = request) {
  try {
    return await (await ask(url)).text();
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
