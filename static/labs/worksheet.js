// The student's worksheet page: no action runs ahead of unsaved cells, and each refreshes the sheet.

import { formHooks } from "../site.js";
import "./boxes.js";
import "./keyboard.js";
import { describePage, showChanges } from "./patching.js";
import "./bearings/menu.js";
import "./bearings/titles.js";
import { refresh } from "./refreshing.js";
import { flush } from "./saving.js";

let described;

formHooks.before = async (form, data) => {
  if (!(await flush())) throw new Error(document.getElementById("save-state").textContent);
  if (form.dataset.then !== "outcome") return;
  described = describePage({ errors: true });
  data.set("page", JSON.stringify(described));
};

const submit = document.getElementById("submit");
const question = submit.dataset.confirm;
submit.addEventListener("click", () => {
  const warnings = document.querySelectorAll("#lateness.warning, #stale");
  const said = [...warnings].map((warning) => warning.textContent.trim());
  // Work without conclusions is refused, so there is nothing to confirm.
  if (!document.getElementById("text.conclusion").value.trim()) delete submit.dataset.confirm;
  else submit.dataset.confirm = [...said, question].join(" ").trim();
});

formHooks.after = async (form, succeeded, answer) => {
  const { then } = form.dataset;
  const isShown = answer?.changes && showChanges(described, answer.changes);
  if (!isShown) await refresh({ errors: Boolean(then) });
  form.dispatchEvent(new Event("form-sent", { bubbles: true }));
  if (!then || (then === "outcome" && !succeeded)) return;
  const first = document.querySelector(
    then === "outcome" ? ".cell.error, .cell.wrong" : ".cell.error",
  );
  const otherwise = document.getElementById(then === "outcome" ? "outcome" : "text.conclusion");
  (first ?? otherwise).scrollIntoView({ block: "center", behavior: "smooth" });
};
