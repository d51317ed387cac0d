// The student's worksheet page: no action runs ahead of unsaved cells, and each refreshes the sheet.

import { formHooks } from "../site.js";
import "./keyboard.js";
import { refresh } from "./refreshing.js";
import { flush } from "./saving.js";

formHooks.before = async () => {
  if (!(await flush())) throw new Error(document.getElementById("save-state").textContent);
};

const submit = document.getElementById("submit");
const question = submit.dataset.confirm;
submit.addEventListener("click", () => {
  submit.dataset.confirm =
    `${document.getElementById("stale")?.textContent.trim() ?? ""} ${question}`.trim();
});

formHooks.after = async (form, succeeded) => {
  const { then } = form.dataset;
  await refresh({ errors: Boolean(then) });
  if (!then || (then === "outcome" && !succeeded)) return;
  const first = document.querySelector(
    then === "outcome" ? ".cell.error, .cell.wrong" : ".cell.error",
  );
  const otherwise = document.getElementById(then === "outcome" ? "outcome" : "text.conclusion");
  (first ?? otherwise).scrollIntoView({ block: "center", behavior: "smooth" });
};
