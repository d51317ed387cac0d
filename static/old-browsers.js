// Ways round what Chrome 90, Safari 14 or Firefox 91 lacks.

// Safari before 15.4 does not say which button sent a form. Enter in a field clicks one too.
let lastButton = null;

function noteButton({ target }) {
  lastButton = target.closest("button, input[type=submit]");
}

document.addEventListener("click", noteButton, { capture: true });

export function submitterOf(event) {
  if (event.submitter) return event.submitter;
  return lastButton?.form === event.target ? lastButton : null;
}

// Older browsers ignore a second argument to FormData.
export function dataOf(form, submitter) {
  const data = new FormData(form);
  if (submitter?.name) data.append(submitter.name, submitter.value);
  return data;
}

// Sends a form as its own button would: checked first, and with a submit event.
export function submit(form) {
  const button = Object.assign(document.createElement("button"), { hidden: true });
  form.append(button);
  button.click();
  button.remove();
}

// For browsers in which a dialog is an element like any other.
export function showAsOverlay(dialog) {
  dialog.className = "overlay";
  dialog.tabIndex = -1;
  dialog.setAttribute("open", "");
  dialog.setAttribute("role", "dialog");
  dialog.addEventListener("keydown", ({ key }) => key === "Escape" && dialog.remove());
  dialog.focus();
}

const HTML_FORMULAS = "formulas=html";
const asksForHtml = () => document.cookie.split("; ").includes(HTML_FORMULAS);

// Without MathML (Chrome before 109), a cookie asks the server for formulas in HTML.
export function chooseFormulas() {
  const needsHtml = !("MathMLElement" in window);
  if (needsHtml === asksForHtml()) return;
  const seconds = needsHtml ? 365 * 24 * 3600 : 0;
  // biome-ignore lint/suspicious/noDocumentCookie: these browsers have no cookieStore
  document.cookie = `${HTML_FORMULAS}; path=/; max-age=${seconds}; samesite=lax`;
  // Usually the sign-in page has set it, and there is nothing to redraw.
  if (asksForHtml() && document.querySelector("math")) location.reload();
}
