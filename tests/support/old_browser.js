// Takes from today's Chromium what Chrome 90, Safari 14 or Firefox 91 lacks.

const TypedArray = Object.getPrototypeOf(Int8Array);
const ariaProperties = Object.keys(Element.prototype).filter((name) => name.startsWith("aria"));
const lacking = [
  [window, "MathMLElement", "structuredClone", "requestIdleCallback", "BroadcastChannel"],
  [AbortSignal, "timeout", "any", "abort"],
  [Object, "hasOwn", "groupBy"],
  [Promise, "withResolvers"],
  [Array.prototype, "at", "findLast", "findLastIndex", "toSorted", "toReversed", "toSpliced", "with"],
  [String.prototype, "at"],
  [TypedArray.prototype, "at"],
  [Crypto.prototype, "randomUUID"],
  [SubmitEvent.prototype, "submitter"],
  [HTMLFormElement.prototype, "requestSubmit"],
  [HTMLDialogElement.prototype, "show", "showModal", "close", "open"],
  [Element.prototype, "role", ...ariaProperties],
];
for (const [owner, ...names] of lacking) {
  for (const name of names) delete owner[name];
}

window.FormData = class extends FormData {
  constructor(form) {
    super(form);
  }
};
