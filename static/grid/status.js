// Says what is not saved, why, and what the user can do about it.

const MOST_LISTED = 20;
const count = (number) => `${number} ${number === 1 ? "cell" : "cells"}`;

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const button = (text, onclick) => element("button", { className: "btn btn-sm btn-outline-secondary", onclick }, text);

function problem(key, edit, cells) {
  const mine = edit.text || "blank";
  const choices =
    edit.state === "conflict"
      ? [button(`Keep mine (${mine})`, () => cells.overwrite(key)), button(`Keep theirs (${edit.theirs || "blank"})`, () => cells.discard(key))]
      : [button(`Discard “${mine}”`, () => cells.discard(key))];
  return element("li", {}, element("strong", {}, `${edit.label}:`), ` ${edit.message} `, ...choices);
}

function summary(edits, cells, signIn) {
  const waiting = edits.in("waiting").length;
  const stuck = edits.in("refused", "conflict").length;
  if (waiting && edits.failure === "signed-out") {
    const link = element("a", { href: signIn, target: "_blank" }, "Sign in again");
    return [`Not saved: ${count(waiting)}. You are signed out. `, link, ", and saving goes on."];
  }
  if (waiting && edits.failure) return [`Not saved: ${count(waiting)}. The server cannot be reached. They are kept in this browser and tried again.`];
  if (waiting) return ["Saving…"];
  if (stuck) return [`Not saved: ${count(stuck)}.`];
  const theirs = cells.changedByOthers.length;
  return [`All changes are saved.${theirs ? ` Someone else changed ${count(theirs)}, shown in blue.` : ""}`];
}

export function showStatus(edits, cells, signIn) {
  const stuck = edits.in("refused", "conflict");
  const list = document.getElementById("problems");
  // Left alone when nothing has changed, so that a button keeps its focus.
  const signature = JSON.stringify(stuck);
  if (list.dataset.signature !== signature) {
    list.dataset.signature = signature;
    list.replaceChildren(...stuck.slice(0, MOST_LISTED).map(([key, edit]) => problem(key, edit, cells)));
    if (stuck.length > 1) list.prepend(element("li", {}, button(`Discard all ${stuck.length}`, () => stuck.forEach(([key]) => cells.discard(key)))));
  }
  document.getElementById("save-status").replaceChildren(...summary(edits, cells, signIn));
  document.getElementById("saving").classList.toggle("trouble", stuck.length > 0 || Boolean(edits.failure));
  for (const close of document.querySelectorAll("[data-needs-saved]")) {
    close.disabled = [...edits.all.keys()].some((key) => key.startsWith(close.dataset.needsSaved));
  }
}
