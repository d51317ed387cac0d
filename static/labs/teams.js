// The board of teams. Each member's number field is what gets saved; the cards only show it.

import { allowDragging } from "./dragging.js";

const STEPS = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

const numberOf = (element) => Number(element.closest("[data-team]").dataset.team);

function setUp(form) {
  const spare = form.querySelector("[data-spare]");
  const undoButton = form.querySelector("[data-undo]");
  const status = form.querySelector("[data-unsaved]");
  const cards = () => [...form.querySelectorAll("[data-team]")];
  const moves = [];
  let isLeaving = false;

  function newNumber() {
    const taken = new Set(cards().map(numberOf));
    let number = 1;
    while (taken.has(number)) number += 1;
    return number;
  }

  // A new team starts in the subgroup of its first member.
  function addCard(number, member) {
    const card = form.querySelector("template").content.firstElementChild.cloneNode(true);
    Object.assign(card.dataset, { team: number, added: "" });
    card.querySelector("[data-number]").textContent = number;
    const subgroup = card.querySelector("[data-subgroup]");
    if (subgroup) {
      subgroup.name = `subgroup-${number}`;
      subgroup.value = member.closest("[data-team]").querySelector("[data-subgroup]").value;
    }
    (cards().find((other) => numberOf(other) > number) ?? spare).before(card);
    return card;
  }

  function place(member, number) {
    const focused = member.contains(document.activeElement) && document.activeElement;
    const from = member.closest("[data-team]");
    const card = cards().find((other) => numberOf(other) === number) ?? addCard(number, member);
    const field = member.querySelector("input");
    card.querySelector("ul").append(member);
    field.value = number;
    if ("added" in from.dataset && !from.querySelector("li")) from.remove();
    if (focused) focused.focus();
    const moved = `${field.getAttribute("aria-label")} → ${number}.`;
    status.textContent = moves.length ? `${moved} ${status.dataset.unsaved}` : "";
    undoButton.hidden = !moves.length;
    form.querySelector("[data-undo-saved]")?.toggleAttribute("hidden", moves.length > 0);
  }

  function move(member, number) {
    if (number === numberOf(member)) return;
    moves.push([member, numberOf(member)]);
    place(member, number);
  }

  function step(member, by) {
    const card = member.closest("[data-team]");
    const next = cards()[cards().indexOf(card) + by];
    if (next) move(member, numberOf(next));
    else if (by > 0 && card.querySelectorAll("li").length > 1) move(member, newNumber());
  }

  allowDragging(form, {
    handles: "[data-handle]",
    items: ".member",
    targets: ".team",
    drop: (member, card) => move(member, card === spare ? newNumber() : numberOf(card)),
  });
  form.addEventListener("keydown", (event) => {
    if (!event.target.matches("[data-handle]") || !(event.key in STEPS) || event.altKey) return;
    event.preventDefault();
    step(event.target.closest(".member"), STEPS[event.key]);
  });
  // A click elsewhere ends the typing. Moving the card just then would shift the button from under it.
  let clickEnded = Promise.resolve();
  addEventListener("mousedown", ({ button, target }) => {
    if (button !== 0 || target.closest("select")) return;
    clickEnded = new Promise((resolve) => {
      addEventListener("mouseup", () => setTimeout(resolve), { once: true });
    });
  });
  form.addEventListener("change", async ({ target }) => {
    const member = target.closest(".member");
    if (!member) return;
    await clickEnded;
    if (target.value && target.validity.valid) move(member, Number(target.value));
    else target.value = numberOf(member);
  });
  undoButton.addEventListener("click", () => place(...moves.pop()));
  form.addEventListener("submit", () => {
    isLeaving = true;
  });
  addEventListener("beforeunload", (event) => {
    if (!moves.length || isLeaving) return;
    event.preventDefault();
    event.returnValue = status.dataset.unsaved;
  });
  spare.hidden = false;
}

const form = document.getElementById("teams");
if (form) setUp(form);
