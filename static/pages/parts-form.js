// Says when a product's live figures are stale.

const derived = document.getElementById("derived");
const sayStale = () => {
  derived.textContent = "The figures cannot be worked out just now. Check that you are connected and signed in.";
};
derived.addEventListener("htmx:sendError", sayStale);
derived.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.isError || !detail.xhr.responseURL.endsWith(derived.getAttribute("hx-post"))) {
    detail.shouldSwap = false;
    sayStale();
  }
});
